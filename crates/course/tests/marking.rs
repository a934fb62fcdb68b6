//! Marking whole batches: submissions that go wrong, and submissions from an earlier release.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

#[test]
#[ignore = "compiles a handout for each submission"]
fn every_submission_gets_a_score_and_a_reason() {
    let (folder, file) = (tempfile::tempdir().unwrap(), "crates/ll1/src");
    let finished = repository().join(file);
    let submissions = [
        ("broken", "fn (", "broken,0,", "does not compile"),
        (
            "leaves",
            "std::process::exit(0);",
            "leaves,0,",
            "ended early",
        ),
        ("loops", "loop {}", "loops,0,", "did not finish"),
        ("panics", "panic!(\"oops\");", "panics,0,", "oops"),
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
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

#[test]
#[ignore = "needs the git history, and compiles two handouts"]
fn work_in_the_first_releases_handout_is_marked_by_its_own_tests() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    let (old, marks) = (folder.path().join("old"), path("marks"));
    unpack("45a1955", &old);

    // One student hands in the whole handout, one hands in loose files, and one has today's.
    course(&old, &["handout", "earley", "--out", &path("given")]);
    course(&old, &["handout", "earley", "--out", &path("whole")]);
    fs::create_dir(path("loose")).unwrap();
    for file in ["chart.rs", "trees.rs"] {
        let finished = old.join("crates/earley/src").join(file);
        fs::copy(&finished, path(&format!("whole/crates/earley/src/{file}"))).unwrap();
        fs::copy(&finished, path(&format!("loose/{file}"))).unwrap();
    }
    let today = repository().join("crates/earley/src").display().to_string();

    let (whole, loose) = (path("whole"), path("loose"));
    let printed = course(
        &repository(),
        &["grade", &whole, &loose, &today, "--out", &marks],
    );
    let note = "  marked against the handout of release 45a1955";
    let expected =
        format!("whole: 100 of 100\n{note}\nloose: 100 of 100\n{note}\nsrc: 100 of 100\nWrote");
    assert!(printed.starts_with(&expected), "{printed}");

    // A copy with no history asks for the handout, and then marks by it.
    let copy = folder.path().join("copy");
    unpack("HEAD", &copy);
    let printed = course(&copy, &["grade", &whole, "--out", &marks]);
    assert!(printed.contains("`--handout DIR`"), "{printed}");
    let printed = course(
        &copy,
        &[
            "grade",
            &whole,
            "--handout",
            &path("given"),
            "--out",
            &marks,
        ],
    );
    assert!(printed.starts_with("whole: 100 of 100\nWrote"), "{printed}");
}
