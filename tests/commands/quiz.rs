//! `frontend quiz` and `frontend grade`.

use crate::sandbox::Sandbox;

fn assert_key_gets_full_marks_and_blank_sheet_none(level: &str) {
    let sandbox = Sandbox::new();
    sandbox.expect(0, &format!("quiz --seed 3 --level {level} -o blank.txt"));
    sandbox.expect(
        0,
        &format!("quiz --seed 3 --level {level} --answers -o key.txt"),
    );
    assert_eq!(sandbox.expect(0, "grade blank.txt key.txt").err, "");
    assert_eq!(sandbox.json("grade blank.txt")["score"], 0);
}

#[test]
fn an_easy_quiz_agrees_with_its_key() {
    assert_key_gets_full_marks_and_blank_sheet_none("easy");
}

#[test]
fn a_medium_quiz_agrees_with_its_key() {
    assert_key_gets_full_marks_and_blank_sheet_none("medium");
}

#[test]
fn a_hard_quiz_agrees_with_its_key() {
    assert_key_gets_full_marks_and_blank_sheet_none("hard");
}
