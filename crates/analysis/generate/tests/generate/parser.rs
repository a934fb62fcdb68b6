//! Recursive-descent parsers.

use frontend_generate::{GenerateError, parser};
use frontend_notation::Language;

use crate::languages::{item, read, scanner_of};

fn generate(text: &str) -> Result<String, GenerateError> {
    let language = read(text);
    parser(&language, &scanner_of(&language), "g")
}

#[test]
fn each_alternative_is_chosen_by_its_predict_set() {
    let code = generate("S -> ( S ) | ε").unwrap();
    insta::assert_snapshot!(item(&code, "fn parse_s("));
}

#[test]
fn tail_recursion_becomes_a_loop() {
    let code = generate("S -> a S | b").unwrap();
    insta::assert_snapshot!(item(&code, "fn parse_s("));
}

#[test]
fn a_prime_is_spelled_out() {
    let code = generate("E -> a E'\nE' -> b").unwrap();
    assert!(code.contains("fn parse_e_prime("), "{code}");
}

#[test]
fn an_unreachable_nonterminal_gets_no_function() {
    let code = generate("S -> a\nU -> b").unwrap();
    assert!(
        code.contains("fn parse_s(") && !code.contains("fn parse_u("),
        "{code}"
    );
}

#[test]
fn left_recursion_is_refused() {
    assert_eq!(generate("S -> S a | b"), Err(GenerateError::NotLl1));
}

#[test]
fn tokens_without_a_grammar_are_refused() {
    assert_eq!(generate("%token a a"), Err(GenerateError::NoGrammar));
}

#[test]
fn a_grammar_with_no_sentence_is_refused() {
    assert_eq!(generate("S -> a S"), Err(GenerateError::EmptyLanguage));
}

#[test]
fn a_terminal_that_the_scanner_lacks_is_refused() {
    let pair = Language::pair(read("%%\na return A;"), read("%token A B\n%%\ns: A B;"));
    assert_eq!(
        parser(&pair, &scanner_of(&pair), "g"),
        Err(GenerateError::MissingToken("B".to_owned()))
    );
}
