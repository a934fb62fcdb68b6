//! `frontend check`.

use super::transcript;

#[test]
fn an_ll1_grammar() {
    insta::assert_snapshot!(transcript("check calc"));
}

#[test]
fn left_recursion() {
    insta::assert_snapshot!(transcript("check sums.bnf"));
}

#[test]
fn a_dangling_else() {
    insta::assert_snapshot!(transcript("check grammar/examples/dangling-else.bnf"));
}

#[test]
fn operators_without_precedence() {
    insta::assert_snapshot!(transcript(
        "check -e 'E -> E + E | E * E | id' --require lalr"
    ));
}

#[test]
fn a_grammar_that_is_lalr_but_not_slr() {
    insta::assert_snapshot!(transcript(
        "check -e 'S -> L = R | R; L -> * R | id; R -> L' --require slr"
    ));
}

#[test]
fn palindromes_are_not_lr1() {
    insta::assert_snapshot!(transcript("check -e 'S -> a S a | b S b | ε'"));
}

#[test]
fn hidden_and_empty_token_rules() {
    insta::assert_snapshot!(transcript("check hidden.bnf"));
}

#[test]
fn a_cycle_and_an_unreachable_rule() {
    insta::assert_snapshot!(transcript(
        "check -e 'S -> A | x; A -> S; B -> B b' --max-errors 3 --require ll1"
    ));
}
