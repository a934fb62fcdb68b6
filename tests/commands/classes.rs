//! `frontend grade`, from a course site's download to its upload.

use frontend_gradebook::{unzip, zip};
use serde_json::Value;

use crate::sandbox::{Sandbox, list};

const SHEET: &str = "Question 1 [sets]\nS -> a | ε\nAnswer:\nFIRST(S) =\n\nQuestion 2 [regex]\npoints: 4\nA tag.\nKey: <[a-z]+>";
const FIRST: &str = "Question 1\nFIRST(S) = {a, ε}\n";
const SECOND: &str = "Question 2\n<[a-z]+>\n";
const TYPED: &str = "<p>Question 1</p><p>FIRST(S) = {a,&nbsp;&epsilon;}<br>Question 2</p>\n<p>&lt;[a-z]<b>+</b>&gt;</p>";
const UNCLEAR: &str = "Question 2\nsome letters <script>in</script> brackets";

const CANVAS: &str = "Student,ID,SIS Login ID,Section,Week 5 (77),Final Score\n    Points Possible,,,,5.00,(read only)\n\
    \"One, A\",101,a1,A,,0\n\"Two, B\",102,b2,A,,0\n\"Three, C\",103,c3,A,1.00,0\n\"Four, D\",104,d4,A,EX,0\n";
const UPLOAD: &str = "grade sheet.txt class.zip --roster roster.csv --column 'Week 5' --format csv";

fn with_download(roster: &str, files: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::new();
    let files = Vec::from_iter(
        files
            .iter()
            .map(|&(name, text)| (name.to_owned(), text.to_owned())),
    );
    sandbox
        .write("sheet.txt", SHEET)
        .write("roster.csv", roster)
        .write("class.zip", zip(&files));
    for (name, text) in files.iter().filter(|(name, _)| !name.contains("..")) {
        sandbox.write(&format!("class/{name}"), text);
    }
    sandbox
}

fn canvas(third: &str) -> Sandbox {
    let page = format!(
        "<html><head><title>Problem 2: B</title></head><body><h1>Problem 2: B</h1>\n<div style=\"x\">{TYPED}</div>"
    );
    with_download(
        CANVAS,
        &[
            ("onea_101_9001_first.txt", FIRST),
            ("onea_101_9002_second-1.txt", SECOND),
            ("twob_LATE_102_text.html", &page),
            ("threec_103_9003_hw.txt", third),
        ],
    )
}

fn names_in(sandbox: &Sandbox, archive: &str) -> Vec<String> {
    let entries = unzip(&std::fs::read(sandbox.path(archive)).unwrap()).unwrap();
    entries.into_iter().map(|entry| entry.path).collect()
}

#[test]
fn canvas_gets_its_own_table_back() {
    let sandbox = canvas(UNCLEAR);
    let expected = CANVAS
        .replace("a1,A,", "a1,A,5")
        .replace("b2,A,", "b2,A,5")
        .replace("A,1.00", "A,");
    assert_eq!(
        sandbox
            .expect(1, &format!("{UPLOAD} --feedback back.zip"))
            .out,
        expected
    );
    assert_eq!(
        sandbox.expect(1, &UPLOAD.replace("class.zip", "class")).out,
        expected
    );
    assert_eq!(
        names_in(&sandbox, "back.zip"),
        [
            "onea_101_9001_feedback.txt",
            "threec_103_9003_feedback.txt",
            "twob_102_feedback.txt"
        ]
    );
}

#[test]
fn moodle_is_matched_by_participant_in_each_of_its_layouts() {
    let roster = "\u{feff}Identifier;Full name;Grade;Maximum Grade\nTeilnehmer/in 7;Zoë A;;5,00\nTeilnehmer/in 77;B;;5,00\n";
    for between in ["/", "_/", "_"] {
        let names = [
            "Zoë A_7_assignsubmission_file",
            "Zoë A_7_assignsubmission_onlinetext",
            "B_77_assignsubmission_file",
        ];
        let names = names.map(|name| format!("{name}{between}"));
        let sandbox = with_download(
            roster,
            &[
                (&format!("{}a.txt", names[0]), FIRST),
                (&format!("{}onlinetext.html", names[1]), TYPED),
                (&format!("{}q2.txt", names[2]), "<[a-z]+>"),
            ],
        );
        let run = sandbox.expect(
            1,
            &format!("{} --feedback back", UPLOAD.replace("Week 5", "Grade")),
        );
        assert_eq!(
            (run.out, run.err),
            (
                roster.replace("A;;", "A;5;").replace("B;;", "B;4;"),
                String::new()
            )
        );
        assert!(
            sandbox
                .read("back/B_77_assignsubmission_file_feedback.txt")
                .contains("4 of 5")
        );
    }
}

#[test]
fn each_member_of_a_gradescope_group_gets_the_mark() {
    let metadata = "---\nsubmission_1:\n  :submitters:\n  - :name: A\n    :sid: '007'\n  - :name: B\n    :email: B@x.edu\n  \
        :history:\n  - :submitters:\n    - :name: C\n      :sid: '9'\n";
    let sandbox = with_download(
        "Name,SID,Email\nA,007,a@x.edu\nB,8,b@x.edu\nC,9,c@x.edu\n",
        &[
            ("assignment_5_export/submission_metadata.yml", metadata),
            ("assignment_5_export/submission_1/src/a.txt", SECOND),
            ("__MACOSX/._a.txt", "\0\0\0"),
        ],
    );
    assert_eq!(
        sandbox.expect(1, UPLOAD).out,
        "Name,SID,Email,Week 5\nA,007,a@x.edu,4\nB,8,b@x.edu,4\nC,9,c@x.edu,\n"
    );
}

#[test]
fn files_are_not_joined_or_entered_on_a_resemblance() {
    let sandbox = with_download(
        CANVAS,
        &[
            ("hw_101_2_ann.txt", FIRST),
            ("hw_101_2_bob.txt", SECOND),
            ("a1.txt", FIRST),
            ("101/a.txt", SECOND),
        ],
    );
    assert_eq!(
        list(&sandbox.json("grade sheet.txt class.zip")["students"]).len(),
        4
    );
    let run = sandbox.expect(1, UPLOAD);
    assert_eq!(run.out, CANVAS);
    assert_eq!(
        run.err.matches("is not in the gradebook").count(),
        4,
        "{}",
        run.err
    );
}

#[test]
fn a_roster_that_fits_nobody_is_refused() {
    let sandbox = canvas(UNCLEAR);
    let said = sandbox
        .write("roster.csv", format!("Marks,,,,,\n{CANVAS}"))
        .expect(2, UPLOAD)
        .err;
    assert!(
        said.contains("its first row must have the titles"),
        "{said}"
    );
}

#[test]
fn a_decision_holds_until_the_answer_changes() {
    let sandbox = canvas(UNCLEAR);
    sandbox.expect(1, &format!("{UPLOAD} --review review.html"));
    let page = sandbox.read("review.html");
    assert!(
        page.contains("&lt;script&gt;in") && !page.contains("onea_101"),
        "{page}"
    );

    let seen = Vec::from_iter(
        page.split("data-answer=\"")
            .skip(1)
            .map(|rest| rest.split('"').next().unwrap()),
    );
    let decisions = format!(
        "student,question,points,comment,answer\nthreec_103,FIRST(S) in question 1,0,,{}\nthreec_103,Question 2 [regex],3.00,Nearly.,{}\n",
        seen[0], seen[1]
    );
    let again = format!("{UPLOAD} --overrides decisions.csv --review review.html --feedback back");
    assert!(
        sandbox
            .write("decisions.csv", &decisions)
            .expect(1, &again)
            .out
            .contains("c3,A,3,")
    );
    assert!(
        sandbox
            .read("back/threec_103_9003_feedback.txt")
            .contains("Nearly.")
    );
    assert!(sandbox.read("review.html").contains("value=\"Nearly.\""));

    let changed = canvas("Question 2\nother letters in brackets");
    let run = changed.write("decisions.csv", &decisions).expect(1, &again);
    assert!(
        run.out.contains("c3,A,,") && run.err.contains("or its points, has changed"),
        "{}",
        run.err
    );
    sandbox
        .write("decisions.csv", decisions.replace(",3.00,", ",5,"))
        .expect(2, &again);
}

#[test]
fn a_hostile_archive_is_refused_and_nothing_is_written() {
    let huge = "0".repeat(60_000_000);
    for (name, text, words) in [
        ("../sheet.txt", "", "leads outside"),
        ("a\\..\\..\\b", "", "leads outside"),
        ("a..txt", &huge[..], "expands"),
    ] {
        let sandbox = with_download(CANVAS, &[(name, text)]);
        let said = sandbox
            .expect(2, "grade sheet.txt class.zip --feedback back")
            .err;
        assert!(
            said.contains(words) && !sandbox.path("back").exists(),
            "{said}"
        );
    }
}

#[test]
fn no_file_of_the_teachers_is_written_over() {
    let sandbox = canvas(UNCLEAR);
    sandbox.write("ann.html", TYPED);
    for line in [
        "class.zip --feedback class.zip",
        "--feedback class.zip",
        "--review ann.html class.zip",
        "class.zip --review roster.csv",
    ] {
        sandbox.expect(2, &format!("grade sheet.txt {line}"));
    }
    assert_eq!(
        (
            sandbox.read("ann.html"),
            names_in(&sandbox, "class.zip").len()
        ),
        (TYPED.to_owned(), 4)
    );
}

#[cfg(unix)]
#[test]
fn a_link_to_the_key_is_not_followed() {
    let sandbox = with_download(CANVAS, &[("ann.txt", FIRST)]);
    std::os::unix::fs::symlink("../sheet.txt", sandbox.path("class/bob.txt")).unwrap();
    let bob = &sandbox.json("grade sheet.txt class")["students"][1];
    assert_eq!((&bob["score"], &bob["settled"]), (&0.into(), &false.into()));
}

#[test]
fn gradescope_hides_the_reasons_and_has_a_result_for_a_pdf() {
    let sandbox = with_download(
        CANVAS,
        &[("a.txt", "Question 1\nFIRST(S) = {a}"), ("b.txt", SECOND)],
    );
    sandbox.write("a.pdf", "%PDF-1.4\n");
    let result = |line: &str| -> Value {
        serde_json::from_str(
            &sandbox
                .expect(1, &format!("grade sheet.txt {line} --format gradescope"))
                .out,
        )
        .unwrap()
    };
    let hidden = result("class --one-student");
    assert_eq!(
        (&hidden["score"], &hidden["output"]),
        (&4.into(), &"".into())
    );
    assert_eq!(hidden["tests"][0]["visibility"], "after_published");
    assert_eq!(
        result("class --one-student --reveal")["tests"][0]["visibility"],
        "visible"
    );
    assert_eq!(result("a.pdf")["extra_data"]["settled"], false);
    sandbox.expect(2, "grade sheet.txt a.pdf");
}

#[test]
fn each_student_is_marked_against_their_own_sheet() {
    let sandbox = Sandbox::new();
    let sheet = "secret: the rain in the plain\nQuestion 1 [sets]\ndraw: easy\nQuestion 2 [dfa]\ndraw: hard\npoints: 5";
    sandbox
        .write("sheet.txt", sheet)
        .write("roster.csv", CANVAS);
    sandbox.expect(2, "quiz sheet.txt");
    sandbox.expect(0, "quiz sheet.txt --roster roster.csv --sheets copies");
    sandbox.expect(
        0,
        "quiz sheet.txt --roster roster.csv --sheets keys --answers",
    );
    let copy = sandbox.read("copies/One, A_101.txt");
    assert!(
        !copy.contains("rain") && !copy.contains("Key") && !copy.contains("draw"),
        "{copy}"
    );
    sandbox.expect(0, "grade sheet.txt keys --roster roster.csv");
    sandbox.expect(2, "grade sheet.txt keys");

    // A neighbour's file is held back if it says whose it is, and is wrong if it does not.
    let neighbours = sandbox.read("keys/Two, B_102.txt");
    sandbox
        .write("class/101.txt", &neighbours)
        .write("class/103.txt", neighbours.replace("%student", ""));
    let students = &sandbox.json("grade sheet.txt class --roster roster.csv")["students"];
    assert_eq!(students[0]["settled"], false);
    assert_ne!(students[1]["score"], students[1]["out_of"]);
}
