//! However an expression grammar is written, an expression has one tree.
//!
//! The oracle needs no parser. A random tree is written out with the brackets that it needs, and
//! must come back.

use frontend_cfg::{Associativity, Builder, Grammar, Precedence};
use frontend_testkit::{rules, seeded};
use proptest::prelude::*;

use crate::Language;

#[derive(Clone, Debug)]
enum Expression {
    Atom(&'static str),
    Infix(Box<Expression>, &'static str, Box<Expression>),
}

fn level(operator: &str) -> usize {
    match operator {
        "+" | "-" => 1,
        "*" | "/" => 2,
        _ => 3,
    }
}

impl Expression {
    /// Its text, in brackets if its operator is below the `lowest` level.
    fn text(&self, lowest: usize) -> String {
        match self {
            Expression::Atom(atom) => atom.to_string(),
            Expression::Infix(left, operator, right) => {
                let own = level(operator);
                let (on_left, on_right) = if *operator == "^" {
                    (own + 1, own)
                } else {
                    (own, own + 1)
                };
                let text = format!("{} {operator} {}", left.text(on_left), right.text(on_right));
                if own < lowest {
                    format!("( {text} )")
                } else {
                    text
                }
            }
        }
    }

    fn lists(&self) -> String {
        match self {
            Expression::Atom(atom) => atom.to_string(),
            Expression::Infix(left, operator, right) => {
                format!("({operator} {} {})", left.lists(), right.lists())
            }
        }
    }
}

fn expression() -> impl Strategy<Value = Expression> {
    let atom = prop::sample::select(&["a", "b", "c"][..]).prop_map(Expression::Atom);
    atom.prop_recursive(4, 16, 2, |inner| {
        let operator = prop::sample::select(&["+", "-", "*", "/", "^"][..]);
        let join =
            |(left, operator, right)| Expression::Infix(Box::new(left), operator, Box::new(right));
        (inner.clone(), operator, inner).prop_map(join)
    })
}

const GRAMMARS: [&str; 6] = [
    "E → E + T | E - T | T; T → T * P | T / P | P; P → F ^ P | F",
    "E → T X; X → + T X | - T X | ε; T → P Y; Y → * P Y | / P Y | ε; P → F Z; Z → ^ P | ε",
    "E → E A T | T; A → + | -; T → T M P | P; M → * | /; P → F ^ P | F",
    "E → T X; X → A T X | ε; A → + | -; T → P Y; Y → M P Y | ε; M → * | /; P → F Z; Z → ^ F Z | ε",
    // This is what removing left recursion leaves, when it has to substitute first.
    "E → P Y X; X → + P Y X | - P Y X | ε; Y → * P Y | / P Y | ε; P → F ^ P | F",
    "E → T X; X → S X | ε; S → + T | - T; T → T * P | T / P | P; P → F ^ P | F",
];

/// One of the grammars, with its factors and with `%right ^`.
fn grammar(written: &str) -> Grammar {
    let written = format!("{written}; F → ( E ) | a | b | c");
    let mut builder = Builder::from_rules(rules(&written));
    let associativity = Some(Associativity::Right);
    builder.set_precedence(
        "^",
        Precedence {
            level: 0,
            associativity,
        },
    );
    builder.build().unwrap()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn trees_of_expressions_are_the_same_in_every_grammar(expression in expression()) {
        for written in GRAMMARS {
            let language = Language::with_hints(grammar(written), |_, _| {});
            language.assert_tree(&expression.text(0), &expression.lists());
        }
    }
}

#[test]
fn trees_know_their_tokens() {
    let language = Language::with_hints(grammar(GRAMMARS[3]), |_, _| {});
    let tree = language.plan.build(&language.parse("c + ( a - b ) * c"));
    let found: Vec<_> = tree
        .nodes()
        .map(|node| tree.label(node).tokens.clone())
        .collect();
    let wanted = [0..9, 0..1, 2..9, 3..6, 3..4, 5..6, 8..9];
    assert_eq!(
        found, wanted,
        "the tokens of the nodes of `c + ( a - b ) * c`, in preorder"
    );
}

#[test]
fn trees_may_be_very_deep() {
    let language = Language::new("E → x R; R → - x R | ε");
    let ids: Vec<_> = language.grammar.production_ids().collect();
    let productions = [vec![ids[0]], vec![ids[1]; 200_000], vec![ids[2]]].concat();
    let tree = language
        .plan
        .build(&frontend_cfg::ParseTree::from_preorder(productions));
    let depth = tree.nodes().map(|node| tree.depth(node)).max();
    assert_eq!(
        depth,
        Some(200_000),
        "the depth of the tree of 200,000 subtractions"
    );
}
