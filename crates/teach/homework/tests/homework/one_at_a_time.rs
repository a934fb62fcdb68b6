//! `mark` and `quiz`, which need no worksheet.

use frontend_cfg::Grammar;
use frontend_homework::{Convention, Fault, Level, Mark, mark, quiz};
use frontend_sets::Sets;
use frontend_token::Diagnostic;

fn marked(sheet: &str) -> Result<Vec<Mark>, Diagnostic> {
    let grammar = Grammar::from_rules([("S", "B , B"), ("B", "d"), ("B", "")]).unwrap();
    mark(
        sheet,
        &grammar,
        &Sets::new(&grammar).unwrap(),
        Convention::EpsilonInFirst,
    )
}

fn faults(sheet: &str) -> Vec<Fault> {
    marked(sheet)
        .unwrap()
        .into_iter()
        .flat_map(|mark| mark.faults)
        .collect()
}

#[test]
fn working_with_no_result_is_refused_and_not_marked_wrong() {
    for sheet in ["FOLLOW(B) = FOLLOW(S)", "FIRST(B) = {d} ∪ {ε}"] {
        assert!(
            marked(sheet)
                .unwrap_err()
                .message
                .contains("not worked out"),
            "on {sheet}"
        );
    }
}

#[test]
fn right_answers_are_right_however_they_are_written() {
    for sheet in [
        "FIRST(B) = {d, ε}",
        "first(B): lambda d",
        "First (B) = { 'd' , EPS }",
        "FIRST\nB = {d, ϵ}",
        "EPS(B) = true\nFIRST(B) = {d}",
        "FOLLOW(S) = {$}",
        "FOLLOW(S) = {$$}",
        "FOLLOW(B) = {\",\", EOF}",
        "FOLLOW(B) = {,, $}",
        "PREDICT(B -> d) = {d}",
        "PREDICT(2) = d",
        "nullable(S) = no",
        "LL(1) = yes",
        "FOLLOW(B) = FIRST(S) ∪ FOLLOW(S) = {',', $}",
        "FIRST FOLLOW\nB {d, ε} {,, $}",
        "| symbol | FIRST | FOLLOW |\n|---|---|---|\n| S | {d, ','} | {$} |",
    ] {
        assert_eq!(faults(sheet), [], "on {sheet}");
    }
}

#[test]
fn each_wrong_member_is_a_fault() {
    assert!(matches!(faults("FIRST(B) = {d}")[..], [Fault::Missing(_)]));
    assert!(matches!(
        faults("FOLLOW(S) = {$, d}")[..],
        [Fault::Extra(_)]
    ));
    assert_eq!(faults("FOLLOW(S) = {$, ε}"), [Fault::MisplacedEpsilon]);
    assert_eq!(
        faults("FOLLOW(S) = {$, z}"),
        [Fault::Unknown("z".to_owned())]
    );
    assert_eq!(faults("FOLLOW(S) ="), [Fault::Blank]);
    assert_eq!(faults("LL(1) = no"), [Fault::WrongVerdict]);
}

#[test]
fn only_hard_quizzes_have_conflicts() {
    for seed in 0..50 {
        for level in [Level::Easy, Level::Medium, Level::Hard] {
            let grammar = quiz(seed, level);
            let table = frontend_ll1::Table::new(&grammar, &Sets::new(&grammar).unwrap());
            assert_eq!(
                table.conflicts().is_empty(),
                level != Level::Hard,
                "seed {seed}, {level:?}"
            );
        }
    }
}
