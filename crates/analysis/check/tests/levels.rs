//! Precedence written out as levels, against the LALR(1) parser that obeys the declarations; and
//! factoring by substitution, against languages found by brute force.

use frontend_cfg::{
    Associativity, Builder, Grammar, Node, ParseTree, Precedence, Symbol, Transformation,
};
use frontend_check::{Class, Classes, factor_by_substitution};
use frontend_lr::Method;
use frontend_testkit::{Input, rules, seeded, spaced, useful_grammar, words};
use frontend_token::{Span, Tree};
use proptest::prelude::*;

/// Bodies for `E`. Among them are prefix, postfix and ternary operators, and a dangling else.
const BODIES: [&str; 9] = [
    "E + E",
    "E * E",
    "+ E",
    "* E",
    "E *",
    "E + E : E",
    "i E",
    "i E : E",
    "B",
];
const OPERATORS: [&str; 4] = ["+", "*", ":", "i"];
const ASSOCIATIVITIES: [Associativity; 3] = [
    Associativity::Left,
    Associativity::Right,
    Associativity::Neither,
];

fn declared(written: &str, precedences: &[(&str, Precedence)]) -> Grammar {
    let mut builder = Builder::from_rules(rules(written));
    for &(name, precedence) in precedences {
        builder.set_precedence(name, precedence);
    }
    builder.build().unwrap()
}

fn precedence(level: usize, associativity: Associativity) -> Precedence {
    Precedence {
        level,
        associativity: Some(associativity),
    }
}

fn lines(grammar: &Grammar) -> Vec<String> {
    grammar
        .production_ids()
        .map(|id| grammar.show(id))
        .collect()
}

/// How a tree groups its tokens: the depth of each leaf, with unit productions left out.
fn grouping(grammar: &Grammar, tree: &ParseTree) -> Vec<(usize, String)> {
    let tree = Tree::from_preorder(tree.nodes(grammar));
    let mut depths = vec![0; tree.nodes().len()];
    let mut shown = Vec::new();
    for node in tree.nodes() {
        let depth = depths[node.index()];
        let is_unit = match *tree.label(node) {
            Node::Branch(id) => matches!(grammar.production(id).body[..], [Symbol::Nonterminal(_)]),
            Node::Leaf { terminal, .. } => {
                shown.push((depth, grammar.name(terminal).to_owned()));
                continue;
            }
        };
        for child in tree.children(node) {
            depths[child.index()] = depth + usize::from(!is_unit);
        }
    }
    shown
}

#[test]
fn two_levels_come_out_as_in_the_book() {
    let left = |level| precedence(level, Associativity::Left);
    let grammar = declared(
        "E → E + E | E * E | ( E ) | id",
        &[("+", left(0)), ("*", left(1))],
    );
    let (levels, _) = grammar
        .transform(Transformation::WriteOutPrecedence)
        .unwrap();
    let wanted = [
        "E → E + E1",
        "E → E1",
        "E1 → E1 * E2",
        "E1 → E2",
        "E2 → ( E )",
        "E2 → id",
    ];
    assert_eq!(lines(&levels), wanted);
}

#[test]
fn juxtaposition_gets_a_level_too() {
    let mut builder = Builder::new();
    let head = builder.nonterminal("E");
    for (level, name) in ["or", "id", "*"].into_iter().enumerate() {
        builder.set_precedence(name, precedence(level, Associativity::Left));
    }
    for body in ["E or E", "E E", "E *", "id"] {
        let symbols = body.split(' ').map(|name| builder.symbol(name)).collect();
        let id = builder.production(head, symbols, Span::default());
        if body == "E E" {
            builder.set_production_precedence(id, Some(precedence(1, Associativity::Left)));
        }
    }

    let (levels, _) = builder
        .build()
        .unwrap()
        .transform(Transformation::WriteOutPrecedence)
        .unwrap();
    let wanted = [
        "E → E or E1",
        "E → E1",
        "E1 → E1 E2",
        "E1 → E2",
        "E2 → E2 *",
        "E2 → id",
    ];
    assert_eq!(lines(&levels), wanted);
}

#[test]
fn a_nonassociative_dangling_else_keeps_its_conflict() {
    // Yacc rejects `i x : x`. Levels cannot say so, and must not look as if they did.
    let tied = precedence(0, Associativity::Neither);
    let grammar = declared("E → i E | i E : E | x", &[("i", tied), (":", tied)]);
    let (levels, _) = grammar
        .transform(Transformation::WriteOutPrecedence)
        .unwrap();
    let classes = Classes::owning(levels, 10_000).unwrap();
    assert!(!classes.allows(Class::LALR, false).unwrap());
}

#[test]
fn a_hidden_common_prefix_is_factored() {
    let grammar = Grammar::from_rules(rules("S → a | b C; C → S | a d")).unwrap();
    let (factored, _) = factor_by_substitution(&grammar).unwrap();
    assert_eq!(
        lines(&factored),
        [
            "S → a",
            "S → b C",
            "C → a C'",
            "C → b C",
            "C' → ε",
            "C' → d"
        ]
    );
}

#[test]
fn a_language_with_no_ll1_grammar_is_given_up() {
    let grammar = Grammar::from_rules(rules("S → A | B; A → a A b | c; B → a B d | e")).unwrap();
    assert!(factor_by_substitution(&grammar).is_none());
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn levels_give_the_trees_that_yacc_does(
        bodies in prop::sample::subsequence(&BODIES[..], 1..4),
        levels in prop::array::uniform4(0..3_usize),
        kinds in prop::array::uniform3(0..3_usize),
    ) {
        let written = format!("E → {} | x; B → E : E", bodies.join(" | "));
        let rank = |(name, level): (&'static str, usize)| (name, precedence(level, ASSOCIATIVITIES[kinds[level]]));
        let precedences: Vec<(&str, Precedence)> = OPERATORS.into_iter().zip(levels).map(rank).collect();
        let _input = Input::new(format!("{written} with {precedences:?}"));

        let before = Classes::owning(declared(&written, &precedences), 10_000).unwrap();
        let (rewritten, _) = before.grammar().transform(Transformation::WriteOutPrecedence).unwrap();
        let after = Classes::owning(rewritten, 10_000).unwrap();

        // The levels can always say what precedence does for plain operators.
        let is_exact = after.allows(Class::LALR, false).unwrap();
        let is_plain = !bodies.iter().any(|body| body.contains(':') || *body == "E *");
        prop_assert!(is_exact || !is_plain, "conflicts are left in {:?}", lines(after.grammar()));

        // Grow every string that can begin a sentence, up to seven tokens.
        let mut work_list = vec![String::new()];
        while is_exact && let Some(word) = work_list.pop() {
            let parse = |classes: &Classes<'_>| {
                let grammar = classes.grammar();
                let tree = classes.lr(Method::Lalr, true).unwrap().parse(&grammar.sentence(&spaced(&word)));
                tree.ok().map(|tree| grouping(grammar, &tree))
            };
            if word.ends_with(['x', '*']) {
                prop_assert_eq!(parse(&after), parse(&before), "the tree of `{}`", &word);
            }
            if word.len() < 7 {
                let next = |token: char| format!("{word}{token}");
                let longer = "x+*:i".chars().map(next);
                work_list.extend(longer.filter(|longer| begins_a_sentence(&before, longer)));
            }
        }
    }

    #[test]
    fn substitution_keeps_the_language(small in useful_grammar()) {
        let grammar = Grammar::from_rules(small.rules()).unwrap();
        let (grammar, _) = grammar.transform(Transformation::RemoveLeftRecursion).unwrap();
        if let Some((factored, _)) = factor_by_substitution(&grammar) {
            let classes = Classes::owning(factored, 10_000).unwrap();
            prop_assert!(classes.ll1().conflicts().is_empty());

            let language = small.language(4);
            for word in words("abc", 4) {
                let sentence = classes.grammar().sentence(&spaced(&word));
                prop_assert_eq!(classes.ll1().parse(&sentence).is_ok(), language.contains(&word), "on `{}`", &word);
            }
        }
    }
}

/// Whether the rules alone, without precedence, let a sentence begin with `word`.
fn begins_a_sentence(classes: &Classes<'_>, word: &str) -> bool {
    let parser = frontend_earley::Parser::new(classes.grammar(), classes.sets());
    match parser.parse(&classes.grammar().sentence(&spaced(word))) {
        Err(frontend_repair::ParseError::Syntax(errors)) => errors[0].at == word.len(),
        _ => true,
    }
}
