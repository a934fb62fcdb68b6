//! Marking: submissions that go wrong, submissions from an earlier release, and Gradescope's layout.

#[cfg(target_os = "linux")]
mod safety;
mod stand_ins;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

#[test]
#[ignore = "compiles a handout for each submission"]
fn every_submission_gets_a_score_and_a_reason() {
    let (folder, file) = (tempfile::tempdir().unwrap(), "crates/chapters/ll1/src");
    let finished = repository().join(file);
    let submissions = [
        ("broken", "fn (", "broken,65,", "does not compile"),
        (
            "leaves",
            "std::process::exit(0);",
            "leaves,65,",
            "ended early",
        ),
        ("loops", "loop {}", "loops,65,", "did not finish"),
        ("panics", "panic!(\"oops\");", "panics,65,", "oops"),
        ("right", "", "right,100,", ""),
    ];
    for (name, slip, ..) in submissions {
        let sources = folder.path().join(name).join(file);
        fs::create_dir_all(sources.join("fast")).unwrap();
        for source in ["table.rs", "driver.rs", "moves.rs", "fast/steps.rs"] {
            let (text, line) = (
                fs::read_to_string(finished.join(source)).unwrap(),
                "let mut row =",
            );
            fs::write(
                sources.join(source),
                text.replace(line, &format!("{slip} {line}")),
            )
            .unwrap();
        }
        add_manifest(&folder.path().join(name), "ll1");
    }
    let marks = folder.path().join("marks");
    let mut grade = Command::new(env!("CARGO_BIN_EXE_frontend-course"));
    grade
        .args(["grade", "--assignment", "ll1", "--seconds", "10", "--out"])
        .arg(&marks);
    let run = grade
        .args(submissions.map(|(name, ..)| folder.path().join(name)))
        .output()
        .unwrap();
    assert!(
        run.status.success(),
        "{}",
        String::from_utf8_lossy(&run.stderr)
    );

    let scores = fs::read_to_string(marks.join("scores.csv")).unwrap();
    for (_, _, score, reason) in submissions {
        assert!(
            scores
                .lines()
                .any(|row| row.starts_with(score) && row.contains(reason)),
            "{scores}"
        );
    }
}

#[test]
fn output_that_nobody_reads_is_no_fault() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut list = Command::new(env!("CARGO_BIN_EXE_frontend-course"));
    assert!(list.arg("list").stdout(writer).status().unwrap().success());
}

/// Runs `cargo course` in `folder`, and gives what it printed.
fn course(folder: &Path, arguments: &[&str]) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_frontend-course"));
    let run = command
        .current_dir(folder)
        .args(arguments)
        .output()
        .unwrap();
    String::from_utf8_lossy(&[run.stdout, run.stderr].concat()).into_owned()
}

/// Unpacks the repository as it was at a commit, with no history.
fn unpack(commit: &str, folder: &Path) {
    fs::create_dir_all(folder).unwrap();
    let script = format!("git archive {commit} | tar -x -C '{}'", folder.display());
    let mut shell = Command::new("sh");
    shell.current_dir(repository()).args(["-c", &script]);
    assert!(shell.status().unwrap().success());
}

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../..")
}

#[test]
#[ignore = "needs the git history, and compiles two releases and their handouts"]
fn work_in_a_releases_handout_is_refused_until_that_handout_is_named() {
    for (release, files) in [
        ("45a1955", ["chart.rs", "trees.rs"]),
        ("681349b", ["recogniser.rs", "trees.rs"]),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name).display().to_string();
        let (old, given, marks) = (folder.path().join("old"), path("given"), path("marks"));
        unpack(release, &old);

        // The release makes the handout. One student hands in all of it, and one hands in loose files.
        let (whole, loose) = (path("whole"), path("loose"));
        for out in [&given, &whole] {
            let mut cargo = Command::new("cargo");
            cargo.args(["course", "handout", "earley", "--out", out]);
            let built = repository().join("target/releases");
            cargo.current_dir(&old).env("CARGO_TARGET_DIR", built);
            assert!(cargo.output().unwrap().status.success());
        }
        fs::create_dir(&loose).unwrap();
        for file in files {
            let finished = old.join("crates/earley/src").join(file);
            fs::copy(&finished, format!("{whole}/crates/earley/src/{file}")).unwrap();
            fs::copy(&finished, format!("{loose}/{file}")).unwrap();
        }

        let mut arguments = vec!["grade", &whole, &loose, "--out", &marks];
        let printed = course(&repository(), &arguments);
        assert!(printed.contains(&format!("{whole}, {loose}")), "{printed}");
        assert!(printed.contains("`--handout DIR`"), "{printed}");
        assert!(!Path::new(&marks).exists(), "{printed}");

        arguments.extend(["--handout", &given]);
        let printed = course(&repository(), &arguments);
        let expected = "whole: 100 of 100\nloose: 100 of 100\nWrote";
        assert!(printed.starts_with(expected), "{printed}");
    }
}

/// Adds the manifest of today's handout to some work, to show where the work came from.
fn add_manifest(work: &Path, assignment: &str) {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    course(&repository(), &["handout", assignment, "--out", out]);
    let name = "assignment.toml";
    fs::copy(folder.path().join(name), work.join(name)).unwrap();
}

/// A slip in a finished file: the file, a text that is in it, and what to put in that text's place.
type Slip<'a> = (&'a str, &'a str, &'a str);

/// Puts the finished `files` in `folder`, at their places, and then makes the slips.
fn solve(folder: &Path, files: &[&str], slips: &[Slip]) {
    for file in files {
        let mut text = fs::read_to_string(repository().join(file)).unwrap();
        for (_, old, new) in slips.iter().filter(|(name, ..)| file.ends_with(name)) {
            assert!(text.contains(old), "{file} has no `{old}`");
            text = text.replacen(old, new, 1);
        }
        fs::create_dir_all(folder.join(file).parent().unwrap()).unwrap();
        fs::write(folder.join(file), text).unwrap();
    }
}

/// The points for each step in a `results.json`.
fn points(results: &Path) -> Vec<u64> {
    let results: serde_json::Value = serde_json::from_slice(&fs::read(results).unwrap()).unwrap();
    let steps = results["tests"].as_array().unwrap();
    steps
        .iter()
        .map(|step| step["score"].as_u64().unwrap())
        .collect()
}

/// Marks a solution with these slips. Gives the points for each step, and what was printed.
fn mark(assignment: &str, files: &[&str], slips: &[Slip]) -> (Vec<u64>, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    solve(&folder.path().join("work"), files, slips);
    add_manifest(&folder.path().join("work"), assignment);
    let (work, marks) = (path("work"), path("marks"));
    let printed = course(
        &repository(),
        &["grade", &work, "--assignment", assignment, "--out", &marks],
    );
    (points(&folder.path().join("marks/results.json")), printed)
}

const TOKEN_FILES: [&str; 2] = [
    "crates/chapters/token/src/source.rs",
    "crates/chapters/token/src/tree.rs",
];

/// The beginnings of two functions of `source.rs`, which are in steps 1 and 2, and of one of `tree.rs`,
/// which is in step 4.
const IN_STEP_1: &str = "fn ends_a_line(&self, at: usize) -> bool {";
const IN_STEP_2: &str = "fn original_offset(&self, offset: usize) -> usize {";
const IN_STEP_4: &str = "let mut subtrees";

#[test]
#[ignore = "compiles a handout for each error"]
fn a_function_that_does_not_compile_costs_only_its_own_step() {
    for error in [
        "let x: u8 = \"\";",
        "let x = ;",
        "if true {",
        "f(1));",
        "\"open",
    ] {
        let slip = ("source.rs", IN_STEP_1, &*format!("{IN_STEP_1} {error}"));
        let (points, printed) = mark("token", &TOKEN_FILES, &[slip]);
        assert_eq!(points, [0, 20, 30, 30], "{printed}");
        assert!(printed.contains("step 1: does not compile"), "{printed}");
    }
}

#[test]
#[ignore = "compiles a handout for each error"]
fn each_step_that_does_not_compile_is_given_its_own_error() {
    let slips = [
        ("source.rs", IN_STEP_2, &*format!("{IN_STEP_2} one();")),
        ("tree.rs", IN_STEP_4, &*format!("two(); {IN_STEP_4}")),
    ];
    let (points, printed) = mark("token", &TOKEN_FILES, &slips);
    assert_eq!(points, [20, 0, 30, 0], "{printed}");
    let (second, fourth) = printed.split_once("step 4:").unwrap();
    assert!(
        second.contains("`one`") && fourth.contains("`two`"),
        "{printed}"
    );
}

#[test]
#[ignore = "compiles a handout for each error"]
fn a_helper_that_does_not_compile_costs_the_steps_that_call_it() {
    let slips = [
        ("tree.rs", "\nuse ", "\nfn helper() -> u8 { true }\nuse "),
        ("tree.rs", IN_STEP_4, &*format!("helper(); {IN_STEP_4}")),
    ];
    let (points, printed) = mark("token", &TOKEN_FILES, &slips);
    assert_eq!(points, [20, 20, 30, 0], "{printed}");
    assert!(printed.contains("step 4: does not compile"), "{printed}");
}

#[test]
#[ignore = "compiles a handout for each error"]
fn an_error_outside_every_function_costs_the_steps_of_its_file() {
    let slip = ("tree.rs", "\nuse ", "\nuse nowhere::Nothing;\nuse ");
    let (points, printed) = mark("token", &TOKEN_FILES, &[slip]);
    assert_eq!(points, [20, 20, 0, 0], "{printed}");
}

#[test]
#[ignore = "compiles LALRPOP, and a handout for each error"]
fn a_nonterminal_that_does_not_compile_costs_only_its_own_step() {
    // LALRPOP finds the first error, and the compiler finds the second.
    let files = ["grammar/calc.lalrpop", "grammar/json.lalrpop"];
    let unknown = ("calc.lalrpop", "<right:Factor>", "<right:Facter>");
    let (points, printed) = mark("lalrpop", &files, &[unknown]);
    assert_eq!(points, [25, 0, 40], "{printed}");

    let mistyped = ("json.lalrpop", "count + 1", "count + true");
    let (points, printed) = mark("lalrpop", &files, &[mistyped]);
    assert_eq!(points, [25, 35, 0], "{printed}");
}

#[test]
#[ignore = "compiles a handout's libraries"]
fn check_shows_an_error_and_then_the_steps_that_pass_without_it() {
    let folder = tempfile::tempdir().unwrap();
    let handout = folder.path().join("handout");
    course(
        &repository(),
        &["handout", "token", "--out", handout.to_str().unwrap()],
    );
    let broken = format!("{IN_STEP_2} oops();");
    solve(&handout, &TOKEN_FILES, &[("source.rs", IN_STEP_2, &broken)]);

    let printed = course(&handout, &["check"]);
    for part in [
        "`oops`",
        "2. Plain line ends: does not compile",
        "80 of 100 points",
    ] {
        assert!(printed.contains(part), "{printed}");
    }
    let source = fs::read_to_string(handout.join(TOKEN_FILES[0])).unwrap();
    assert!(source.contains(&broken), "the student's file was changed");
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "compiles the marker and a handout's libraries"]
fn the_autograder_marks_in_gradescopes_layout() {
    let folder = tempfile::tempdir().unwrap();
    let top = folder.path();
    let source = top.join("source");
    course(
        &repository(),
        &["autograder", "token", "--out", source.to_str().unwrap()],
    );

    // Gradescope makes the image.
    let setup = Command::new("bash")
        .arg(source.join("setup.sh"))
        .output()
        .unwrap();
    assert!(
        setup.status.success(),
        "{}",
        String::from_utf8_lossy(&setup.stderr)
    );
    fs::copy(source.join("run_autograder"), top.join("run_autograder")).unwrap();

    // A student uploads loose files. Step 2 wants more memory than the machine has, and step 4 reads the marks.
    let greedy = format!("{IN_STEP_2} std::hint::black_box(vec![1_u8; 800 << 20]);");
    let marks = top.join("results/results.json");
    let nosy = format!("std::fs::read({marks:?}).unwrap(); {IN_STEP_4}");
    solve(
        &top.join("work"),
        &TOKEN_FILES,
        &[
            ("source.rs", IN_STEP_2, &greedy),
            ("tree.rs", IN_STEP_4, &nosy),
        ],
    );
    fs::rename(
        top.join("work/crates/chapters/token/src"),
        top.join("submission"),
    )
    .unwrap();

    let mut run = Command::new(top.join("run_autograder"));
    run.current_dir(top)
        .env_clear()
        .env("PATH", "/usr/bin:/bin");
    let run = run.output().unwrap();
    let printed = String::from_utf8_lossy(&[run.stdout, run.stderr].concat()).into_owned();
    assert!(printed.contains("ran out of memory"), "{printed}");
    assert_eq!(points(&top.join("results/results.json")), [20, 0, 30, 0]);
    assert!(printed.contains("PermissionDenied"), "{printed}");
}
