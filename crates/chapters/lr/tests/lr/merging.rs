//! LALR(1) by merging. No test here depends on how the LR(1) states are numbered.

use std::collections::BTreeSet;

use frontend_lr::{Method, StateId, Table};
use frontend_testkit::{quoted, seeded, useful_grammar};
use proptest::prelude::*;

use crate::case::{CROSSED, Case, PAIRS, POINTERS, state_after, ways_in};
use crate::valid_items::{Items, check_items, check_reductions, items_of};

/// Each LR(1) state is in one group, with just the others that have its core.
fn check_groups(case: &Case, canonical: &Table, groups: &[Vec<StateId>]) {
    // A state's name is its kernel without the lookaheads, which is to say its core.
    let core = |state: StateId| case.show_state(canonical, state);
    let mut cores = BTreeSet::new();
    for group in groups {
        let first = core(*group.first().expect("no group may be empty"));
        for &member in group {
            let other = core(member);
            assert!(other == first, "{first} and {other} are in one group");
        }
        assert!(cores.insert(first.clone()), "two groups have {first}");
    }

    let members = groups.concat();
    for state in canonical.states() {
        let count = members.iter().filter(|&&member| member == state).count();
        assert!(count == 1, "{} is in {count} groups", core(state));
    }
    assert!(
        groups.is_sorted_by_key(|group| group.iter().min()),
        "the groups are not in the order of their first states"
    );
}

/// Each merged state has the lookaheads of all its group, and moves to where they all move.
fn check_merged_states(case: &Case, canonical: &Table, merged: &Table, groups: &[Vec<StateId>]) {
    for (state, group) in merged.states().zip(groups) {
        let name = format!("the merged {}", case.show_state(canonical, group[0]));
        let mut expected = Items::new();
        for &member in group {
            for (item, lookaheads) in items_of(case, canonical, member) {
                expected.entry(item).or_default().extend(lookaheads);
            }
        }
        check_items(case, merged, state, &expected, &name);
        check_reductions(case, merged, state);

        for &(symbol, old_target) in canonical.moves(group[0]) {
            let target = merged.next(state, symbol);
            let target_group = target.and_then(|target| groups.get(target.index()));
            assert!(
                target_group.is_some_and(|members| members.contains(&old_target)),
                "in {name}, the move on {} should lead to the merged {}",
                quoted(case.grammar.name(symbol)),
                case.show_state(canonical, old_target)
            );
        }
    }
}

/// Merges the LR(1) states, and checks the result.
fn checked_merge(case: &Case) -> Table {
    let canonical = case.table(Method::Lr1);
    let (merged, groups) = canonical.merge_cores();
    check_groups(case, &canonical, &groups);
    check_merged_states(case, &canonical, &merged, &groups);

    // `lalr.rs` finds the same cells by another method.
    let efficient = case.table(Method::Lalr);
    for (state, way) in ways_in(&merged) {
        let twin = state_after(&efficient, &way).expect("both tables have the LR(0) moves");
        for lookahead in case.grammar.terminals() {
            let found = case.show_cell(&merged, state, lookahead);
            let expected = case.show_cell(&efficient, twin, lookahead);
            assert!(
                found == expected,
                "in the merged {}, the cell for {} holds {found}\nbut should hold {expected}",
                case.show_state(&merged, state),
                case.show_terminal(lookahead)
            );
        }
    }
    merged
}

#[test]
fn merging_comes_to_the_textbook_sizes() {
    for (written, expected) in [(PAIRS, 7), (POINTERS, 10)] {
        let case = Case::read(written);
        let count = checked_merge(&case).states().len();
        assert!(
            count == expected,
            "there are {count} merged states, and not {expected}"
        );
    }
}

#[test]
fn merging_may_add_a_conflict_between_reductions() {
    let case = Case::read(CROSSED);
    let count = checked_merge(&case).conflict_counts().reduce_reduce;
    assert!(
        count == 2,
        "there are {count} reduce/reduce conflicts, but `d` and `e` should each have one"
    );
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn merging_gives_the_table_that_the_efficient_method_gives(small in useful_grammar()) {
        checked_merge(&Case::random(&small));
    }
}
