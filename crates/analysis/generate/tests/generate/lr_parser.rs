//! LR parsers. `frontend-generated` compiles some, and holds them to the table driver.

use frontend_generate::{GenerateError, lr_parser};

use crate::languages::{item, read, scanner_of};

fn generate(text: &str, resolves: bool) -> Result<(String, usize), GenerateError> {
    let language = read(text);
    let (code, conflicts) = lr_parser(&language, &scanner_of(&language), "g", resolves, 1000)?;
    Ok((code, conflicts.shift_reduce))
}

#[test]
fn each_state_is_an_arm_under_its_items() {
    let (code, _) = generate("%left +\nE -> E + E | x", false).unwrap();
    insta::assert_snapshot!(item(&code, "fn action("));
}

#[test]
fn a_grammar_that_merging_spoils_gets_an_lr1_table() {
    let (code, _) = generate("S -> a A d | b B d | a B f | b A f\nA -> c\nB -> c", false).unwrap();
    assert!(code.starts_with("// An LR(1) parser"), "{code}");
}

#[test]
fn conflicts_are_refused_unless_they_are_to_be_resolved() {
    let ambiguous = "E -> E + E | x";
    assert_eq!(generate(ambiguous, false), Err(GenerateError::HasConflicts));
    assert_eq!(generate(ambiguous, true).unwrap().1, 1);
}

#[test]
fn a_parser_that_could_loop_is_refused() {
    assert_eq!(
        generate("S -> A S x | y\nA -> ε", true),
        Err(GenerateError::MayLoop)
    );
}
