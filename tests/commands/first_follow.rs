//! `frontend first-follow`.

use super::transcript;

#[test]
fn scotts_convention() {
    insta::assert_snapshot!(transcript("first-follow calc --convention scott"));
}

#[test]
fn steps_show_each_pass() {
    insta::assert_snapshot!(transcript(
        "first-follow grammar/examples/nullable.bnf --steps"
    ));
}

#[test]
fn why_a_token_is_in_follow() {
    insta::assert_snapshot!(transcript("first-follow calc --why 'FOLLOW(factor) write'"));
}

#[test]
fn why_a_token_is_not_in_follow() {
    insta::assert_snapshot!(transcript("first-follow calc --why ') in FOLLOW(stmt)'"));
}

#[test]
fn why_a_token_is_in_predict() {
    insta::assert_snapshot!(transcript(
        "first-follow calc --why 'PREDICT(term_tail -> ε) )'"
    ));
}

#[test]
fn why_explains_a_whole_set() {
    insta::assert_snapshot!(transcript(
        "first-follow grammar/examples/nullable.bnf --why 'FIRST(Y)'"
    ));
}

#[test]
fn why_a_token_is_not_in_first() {
    insta::assert_snapshot!(transcript(
        "first-follow grammar/examples/nullable.bnf --why 'FIRST(S) c'"
    ));
}

#[test]
fn why_a_nonterminal_is_not_nullable() {
    insta::assert_snapshot!(transcript(
        "first-follow grammar/examples/nullable.bnf --why 'nullable(Y)'"
    ));
}

#[test]
fn two_tokens_of_lookahead() {
    insta::assert_snapshot!(transcript(
        "first-follow grammar/examples/nullable.bnf -k 2"
    ));
}
