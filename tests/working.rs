//! `--textbook` shows the working that a student would write, and ends where the fast methods do.

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, list};

const EXPRESSIONS: &str =
    "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id\n";

/// Aho, Lam, Sethi and Ullman's Example 4.54.
const TWO_CS: &str = "S -> C C\nC -> c C | d\n";

/// Their Example 4.58, which is LR(1) and not LALR(1).
const NOT_LALR: &str = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c\n";

fn with_grammar(text: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("g.bnf", text);
    sandbox
}

#[test]
fn the_sets_are_tabulated_after_each_round() {
    let command = "first-follow g.bnf --steps --textbook";
    insta::assert_snapshot!(with_grammar(EXPRESSIONS).transcript(&[command]));
}

#[test]
fn the_rounds_are_those_of_the_plain_steps() {
    let sandbox = Sandbox::new();
    for language in ["calc", "json", "pl0"] {
        assert_eq!(
            sandbox.json(&format!("first-follow {language} --steps --textbook")),
            sandbox.json(&format!("first-follow {language} --steps"))
        );
    }
}

#[test]
fn too_many_rounds_are_refused_with_a_way_on() {
    // FIRST climbs this chain one link in each round.
    let mut chain = String::new();
    for link in 0..1200 {
        chain += &format!("A{link} -> A{} x\n", link + 1);
    }
    chain += "A1200 -> y\n";

    let sandbox = with_grammar(&chain);
    let refusal = sandbox
        .expect(2, "first-follow g.bnf --steps --textbook")
        .err;
    assert!(refusal.contains("leave out `--textbook`"), "{refusal}");
    sandbox.expect(0, "first-follow g.bnf --steps");
}

#[test]
fn ten_lr1_states_merge_into_seven() {
    insta::assert_snapshot!(with_grammar(TWO_CS).transcript(&["table g.bnf --states --textbook"]));
}

#[test]
fn a_conflict_that_merging_makes_is_pointed_out() {
    let answer = with_grammar(NOT_LALR).json("table g.bnf --states --textbook");
    let made: Vec<&Value> = list(&answer["merges"])
        .iter()
        .filter(|merge| merge["new_conflicts"] != json!([]))
        .collect();
    assert_eq!(made.len(), 1);
    assert_eq!(made[0]["new_conflicts"], json!(["d", "e"]));
    assert_eq!(list(&made[0]["from"]).len(), 2);
}

#[test]
fn merging_gives_the_usual_table_with_the_same_numbers() {
    let with_precedence = "%left +\n%left *\nE -> E + E | E * E | ( E ) | n\n";
    for grammar in [EXPRESSIONS, TWO_CS, NOT_LALR, with_precedence] {
        let sandbox = with_grammar(grammar);
        let merged = sandbox.json("table g.bnf --states --textbook");
        let usual = sandbox.json("table g.bnf --states --parser lalr");
        assert_eq!(merged["rows"], usual["rows"], "{grammar}");
    }
}

#[test]
fn merges_are_numbered_as_the_table_is_when_precedence_removes_states() {
    // `%left` takes away the shift of the second x, and with it LR(1) states 5 and 7.
    let sandbox = with_grammar("%left x\nS -> A x y | x x z\nA -> x\n");
    let command = "table g.bnf --states --textbook";
    let answer = sandbox.json(command);
    let from: Vec<&Value> = list(&answer["merges"])
        .iter()
        .map(|merge| &merge["from"])
        .collect();
    assert_eq!(json!(from), json!([[0], [1], [2], [3], [4], [6]]));
    assert_eq!(answer["item_sets"][5], answer["lr1_item_sets"][6]);

    let text = sandbox.expect(0, command).out;
    assert!(
        text.contains("removed  5\n            5  6\n      removed  7\n"),
        "{text}"
    );
}

#[test]
fn the_other_lr_tables_have_nothing_to_merge() {
    let sandbox = with_grammar(TWO_CS);
    assert_eq!(
        sandbox.json("table g.bnf --parser slr --states --textbook"),
        sandbox.json("table g.bnf --parser slr --states")
    );
}
