//! Answers that were filled in on a form. The browser tests fill in the forms themselves.

use frontend_homework::{Convention, FROM_A_FORM, Kind, Level, Worksheet};
use strum::VariantArray;

use crate::{Asked, EXPRESSIONS, worksheet};

#[test]
fn what_may_be_working_when_it_is_typed_is_an_answer_in_a_form() {
    let cases = [
        ("lr-items", EXPRESSIONS, "I0: T → id •\nI1: T → id •"),
        ("lr-items", EXPRESSIONS, "I0: T → id •\n T → ( • E )"),
        (
            "dfa",
            "Just ab.\nKey: ab",
            "| state | a |\n| --- | - |\n| ->p | p |",
        ),
        ("tokens", "input: ab\n%token id [a-z]+", "id \"ba\""),
    ];
    for (kind, statement, answer) in cases {
        let asked = Asked::new(kind, statement);
        asked.assert_held_back(answer);
        let paper = asked.mark(&format!("{FROM_A_FORM}\n{answer}"));
        assert!(paper.is_settled() && paper.score() < 10, "{paper:?}");
    }
}

#[test]
fn the_line_does_not_settle_text_that_was_not_read() {
    let answer = format!("{FROM_A_FORM}\nE => T\nand so on");
    Asked::new("derivation", &format!("input: id\n{EXPRESSIONS}")).assert_held_back(&answer);
}

#[test]
fn a_blank_form_is_settled_beside_an_answer_that_is_held_back() {
    let sheet = worksheet("Question 1 [regex]\nJust a.\nKey: a\nQuestion 2 [manual]\nWhy?");
    for (blank, is_settled) in [("", false), (FROM_A_FORM, true)] {
        let answers = format!("Question 1\n{blank}\nQuestion 2\nBecause.");
        let paper = sheet.mark(&answers, Convention::EpsilonInFirst);
        assert_eq!(paper.answers[0].is_settled, is_settled);
    }
}

#[test]
fn a_slash_may_be_a_terminal_in_a_cell_that_has_a_conflict() {
    let asked = Asked::new("ll1-table", "S -> \"/\" | \"/\" a");
    asked.assert_right("| | / | a | $ |\n| - | - | - | - |\n| S | S → / / S → / a | | |");
}

#[test]
fn a_key_that_has_the_line_still_earns_full_marks() {
    let kinds = Vec::from_iter(
        Kind::VARIANTS
            .iter()
            .copied()
            .filter(|it| it.can_be_drawn()),
    );
    for seed in 0..3 {
        let sheet = Worksheet::draw(&kinds, seed, Level::Medium);
        let mut answers = String::new();
        for exercise in sheet.exercises() {
            let key = exercise.key().unwrap().join("\n");
            answers += &format!("{}\n{FROM_A_FORM}\n{key}\n", exercise.name());
        }
        let paper = sheet.mark(&answers, Convention::EpsilonInFirst);
        assert!(
            paper.is_settled() && paper.score() == paper.out_of(),
            "{paper:?}"
        );
        assert!(paper.answers.iter().all(|answer| answer.wrong.is_empty()));
    }
}
