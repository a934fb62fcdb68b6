//! The public functions fall back on the textbook loop, which would hide a fast loop that gave up.

use frontend_cfg::Grammar;
use frontend_sets::Sets;
use frontend_testkit::{Input, assert_accepts, grammar, seeded, spaced, words};
use proptest::prelude::*;

use super::*;
use crate::Method;

fn table_of(grammar: &Grammar, method: Method) -> Table {
    let sets = Sets::new(grammar).unwrap();
    Table::new(grammar, &sets, method, Table::DEFAULT_MAX_STATES).unwrap()
}

/// The tree that the fast loop finds by itself.
fn unaided(table: &Table, sentence: &[Terminal]) -> Option<ParseTree> {
    let mut reductions = Vec::new();
    let last_state = run::<true>(table, sentence, &mut reductions)?;
    Some(table.tree_of(reductions, last_state))
}

fn assert_agrees_unaided(table: &Table, text: &str) {
    let sentence = table.grammar().sentence(text);
    let (fast, textbook) = (unaided(table, &sentence), table.parse(&sentence).ok());
    assert_accepts("the fast loop", text, fast.is_some(), textbook.is_some());
    assert_eq!(fast, textbook, "the tree of `{text}`");
}

/// Rules with brackets, long bodies, ε, both kinds of recursion, and conflicts that a shift settles.
const RULES: [(&str, &str); 12] = [
    ("S", "S T"),
    ("S", ""),
    ("T", "{ S }"),
    ("T", "if ( E ) T"),
    ("T", "if ( E ) T else T"),
    ("T", "x = E ;"),
    ("E", "E ^ E"),
    ("E", "( E )"),
    ("E", "x ( L )"),
    ("E", "x"),
    ("L", "E , L"),
    ("L", "E"),
];

/// A sentence of [`RULES`]. Once the `choices` run out, each symbol takes a body that soon ends.
fn derive(choices: &[usize]) -> Vec<&'static str> {
    let mut choices = choices.iter();
    let mut tokens = Vec::new();
    let mut work_list = vec!["T", "T", "T"];
    while let Some(symbol) = work_list.pop() {
        let bodies: Vec<_> = RULES.iter().filter(|rule| rule.0 == symbol).collect();
        if bodies.is_empty() {
            tokens.push(symbol);
            continue;
        }
        let choice = choices
            .next()
            .map_or(bodies.len() - 1, |n| n % bodies.len());
        work_list.extend(bodies[choice].1.split_whitespace().rev());
    }
    tokens
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn unaided_on_short_sentences(small in grammar()) {
        let table = table_of(&Grammar::from_rules(small.rules()).unwrap(), Method::Lalr);
        prop_assume!(table.conflicts().is_empty());
        for word in words("abc", 4) {
            assert_agrees_unaided(&table, &spaced(&word));
        }
    }

    #[test]
    fn unaided_on_programs_with_and_without_a_slip(
        choices in prop::collection::vec(0..4_usize, 0..200),
        slip in any::<prop::sample::Index>(),
        method in prop::sample::select(&[Method::Slr, Method::Lalr, Method::Lr1][..]),
    ) {
        let table = table_of(&Grammar::from_rules(RULES).unwrap(), method);
        let mut tokens = derive(&choices);
        prop_assert!(unaided(&table, &table.grammar().sentence(&tokens.join(" "))).is_some());
        assert_agrees_unaided(&table, &tokens.join(" "));

        tokens.remove(slip.index(tokens.len()));
        assert_agrees_unaided(&table, &tokens.join(" "));
    }
}

#[test]
fn unaided_on_deep_nesting_and_long_chains() {
    let table = table_of(&Grammar::from_rules(RULES).unwrap(), Method::Lalr);
    for (before, after) in [("( ", " )"), ("x ^ ", ""), ("x ( x , ", " )")] {
        let _input = Input::new(format!("`{before}` and `{after}`, 1,000 times"));
        let text = format!("x = {}x{} ;", before.repeat(1_000), after.repeat(1_000));
        let sentence = table.grammar().sentence(&text);
        assert!(unaided(&table, &sentence) == Some(table.parse(&sentence).unwrap()));
    }
}

#[test]
fn a_cycle_of_reductions_is_given_up() {
    let grammar = Grammar::from_rules([("S", "B"), ("A", "A"), ("A", "x"), ("B", "A")]).unwrap();
    let table = table_of(&grammar, Method::Lalr);
    assert!(unaided(&table, &grammar.sentence("x")).is_none());
}
