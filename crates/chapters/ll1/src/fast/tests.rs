//! The public functions fall back on the textbook loop, which would hide a fast loop that gave up.

use frontend_cfg::Grammar;
use frontend_sets::Sets;
use frontend_testkit::{Input, assert_accepts, assert_same_list, grammar, seeded, spaced, words};
use proptest::prelude::*;

use super::*;

fn table_of(grammar: &Grammar) -> Table {
    Table::new(grammar, &Sets::new(grammar).unwrap())
}

/// By itself, the fast loop makes the predictions on `text` that the textbook loop makes. `shown` is
/// what a failure calls the text.
fn assert_agrees_unaided(table: &Table, text: &str, shown: &str) {
    let grammar = &table.grammar;
    let (sentence, mut predictions) = (grammar.sentence(text), Vec::new());
    let outcome = run(table, &sentence, |more| predictions.extend(more));
    let textbook = table.parse(&sentence);
    assert_accepts("the fast loop", shown, outcome.is_some(), textbook.is_ok());

    if let Ok(tree) = textbook {
        let place = format_args!("the fast loop's predictions for `{shown}`");
        assert_same_list(place, &predictions, tree.productions(), |&id| {
            grammar.show(id)
        });
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn unaided_on_short_sentences(small in grammar()) {
        let table = table_of(&Grammar::from_rules(small.rules()).unwrap());
        prop_assume!(table.conflicts().is_empty());
        for word in words("abc", 4) {
            let text = spaced(&word);
            assert_agrees_unaided(&table, &text, &text);
        }
    }
}

#[test]
fn unaided_on_nesting_that_outlasts_a_burst() {
    for closing in [")", ") a b c d f g", "A A A A A A )"] {
        let body = format!("( S {closing}");
        let rules = [("P", "S $"), ("S", &body), ("S", "x"), ("A", "")];
        let table = table_of(&Grammar::from_rules(rules).unwrap());
        let closers = format!(" {}", closing.replace("A ", "")).repeat(4 * BURST);
        let text = format!("{}x{closers}", "( ".repeat(4 * BURST));
        assert!(table.parse(&table.grammar.sentence(&text)).is_ok());

        let _input = Input::new(format!("P → S $; S → {body} | x; A → ε"));
        assert_agrees_unaided(&table, &text, "( ( … x …");
    }
}
