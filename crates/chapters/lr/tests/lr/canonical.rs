//! The canonical LR(1) automaton.

use frontend_lr::Method;
use frontend_testkit::{grammar, seeded};
use proptest::prelude::*;

use crate::case::{CROSSED, Case, PAIRS, POINTERS, SUMS};
use crate::driver::check_language;
use crate::valid_items::check_automaton;

#[test]
fn canonical_items_get_lookaheads_that_come_late() {
    // In each, A gets `y` only after its items may already have passed on `x`.
    for written in [
        "S → A x | B y; A → C; B → A; C → c",
        "S → B y | A x; A → C; B → A; C → c",
        "S → A x; A → C | A y; C → D; D → d",
    ] {
        let case = Case::read(written);
        check_automaton(&case, &case.table(Method::Lr1));
    }
}

#[test]
fn canonical_items_look_past_what_is_nullable() {
    let case = Case::read("S → A B B | A B x; A → a; B → b | ε");
    check_automaton(&case, &case.table(Method::Lr1));
}

#[test]
fn canonical_tables_have_the_textbook_sizes() {
    for (written, expected) in [(PAIRS, 10), (POINTERS, 14), (CROSSED, 14), (SUMS, 22)] {
        let case = Case::read(written);
        let table = case.table(Method::Lr1);
        check_automaton(&case, &table);

        let count = table.states().len();
        assert!(
            count == expected,
            "there are {count} LR(1) states, and not {expected}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn canonical_states_hold_the_valid_items(small in grammar()) {
        let case = Case::random(&small);
        check_automaton(&case, &case.table(Method::Lr1));
    }

    #[test]
    fn canonical_tables_accept_the_language(small in grammar()) {
        check_language(&small, Method::Lr1);
    }
}
