//! The commands that rewrite and compare: `transform`, `generate`, `diff` and `equiv`.

use super::transcript;

#[test]
fn transform_removes_left_recursion() {
    insta::assert_snapshot!(transcript("transform sums.bnf"));
}

#[test]
fn transform_removes_hidden_left_recursion() {
    insta::assert_snapshot!(transcript("transform -e 'S -> B S a | b; B -> c | ε'"));
}

#[test]
fn transform_to_chomsky_normal_form() {
    insta::assert_snapshot!(transcript("transform -e 'S -> a S b | ε' --apply cnf"));
}

#[test]
fn diff_of_a_grammar_with_itself() {
    insta::assert_snapshot!(transcript(
        "diff grammar/examples/nested.bnf grammar/examples/nested.bnf"
    ));
}

#[test]
fn diff_of_different_languages() {
    insta::assert_snapshot!(transcript(
        "diff grammar/examples/follow.bnf grammar/examples/nullable.bnf"
    ));
}

#[test]
#[ignore = "slow"]
fn diff_of_two_grammars_for_one_language() {
    insta::assert_snapshot!(transcript("diff calc calc-lr"));
}

#[test]
fn equiv_gives_a_string_that_tells_regexes_apart() {
    insta::assert_snapshot!(transcript("equiv '(a|b)*' 'a*b*'"));
}

#[test]
fn generate_writes_a_lalrpop_grammar() {
    insta::assert_snapshot!(transcript("generate lalrpop grammar/examples/layered.bnf"));
}
