//! LALRPOP grammars.

use frontend_generate::{GenerateError, lalrpop};

use crate::languages::read;

fn generate(text: &str) -> Result<String, GenerateError> {
    lalrpop(&read(text), "g", 1000)
}

#[test]
fn left_recursion_and_epsilon_are_kept() {
    insta::assert_snapshot!(generate("L -> L a | ε").unwrap());
}

#[test]
fn a_keyword_is_in_a_tier_above_its_token() {
    insta::assert_snapshot!(generate("%token id [a-z]+\n%keywords id if\nS -> if id").unwrap());
}

#[test]
fn the_result_reads_back_as_the_same_productions() {
    let language = read(&generate("S -> ( S ) | x").unwrap());
    let grammar = language.grammar().unwrap();
    let shown: Vec<String> = grammar
        .production_ids()
        .map(|id| grammar.show(id))
        .collect();
    assert_eq!(shown, ["S → ( S )", "S → x"]);
}

#[test]
fn an_ambiguous_grammar_is_refused_despite_its_precedences() {
    assert_eq!(
        generate("%left +\nE -> E + E | n"),
        Err(GenerateError::NotLr1)
    );
}

#[test]
fn nested_comments_are_refused() {
    assert_eq!(
        generate("%nested c \"(*\" \"*)\"\nS -> a"),
        Err(GenerateError::Nesting)
    );
}
