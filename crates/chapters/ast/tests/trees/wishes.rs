//! What the user can change.

use frontend_ast::Hints;
use frontend_cfg::{Grammar, Symbol};
use frontend_testkit::rules;

use crate::Language;

const GRAMMAR: &str = "S → let L in E; L → L , D | D; D → x = E; E → - E | ( E ) | N; N → 1";
const PROGRAM: &str = "let x = - 1 in ( 1 )";

fn language(adjust: impl Fn(&Grammar, &mut Hints)) -> Language {
    Language::with_hints(Grammar::from_rules(rules(GRAMMAR)).unwrap(), adjust)
}

fn symbol(grammar: &Grammar, name: &str) -> Symbol {
    match grammar.nonterminal(name) {
        Some(nonterminal) => nonterminal.into(),
        None => grammar.terminal(name).unwrap().into(),
    }
}

#[test]
fn trees_hold_what_is_kept() {
    for (name, wanted) in [
        ("L", "(let (L (= x (- 1))) 1)"),
        ("N", "(let (= x (- (N 1))) (N 1))"),
        ("in", "(let (= x (- 1)) in 1)"),
    ] {
        language(|grammar, hints| hints.keep(symbol(grammar, name))).assert_tree(PROGRAM, wanted);
    }
}

#[test]
fn trees_lack_what_is_dropped() {
    for (name, wanted) in [
        ("D", "(let (D x (- 1)) 1)"),
        ("-", "(let (= x 1) 1)"),
        ("=", "(let (D x (- 1)) 1)"),
    ] {
        language(|grammar, hints| hints.drop(symbol(grammar, name))).assert_tree(PROGRAM, wanted);
    }
}

#[test]
fn trees_take_the_names_that_are_given() {
    let named = language(|grammar, hints| {
        hints.name_head(grammar.nonterminal("D").unwrap(), "binding");
        hints.name_production(
            grammar.alternatives(grammar.nonterminal("E").unwrap())[1],
            "brackets",
        );
    });
    named.assert_tree(PROGRAM, "(let (binding x (- 1)) (brackets 1))");
}

#[test]
fn trees_give_a_tail_the_name_of_its_rule() {
    let grammar = Grammar::from_rules(rules("E → x R; R → + x R | ε")).unwrap();
    let named = Language::with_hints(grammar, |grammar, hints| {
        hints.name_head(grammar.start(), "sum")
    });
    named.assert_tree("x + x + x", "(sum (sum x x) x)");
}
