//! Marking a batch in which most submissions go wrong, each in its own way.

use std::fs;
use std::path::Path;
use std::process::Command;

#[test]
#[ignore = "compiles a handout for each submission"]
fn every_submission_gets_a_score_and_a_reason() {
    let (folder, file) = (tempfile::tempdir().unwrap(), "crates/ll1/src");
    let finished = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../..")
        .join(file);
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
