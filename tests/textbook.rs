//! The worked examples of Scott's and Thain's chapters, which must come out as they are printed there.

use serde_json::Value;

use crate::sandbox::{Sandbox, list, words};

fn transcript(line: &str) -> String {
    Sandbox::new().transcript(&[line])
}

/// How many states the DFA has after the subset construction, and after minimisation.
fn state_counts(regex: &str) -> [Value; 2] {
    let sandbox = Sandbox::new();
    ["dfa", "min"].map(|stage| {
        sandbox.json(&format!("automaton '{regex}' --stage {stage}"))["states"].clone()
    })
}

fn equiv_status(left: &str, right: &str) -> i32 {
    Sandbox::new()
        .run(&format!("equiv '{left}' '{right}'"))
        .status
}

#[test]
fn cat_or_cow_shrinks_from_seven_states_to_five() {
    assert_eq!(state_counts("a(cat|cow)*"), [7, 5]);
}

#[test]
fn decimals_shrink_from_seven_states_to_four() {
    assert_eq!(state_counts(r"d*(\.d|d\.)d*"), [7, 4]);
}

#[test]
fn ends_in_abb_shrinks_from_five_states_to_four() {
    assert_eq!(state_counts("(a|b)*abb"), [5, 4]);
}

#[test]
fn cat_or_cow_step_by_step() {
    insta::assert_snapshot!(transcript("automaton 'a(cat|cow)*' --steps"));
}

#[test]
fn decimals_step_by_step() {
    insta::assert_snapshot!(transcript(r"automaton 'd*(\.d|d\.)d*' --steps"));
}

#[test]
fn ends_in_abb_step_by_step() {
    insta::assert_snapshot!(transcript("automaton '(a|b)*abb' --steps"));
}

#[test]
fn an_nfa_runs_on_sets_of_states() {
    insta::assert_snapshot!(transcript("automaton 'a*(ab|ac)' --stage nfa --run aaac"));
}

#[test]
fn a_keyword_among_names_and_numbers() {
    insta::assert_snapshot!(transcript("automaton 'for | [a-z]+ | [xb]?[0-9]+'"));
}

#[test]
fn repeats_inside_and_after_a_choice() {
    insta::assert_snapshot!(transcript("automaton 'a (bc*d | ed) d*'"));
}

#[test]
fn a_repeat_of_overlapping_choices() {
    insta::assert_snapshot!(transcript("automaton '(a*b | b*a | ba)*'"));
}

#[test]
fn the_calculators_scanner() {
    insta::assert_snapshot!(transcript("automaton --lang calc"));
}

#[test]
fn alternation_is_associative() {
    assert_eq!(equiv_status("a|(b|c)", "(a|b)|c"), 0);
}

#[test]
fn alternation_is_commutative() {
    assert_eq!(equiv_status("a|b", "b|a"), 0);
}

#[test]
fn concatenation_distributes_over_alternation() {
    assert_eq!(equiv_status("a(b|c)", "ab|ac"), 0);
}

#[test]
fn closure_is_idempotent() {
    assert_eq!(equiv_status("a**", "a*"), 0);
}

#[test]
fn the_calculators_sets() {
    let sets = Sandbox::new().json("first-follow calc");
    let row = |entry: &Value| format!("{} | {}", words(&entry["first"]), words(&entry["follow"]));
    let rows: Vec<String> = list(&sets["nonterminals"])
        .iter()
        .map(row)
        .map(|row| {
            row.replace("$$ id read write", "S")
                .replace("id ( number", "V")
        })
        .collect();
    let book = [
        "S | ",
        "id read write | $$",
        "id read write | S",
        "V | S )",
        "+ - | S )",
        "V | S ) + -",
        "* / | S ) + -",
        "V | S ) + - * /",
        "+ - | V",
        "* / | V",
    ];
    assert_eq!(rows, book);
}

#[test]
fn derivations_of_an_ambiguous_expression_take_seven_steps() {
    let sandbox = Sandbox::with_grammars();
    for order in ["leftmost", "rightmost"] {
        let parse = sandbox.json(&format!("parse -e 'slope * x + intercept' -l grammar/examples/ambiguous.bnf --show derivation --order {order}"));
        assert_eq!(
            (list(&parse["derivation"]).len(), &parse["ambiguous"]),
            (7, &true.into())
        );
    }
}
