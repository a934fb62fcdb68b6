//! `frontend tokens`.

use super::transcript;

#[test]
fn stray_characters_and_an_open_comment_are_errors() {
    insta::assert_snapshot!(transcript("tokens -e 'x := fi&st − “1” /* y' --all"));
}

#[test]
fn count_gives_a_total_for_each_kind() {
    insta::assert_snapshot!(transcript("tokens grammar/samples/calc/sum.calc --count"));
}

#[test]
fn trace_shows_the_scanner_backing_up() {
    insta::assert_snapshot!(transcript("tokens -e '3..5 If' -l pascal --trace"));
}

#[test]
fn trace_shows_which_rule_wins_a_tie() {
    insta::assert_snapshot!(transcript("tokens -e 'if' -l hidden.bnf --trace"));
}

#[test]
fn a_number_over_its_maximum_is_an_error() {
    insta::assert_snapshot!(transcript("tokens -e '9999999999' -l pl0"));
}
