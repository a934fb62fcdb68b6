//! `frontend table`.

use super::transcript;

#[test]
fn an_ll1_table() {
    insta::assert_snapshot!(transcript("table calc"));
}

#[test]
fn an_slr_table_with_its_states() {
    insta::assert_snapshot!(transcript("table sums.bnf --parser slr --states"));
}

#[test]
fn a_canonical_lr1_table_with_its_states() {
    insta::assert_snapshot!(transcript(
        "table -e 'S -> C C; C -> c C | d' --parser lr1 --states"
    ));
}
