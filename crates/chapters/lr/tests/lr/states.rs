//! The LR(0) automaton.

use frontend_lr::{Action, Item, Method, Table};
use frontend_testkit::{grammar, seeded};
use proptest::prelude::*;

use crate::case::{Case, SUMS, state_after};
use crate::valid_items::check_automaton;

/// Grammars in which items are found in another order than that of their productions.
const OUT_OF_ORDER: [&str; 3] = [
    // The kernel {A → x •, B → x •} is met twice, in both orders.
    "S → a A | a B | b B | b A; A → x; B → x",
    // The closure meets `B → •` before `A → •`.
    "S → B | A; A → ε; B → ε",
    // The kernel's `B → b •` comes before the `A → •` that the closure adds.
    "S → B; A → ε; B → b | b A",
];

fn check_lr0(case: &Case) {
    let table = case.table(Method::Lr0);
    check_automaton(case, &table);

    for state in table.states() {
        // Only the goal and the items whose dots have moved are in a kernel, and they come first.
        let name = case.show_state(&table, state);
        let mut kernel: Vec<Item> = Vec::new();
        for listed in table.items(state, &case.sets) {
            let belongs = listed.item.dot > 0 || listed.item.production.is_none();
            assert!(
                listed.is_kernel == belongs,
                "the item {} is on the wrong side of the end of the kernel, in {name}\n\
                 `closure` must list the kernel first, and a state must keep only its kernel",
                listed.item.show(&case.grammar)
            );
            if belongs {
                kernel.push(listed.item);
            }
        }
        assert!(kernel.is_sorted(), "the kernel of {name} is not sorted");
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn states_hold_the_valid_items(small in grammar()) {
        check_lr0(&Case::random(&small));
    }
}

#[test]
fn states_keep_their_kernels_and_reductions_sorted() {
    for written in OUT_OF_ORDER {
        check_lr0(&Case::read(written));
    }
}

#[test]
fn states_of_the_expression_grammar_are_the_textbook_twelve() {
    let case = Case::read(SUMS);
    check_lr0(&case);
    let count = case.table(Method::Lr0).states().len();
    assert!(count == 12, "there are {count} states, and not 12");
}

#[test]
fn states_stop_before_a_written_end_marker() {
    let case = Case::read(&format!("S → E $; {SUMS}"));
    let table = case.table(Method::Lr0);
    let count = table.states().len();
    assert!(
        count == 12,
        "there are {count} states, and not 12; `grammar.rest` leaves out the goal's `$`"
    );

    let sum = case.grammar.nonterminal("E").unwrap();
    let state = state_after(&table, &[sum.into()]).expect("the start state has a move on E");
    assert!(
        table
            .actions(state, case.grammar.end())
            .eq([Action::Accept]),
        "in {}, the cell for `$` holds {}, but should accept",
        case.show_state(&table, state),
        case.show_cell(&table, state, case.grammar.end())
    );
}

#[test]
fn states_stop_at_the_limit() {
    let case = Case::read(SUMS);
    let outcome = Table::new(&case.grammar, &case.sets, Method::Lr0, 11);
    assert!(
        outcome.is_err(),
        "the automaton needs 12 states, so a limit of 11 must be an error"
    );
}
