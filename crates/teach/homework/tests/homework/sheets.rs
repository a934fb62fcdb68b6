//! The teacher's sheet, and finding each answer in a student's file.

use frontend_homework::{Convention, Worksheet};
use frontend_notation::Options;

use crate::worksheet;

const TWO: &str = "Question 1 [regex]\npoints: 4\nOnly a's.\nKey: a*\n\nQuestion 2 [derivation]\ninput: a b\nS -> a S | b";

#[test]
fn answers_are_found_under_any_usual_heading() {
    for answers in [
        "Question 2 [derivation]\ninput: a b\nS -> a S | b\nAnswer:\nS => aS => ab\nQuestion 1\nAnswer: (aa)*|a(aa)*",
        "Ex 1: a*\nEx 2: S => aS => ab",
        "Q1: a*\nQ2: S => aS => ab",
        "My homework\n\n## 1\na*\n## 2\nS => aS => ab",
        "Ejercicio 1\r\na*\r\nEjercicio 2\r\nS => aS => ab\r\n",
    ] {
        let paper = worksheet(TWO).mark(answers, Convention::EpsilonInFirst);
        assert_eq!((paper.score(), paper.out_of()), (14, 14), "{answers}");
    }
}

#[test]
fn changing_the_question_changes_nothing() {
    let answers = "Question 2 [derivation]\npoints: 99\ninput: b\nS -> a S | b\nAnswer:\nS => b";
    let paper = worksheet(TWO).mark(answers, Convention::EpsilonInFirst);
    assert_eq!((paper.score(), paper.out_of()), (0, 14));
    assert!(paper.notes.iter().any(|note| note.is_doubt));
}

#[test]
fn a_fault_in_the_sheet_is_an_error_with_a_place() {
    for (sheet, words, place) in [
        (
            "Question 1 [regexp]\nwords",
            "no kind of question",
            "Question 1 [regexp]",
        ),
        (
            "Question 1 [trace]\nparser: ll1\ninput: a\nS -> a | a b",
            "has conflicts",
            "Question 1 [trace]",
        ),
        (
            "Question 1 [derivation]\ninput: c\nS -> a",
            "not made of the grammar's terminals",
            "input: c",
        ),
        (
            "Question 1 [derivation]\ninput: a a\nS -> a",
            "does not derive",
            "Question 1 [derivation]",
        ),
        (
            "Question 1 [sets]\norder: leftmost\nS -> a",
            "no use for `order`",
            "order: leftmost",
        ),
        (
            "Question 1 [ambiguity]\nS -> a S | b",
            "no ambiguous sentence",
            "Question 1 [ambiguity]",
        ),
        (
            "Question 1 [regex]\nwords\nKey: (a+b)*",
            "may mean union",
            "(a+b)*",
        ),
        (
            "Question 1 [lr-table]\nS -> a\nparser: lr2",
            "cannot be `lr2`",
            "parser: lr2",
        ),
    ] {
        let error = Worksheet::read(sheet, &Options::default())
            .err()
            .expect(sheet);
        assert!(error.message.contains(words), "{error:?}");
        assert_eq!(error.labels[0].span.text(sheet), place);
    }
}
