//! The ordered parser, against languages found by brute force and against plain backtracking.

use frontend_cfg::{
    Associativity, Builder, Grammar, ParseTree, Precedence, ProductionId, Symbol, Terminal,
};
use frontend_ordered::Parser;
use frontend_repair::ParseError;
use frontend_sets::Sets;
use frontend_testkit::{grammar, seeded, spaced, words};
use frontend_token::Span;
use proptest::prelude::*;

fn parser_for(grammar: &Grammar) -> Option<Parser> {
    Parser::new(grammar, &Sets::new(grammar).unwrap())
}

/// The first leftmost derivation of `tokens` from `form` that plain backtracking finds.
fn backtrack(grammar: &Grammar, form: &[Symbol], tokens: &[Terminal]) -> Option<Vec<ProductionId>> {
    match form.split_first() {
        None => tokens.is_empty().then(Vec::new),
        Some((&Symbol::Terminal(wanted), rest)) => {
            backtrack(grammar, rest, tokens.strip_prefix(&[wanted])?)
        }
        Some((&Symbol::Nonterminal(head), rest)) => {
            grammar.alternatives(head).iter().find_map(|&id| {
                let form = [&grammar.production(id).body[..], rest].concat();
                Some([vec![id], backtrack(grammar, &form, tokens)?].concat())
            })
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn just_the_sentences_are_accepted(small in grammar()) {
        let (grammar, language) = (Grammar::from_rules(small.rules()).unwrap(), small.language(4));
        if let Some(parser) = parser_for(&grammar) {
            for word in words("abc", 4) {
                let sentence = grammar.sentence(&spaced(&word));
                let leaves = parser.parse(&sentence).ok().map(|tree| tree.sentence(&grammar));
                prop_assert_eq!(leaves, language.contains(&word).then_some(sentence), "on {:?}", word);
            }
        }
    }

    #[test]
    fn the_tree_is_the_first_that_backtracking_finds(small in grammar()) {
        let grammar = Grammar::from_rules(small.rules()).unwrap();
        if grammar.left_recursions().is_empty() {
            let parser = parser_for(&grammar).unwrap();
            for word in small.language(5) {
                let sentence = grammar.sentence(&spaced(&word));
                let first = backtrack(&grammar, &[grammar.start().into()], &sentence).unwrap();
                prop_assert_eq!(parser.parse(&sentence).unwrap(), ParseTree::from_preorder(first));
            }
        }
    }
}

/// The operators of the tree of `text`, in preorder.
fn in_prefix_form(text: &str) -> String {
    let (left, right) = (Some(Associativity::Left), Some(Associativity::Right));
    let mut builder = Builder::new();
    let head = builder.nonterminal("E");
    for (level, (body, associativity)) in [
        ("E + E", left),
        ("E * E", left),
        ("- E", right),
        ("E ^ E", right),
        ("E !", left),
        ("x", None),
    ]
    .into_iter()
    .enumerate()
    {
        let body = body.split(' ').map(|name| builder.symbol(name)).collect();
        let id = builder.production(head, body, Span::default());
        builder.set_production_precedence(
            id,
            Some(Precedence {
                level,
                associativity,
            }),
        );
    }

    let grammar = builder.build().unwrap();
    let tree = parser_for(&grammar)
        .unwrap()
        .parse(&grammar.sentence(&spaced(text)))
        .unwrap();
    let sign = |&id: &ProductionId| grammar.name(grammar.production(id).last_terminal().unwrap());
    tree.productions().iter().map(sign).collect()
}

#[test]
fn operators_group_by_their_levels() {
    assert_eq!(in_prefix_form("x+x*x+x"), "++x*xxx");
    assert_eq!(in_prefix_form("x^x^x"), "^x^xx");
    assert_eq!(in_prefix_form("-x^x!*x"), "*-^x!xx");
    assert_eq!(in_prefix_form("x^-x+x"), "+^x-xx");
}

#[test]
fn an_error_says_what_was_expected() {
    let grammar = Grammar::from_rules([("S", "A A x"), ("S", "A"), ("A", "a"), ("A", "")]).unwrap();
    let Err(ParseError::Syntax(errors)) = parser_for(&grammar)
        .unwrap()
        .parse(&grammar.sentence("a y"))
    else {
        panic!("accepted")
    };
    assert_eq!(errors[0].at, 1);
    assert_eq!(grammar.spell_all(&errors[0].expected), "x a $");
}

#[test]
fn long_lists_and_deep_brackets_fit_the_budget() {
    let rules = [("S", "( S )"), ("S", "L a"), ("L", "a L"), ("L", "")];
    let grammar = Grammar::from_rules(rules).unwrap();
    let text = ["( ", "a ", ") "]
        .map(|token| token.repeat(20_000))
        .concat();
    let tree = parser_for(&grammar)
        .unwrap()
        .parse(&grammar.sentence(&text))
        .unwrap();
    assert_eq!(tree.productions().len(), 40_001);
}

#[test]
fn indirect_left_recursion_has_no_parser() {
    let grammar = Grammar::from_rules([("A", "B a"), ("B", "A b"), ("B", "b")]).unwrap();
    assert!(parser_for(&grammar).is_none());
}
