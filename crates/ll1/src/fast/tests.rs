//! The public functions fall back on the textbook loop, which would hide a fast loop that gave up.

use frontend_cfg::Grammar;
use frontend_sets::Sets;
use frontend_testkit::{grammar, seeded, spaced, words};
use proptest::prelude::*;

use super::*;

fn table_of(grammar: &Grammar) -> Table {
    Table::new(grammar, &Sets::new(grammar).unwrap())
}

/// What the fast loop makes of `text` by itself, and what the textbook loop does.
fn both_trees(table: &Table, text: &str) -> [Option<ParseTree>; 2] {
    let (sentence, mut predictions) = (table.grammar.sentence(text), Vec::new());
    let outcome = run(table, &sentence, |more| predictions.extend(more));
    [
        outcome.map(|()| ParseTree::from_preorder(predictions)),
        table.parse(&sentence).ok(),
    ]
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn unaided_on_short_sentences(small in grammar()) {
        let table = table_of(&Grammar::from_rules(small.rules()).unwrap());
        prop_assume!(table.conflicts().is_empty());
        for word in words("abc", 4) {
            let [fast, textbook] = both_trees(&table, &spaced(&word));
            prop_assert_eq!(fast, textbook, "on {:?}", word);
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
        let [fast, textbook] = both_trees(&table, &format!("{}x{closers}", "( ".repeat(4 * BURST)));
        assert!(fast.is_some() && fast == textbook, "with S → {body}");
    }
}
