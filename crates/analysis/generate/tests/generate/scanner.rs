//! Direct-coded scanners.

use frontend_generate::{GenerateError, scanner};

use crate::languages::{item, read, scanner_of};

fn generate(text: &str) -> Result<String, GenerateError> {
    scanner(&scanner_of(&read(text)), "g")
}

#[test]
fn marks_are_named_in_words() {
    let code = generate("%literals <= (").unwrap();
    insta::assert_snapshot!(item(&code, "pub enum Kind"));
}

#[test]
fn names_that_would_clash_are_numbered() {
    let code = generate("%token a_b x\n%token aB y").unwrap();
    let kinds = item(&code, "pub enum Kind");
    assert!(kinds.contains(" AB,") && kinds.contains(" AB2,"), "{kinds}");
}

#[test]
fn each_state_is_an_arm_of_a_match() {
    let code = generate("%token n [0-9]+").unwrap();
    insta::assert_snapshot!(item(&code, "match state {"));
}

#[test]
fn keywords_are_looked_up_after_the_match() {
    let code = generate("%token id [a-z]+\n%keywords id if").unwrap();
    assert!(code.contains("(Kind::Id, \"if\") => Kind::If,"), "{code}");
}

#[test]
fn keywords_may_be_in_any_case() {
    let code = generate("%token id [a-zA-Z]+\n%keywords id if\n%anycase id").unwrap();
    assert!(
        code.contains("text.eq_ignore_ascii_case(\"if\") => Kind::If,"),
        "{code}"
    );
}

#[test]
fn a_line_end_in_the_name_cannot_end_the_header() {
    let code = scanner(&scanner_of(&read("S -> a")), "a\nb").unwrap();
    assert!(
        code.starts_with(r"// A direct-coded scanner for a\nb, written"),
        "{code}"
    );
}

#[test]
fn trailing_context_is_refused() {
    assert_eq!(generate("%%\na/b return A;"), Err(GenerateError::NotPlain));
}
