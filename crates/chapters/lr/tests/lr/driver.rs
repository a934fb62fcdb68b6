//! Conflicts, and the parser that runs a table.

use std::collections::BTreeSet;

use frontend_cfg::Terminal;
use frontend_lr::{Action, Method, StateId, Table};
use frontend_repair::{Machine, Move, ParseError};
use frontend_testkit::{
    SmallGrammar, assert_accepts, assert_same_list, grammar, quoted, seeded, spaced, words,
};
use proptest::prelude::*;

use crate::case::{Case, SUMS};

/// What an observer is shown: the stack, how many tokens have been shifted, and the next move.
type Seen = (Vec<StateId>, usize, Move);

/// The conflicts are just the cells that hold two or more actions.
fn check_conflicts(case: &Case, method: Method) {
    let table = case.table(method);
    let mut listed = BTreeSet::new();
    for conflict in table.conflicts() {
        for lookahead in conflict.lookaheads {
            listed.insert((conflict.state, lookahead));
        }
    }

    for state in table.states() {
        for lookahead in case.grammar.terminals() {
            let is_crowded = table.actions(state, lookahead).count() > 1;
            assert!(
                listed.contains(&(state, lookahead)) == is_crowded,
                "in {} of the {method} table, the cell for {} holds {}\nso it {}",
                case.show_state(&table, state),
                case.show_terminal(lookahead),
                case.show_cell(&table, state, lookahead),
                match is_crowded {
                    true => "is a conflict, but was not found",
                    false => "is no conflict, but was called one",
                }
            );
        }
    }
}

/// A table with no conflicts parses just the sentences of the language.
pub(crate) fn check_language(small: &SmallGrammar, method: Method) {
    let case = Case::random(small);
    let table = case.table(method);
    if !table.conflicts().is_empty() {
        return;
    }
    if let Some(word) = small.ambiguous_sentences(4).first() {
        let text = quoted(&spaced(word));
        panic!("{text} has two trees, but no conflict was found in the {method} table");
    }

    let language = small.language(4);
    for word in words("abc", 4) {
        let text = spaced(&word);
        let sentence = case.grammar.sentence(&text);
        let outcome = table.parse(&sentence);
        let parser = format_args!("the {method} parser");
        assert_accepts(parser, &text, outcome.is_ok(), language.contains(&word));

        if let Ok(tree) = outcome {
            let leaves = tree.sentence(&case.grammar);
            assert!(
                leaves == sentence,
                "the tree of {} has the leaves {}; is each reduction noted?",
                quoted(&text),
                quoted(&case.grammar.spell_all(&leaves))
            );
        }
    }
}

fn show_move(case: &Case, chosen: Move) -> String {
    match chosen {
        Move::Apply(id) => case.show_action(Action::Reduce(id)),
        Move::Consume => "shift".to_owned(),
        Move::Accept => "accept".to_owned(),
        Move::Reject => "reject".to_owned(),
    }
}

/// One line of a trace, with each state on the stack shown as the symbol that led to it.
fn show_seen(case: &Case, table: &Table, (stack, shifted, chosen): &Seen) -> String {
    let mut symbols = Vec::new();
    for &state in stack {
        symbols.extend(table.entered_on(state));
    }
    format!(
        "\"{}\", with {} on the stack and {shifted} shifted",
        show_move(case, *chosen),
        quoted(&case.grammar.spell_all(&symbols))
    )
}

/// The moves that `moves.rs` gives, as far as the first error.
fn machine_moves(table: &Table, sentence: &[Terminal]) -> Vec<Seen> {
    let end = Machine::grammar(table).end();
    let (mut seen, mut stack, mut shifted) = (Vec::new(), table.initial_stack(), 0);
    loop {
        let lookahead = sentence.get(shifted).copied().unwrap_or(end);
        let chosen = match table.choose(stack.last().copied(), lookahead) {
            // A grammar may write the end marker more than once, but the input has only one.
            Move::Consume if shifted > sentence.len() => Move::Reject,
            chosen => chosen,
        };
        seen.push((stack.clone(), shifted, chosen));
        if matches!(chosen, Move::Accept | Move::Reject) {
            return seen;
        }
        shifted += usize::from(chosen == Move::Consume);
        table.make(chosen, &mut stack, lookahead);
    }
}

/// The moves of the parser in `driver.rs`, once those of `moves.rs` are known to be the same.
fn agreed_moves(case: &Case, table: &Table, sentence: &[Terminal]) -> Vec<Seen> {
    let (mut by_driver, by_machine) = (Vec::new(), machine_moves(table, sentence));
    _ = table.parse_observed(sentence, |stack, shifted, chosen| {
        by_driver.push((stack.to_vec(), shifted, chosen));
    });

    for at in 0..by_driver.len().max(by_machine.len()) {
        let show = |moves: &[Seen]| match moves.get(at) {
            Some(seen) => show_seen(case, table, seen),
            None => "nothing".to_owned(),
        };
        assert!(
            by_driver.get(at) == by_machine.get(at),
            "on {}, the two parsers differ at move {}\ndriver.rs announces {}\nmoves.rs gives {}",
            quoted(&case.grammar.spell_all(sentence)),
            at + 1,
            show(&by_driver),
            show(&by_machine)
        );
    }
    by_driver
}

/// With the SLR(1) table of the grammar, both parsers make the `expected` moves on `text`.
fn check_trace(written: &str, text: &str, expected: &[&str]) {
    let case = Case::read(written);
    let table = case.table(Method::Slr);
    let mut shown = Vec::new();
    for (_, _, chosen) in agreed_moves(&case, &table, &case.grammar.sentence(text)) {
        shown.push(show_move(&case, chosen));
    }

    let found: Vec<&str> = shown.iter().map(String::as_str).collect();
    let place = format!("the moves on {}", quoted(text));
    assert_same_list(place, &found, expected, |name| format!("\"{name}\""));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn conflicts_are_the_crowded_cells(small in grammar()) {
        let case = Case::random(&small);
        check_conflicts(&case, Method::Slr);
        check_conflicts(&case, Method::Lr0);
    }

    #[test]
    fn driver_accepts_the_language_with_lr0_and_slr_tables(small in grammar()) {
        check_language(&small, Method::Lr0);
        check_language(&small, Method::Slr);
    }

    #[test]
    fn driver_makes_the_moves_that_repair_is_told_of(small in grammar()) {
        let case = Case::random(&small);
        let table = case.table(Method::Slr);
        prop_assume!(table.conflicts().is_empty());
        for word in words("abc", 3) {
            agreed_moves(&case, &table, &case.grammar.sentence(&spaced(&word)));
        }
    }
}

#[test]
fn conflicts_may_be_with_accepting() {
    // Accepting meets a reduction, a shift of the end marker, and another goal.
    for written in ["S → S | a", "S → A $; A → A $ a | a", "S → a $ | a $"] {
        check_conflicts(&Case::read(written), Method::Slr);
    }
}

#[test]
fn driver_announces_each_move() {
    let expected = [
        "shift",
        "reduce by F → id",
        "reduce by T → F",
        "shift",
        "shift",
        "reduce by F → id",
        "reduce by T → T * F",
        "reduce by E → T",
        "accept",
    ];
    check_trace(SUMS, "id * id", &expected);
}

#[test]
fn driver_prefers_a_shift_to_a_reduction() {
    // Before `b`, the cell holds a shift and then a reduction by `A → a`.
    let expected = ["shift", "shift", "reduce by S → a b", "accept"];
    check_trace("S → a b | A b; A → a", "a b", &expected);
}

#[test]
fn driver_prefers_the_earlier_of_two_reductions() {
    let expected = ["shift", "reduce by A → a", "reduce by S → A", "accept"];
    check_trace("S → A | B; A → a; B → a", "a", &expected);
}

#[test]
fn driver_shifts_only_one_end_marker() {
    let expected = ["shift", "shift", "reject"];
    check_trace("S → A $; A → a $ $", "a", &expected);
}

#[test]
fn driver_stops_on_a_table_that_loops() {
    let case = Case::read("S → A x; B → A; A → B | a; S → B y");
    let outcome = case.table(Method::Lr0).parse(&case.grammar.sentence("a"));
    assert!(
        matches!(outcome, Err(ParseError::Limit(_))),
        "on `a` the LR(0) table reduces for ever, so the error from `announce` must be passed on"
    );
}
