//! The four methods side by side, and how their states are numbered.

use std::collections::{BTreeMap, BTreeSet};

use frontend_cfg::Terminal;
use frontend_lr::{Action, Item, Method};
use frontend_testkit::{seeded, useful_grammar};
use proptest::prelude::*;

use crate::case::{CROSSED, Case, PAIRS, POINTERS, SUMS};

/// Every reduction with its lookahead, by the kernel of its state. States with one kernel merge.
fn reductions_by_core(
    case: &Case,
    method: Method,
) -> BTreeMap<Vec<Item>, BTreeSet<(Terminal, Action)>> {
    let table = case.table(method);
    let mut cores: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for state in table.states() {
        let mut items = table.items(state, &case.sets);
        items.retain(|listed| listed.is_kernel);
        let core = items.iter().map(|listed| listed.item).collect();

        let reductions = cores.entry(core).or_default();
        for terminal in case.grammar.terminals() {
            for action in table.actions(state, terminal) {
                if let Action::Reduce(_) = action {
                    reductions.insert((terminal, action));
                }
            }
        }
    }
    cores
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn lalr_is_canonical_lr1_with_like_states_merged(small in useful_grammar()) {
        let case = Case::random(&small);
        prop_assert_eq!(
            reductions_by_core(&case, Method::Lalr),
            reductions_by_core(&case, Method::Lr1)
        );
    }

    #[test]
    fn both_ways_to_lalr_number_the_states_alike(small in useful_grammar()) {
        let case = Case::random(&small);
        let (merged, _) = case.table(Method::Lr1).merge_cores();
        let efficient = case.table(Method::Lalr);
        prop_assert_eq!(merged.states().len(), efficient.states().len());
        for state in merged.states() {
            prop_assert_eq!(merged.moves(state), efficient.moves(state));
        }
    }
}

#[test]
fn lalr_stands_between_slr_and_canonical_lr1() {
    // The numbers of shift/reduce and of reduce/reduce conflicts.
    for (written, method, expected) in [
        (POINTERS, Method::Slr, (1, 0)),
        (POINTERS, Method::Lalr, (0, 0)),
        (CROSSED, Method::Lalr, (0, 2)),
        (CROSSED, Method::Lr1, (0, 0)),
    ] {
        let case = Case::read(written);
        let counts = case.table(method).conflict_counts();
        let found = (counts.shift_reduce, counts.reduce_reduce);
        assert_eq!(found, expected, "{method}");
    }
}

#[test]
fn the_merged_states_have_the_books_numbers() {
    let (_, groups) = Case::read(PAIRS).table(Method::Lr1).merge_cores();
    let numbers: Vec<Vec<usize>> = groups
        .iter()
        .map(|group| group.iter().map(|state| state.index()).collect())
        .collect();
    assert_eq!(
        numbers,
        [&[0][..], &[1], &[2], &[3, 6], &[4, 7], &[5], &[8, 9]]
    );
}

#[test]
fn a_grammar_that_comes_augmented_is_not_augmented_again() {
    let (plain, augmented) = (Case::read(SUMS), Case::read(&format!("E' → E; {SUMS}")));
    for method in [Method::Lr0, Method::Slr, Method::Lalr, Method::Lr1] {
        assert_eq!(
            augmented.table(method).states().len(),
            plain.table(method).states().len(),
            "{method}"
        );
    }

    let sentence = augmented.grammar.sentence("id");
    let tree = augmented.table(Method::Slr).parse(&sentence).unwrap();
    assert_eq!(augmented.grammar.show(tree.productions()[0]), "E' → E");
}

#[test]
fn a_start_symbol_with_no_prime_or_with_a_use_is_augmented() {
    let unprimed = Case::read("P → S; S → a");
    assert_eq!(unprimed.table(Method::Lr0).states().len(), 4);

    let used = Case::read("S' → S; S → a S' b | c");
    assert_eq!(used.grammar.written_goal(), None);
}
