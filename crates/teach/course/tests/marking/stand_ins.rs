//! A mistake in one step, and the steps that build on it.

use crate::{Slip, course, mark, points, repository, solve};

const FILES: [&str; 4] = [
    "crates/chapters/ll1/src/table.rs",
    "crates/chapters/ll1/src/driver.rs",
    "crates/chapters/ll1/src/moves.rs",
    "crates/chapters/ll1/src/fast/steps.rs",
];
const LOOP_IN_STEP_1: Slip = ("table.rs", "let mut row =", "loop {} let mut row =");
const SLIP_IN_STEP_1: Slip = ("table.rs", "row.sort_unstable();", "");

#[test]
#[ignore = "compiles a handout"]
fn a_second_mistake_costs_its_own_step_and_shows_nothing_of_the_answers() {
    let shout = (
        "steps.rs",
        "let (lower, upper) =",
        "panic!(\"loud\"); let (lower, upper) =",
    );
    let blank = (
        "table.rs",
        "let mut row =",
        "todo!(\"step 1\"); let mut row =",
    );
    let (points, printed) = mark("ll1", &FILES, &[blank, shout]);
    assert_eq!(points, [0, 35, 0], "{printed}");
    assert!(printed.contains("step 3: it fails even when"), "{printed}");
    assert!(!printed.contains("loud"), "{printed}");
}

#[test]
#[ignore = "compiles a handout"]
fn code_that_could_read_an_answer_is_never_built_beside_one() {
    let nosy = (
        "driver.rs",
        "\nuse ",
        "\nconst _: &str = include_str!(\"table.rs\");\nuse ",
    );
    let (points, printed) = mark("ll1", &FILES, &[SLIP_IN_STEP_1, nosy]);
    assert_eq!(points[..2], [0, 0], "{printed}");
    assert!(printed.contains("step 2: waits for step 1"), "{printed}");
}

#[test]
#[ignore = "compiles a handout"]
fn with_no_answers_at_hand_a_later_step_waits_and_is_not_blamed() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    let (handout, work, marks) = (path("handout"), path("work"), path("marks"));
    course(&repository(), &["handout", "ll1", "--out", &handout]);
    solve(work.as_ref(), &FILES, &[LOOP_IN_STEP_1]);

    // An autograder marks from inside a handout, as this does.
    let arguments = [
        "grade",
        &work,
        "--handout",
        &handout,
        "--out",
        &marks,
        "--seconds",
        "3",
    ];
    let printed = course(handout.as_ref(), &arguments);
    assert_eq!(points(path("marks/results.json").as_ref()), [0, 0, 0]);
    assert!(
        printed.contains("step 2: waits for step 1\n  step 3: waits for step"),
        "{printed}"
    );
    assert_eq!(printed.matches("a loop").count(), 1, "{printed}");
}
