//! Earley's parser, against languages and tree counts found by brute force.

use std::collections::BTreeSet;

use frontend_cfg::{Grammar, ParseTree, Symbol};
use frontend_earley::Parser;
use frontend_repair::{ParseError, SyntaxError};
use frontend_sets::Sets;
use frontend_testkit::{
    Input, assert_accepts, assert_same_set, grammar, quoted, rules, seeded, spaced, words,
};
use proptest::prelude::*;

fn build<S: AsRef<str>>(rules: impl IntoIterator<Item = (S, S)>) -> (Grammar, Parser) {
    let grammar = Grammar::from_rules(rules).unwrap();
    let parser = Parser::new(&grammar, &Sets::new(&grammar).unwrap());
    (grammar, parser)
}

/// The error in a `text` that is no sentence. Finding one needs the chart, but no trees.
fn error_in(grammar: &Grammar, parser: &Parser, text: &str) -> SyntaxError {
    match parser.parse(&grammar.sentence(text)) {
        Err(ParseError::Syntax(mut errors)) => errors.remove(0),
        Err(ParseError::Limit(limit)) => panic!("the chart needs {limit}"),
        Ok(_) => panic!("the chart accepts {}, but should reject it", quoted(text)),
    }
}

/// In the grammar that is `written`, `text` goes wrong after `at` tokens, where `expected` could come.
fn assert_error(written: &str, text: &str, at: usize, expected: &str) {
    let _input = Input::new(written);
    let (grammar, parser) = build(rules(written));
    let error = error_in(&grammar, &parser, text);
    assert!(
        error.at == at,
        "the chart takes {} tokens of `{text}`, but just {at} can begin a sentence",
        error.at
    );

    let found = error.expected.iter().map(|&it| grammar.name(it)).collect();
    let place = format_args!("what could come after {at} tokens of `{text}`");
    assert_same_set(place, &found, &expected.split(' ').collect(), |name| {
        quoted(name)
    });
}

/// Each of the `trees` is a tree of `text`, and no two are the same.
fn assert_trees_of(grammar: &Grammar, text: &str, trees: &[ParseTree]) {
    let mut seen = BTreeSet::new();
    for tree in trees {
        let steps: Vec<String> = tree
            .productions()
            .iter()
            .map(|&id| grammar.show(id))
            .collect();
        let (shown, steps) = (quoted(text), steps.join(", "));
        assert!(
            is_leftmost_derivation(grammar, tree, text),
            "a tree of {shown} has the productions [{steps}], which are no leftmost derivation of it"
        );
        assert!(
            seen.insert(tree.productions()),
            "a tree of {shown} is given twice: [{steps}]"
        );
    }
}

/// Whether the tree's productions, each applied to the leftmost nonterminal, turn the start into `text`.
fn is_leftmost_derivation(grammar: &Grammar, tree: &ParseTree, text: &str) -> bool {
    let mut form = vec![grammar.start().into()];
    for &id in tree.productions() {
        let production = grammar.production(id);
        let is_nonterminal = |symbol: &Symbol| symbol.as_nonterminal().is_some();
        match form.iter().position(is_nonterminal) {
            Some(at) if form[at] == production.head.into() => {
                form.splice(at..=at, production.body.iter().copied());
            }
            _ => return false,
        }
    }
    let names = form.iter().map(|&symbol| grammar.name(symbol));
    names.eq(text.split_whitespace())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn chart_accepts_just_the_language(small in grammar()) {
        let ((grammar, parser), language) = (build(small.rules()), small.language(3));
        for word in words("abc", 3) {
            // No sentence has a `?`. The input could have ended in its place just if the word is one.
            let text = spaced(&word);
            let error = error_in(&grammar, &parser, &format!("{text} ?"));
            let could_end = error.at == word.len() && error.expected.contains(&grammar.end());
            assert_accepts("the chart", &text, could_end, language.contains(&word));
        }
    }

    #[test]
    fn chart_rejects_all_that_is_not_in_the_language(small in grammar()) {
        let ((grammar, parser), language) = (build(small.rules()), small.language(4));
        for word in words("abc", 4).into_iter().filter(|word| !language.contains(word)) {
            let text = spaced(&word);
            let at = error_in(&grammar, &parser, &text).at;

            // It gets at least as far as any short sentence goes along with the word.
            for other in &language {
                let shared = other.chars().zip(word.chars()).take_while(|(a, b)| a == b).count();
                assert!(
                    at >= shared,
                    "the chart stops after {at} tokens of `{text}`, but `{}` is a sentence",
                    spaced(other)
                );
            }
        }
    }

    #[test]
    fn trees_and_errors_are_the_same_with_no_lookahead(small in grammar()) {
        let (grammar, parser) = build(small.rules());
        let by_the_book = parser.clone().by_the_book();
        for word in words("abc", 4) {
            // Of many trees, the two may pick different ones.
            let sentence = grammar.sentence(&spaced(&word));
            let only_tree = |parser: &Parser| {
                let parse = parser.parse(&sentence);
                parse.map(|parse| parse.other_tree.is_none().then_some(parse.tree))
            };
            assert!(only_tree(&parser) == only_tree(&by_the_book), "on {}", quoted(&spaced(&word)));
        }
    }

    #[test]
    fn trees_are_found_and_a_second_just_when_there_is_one(small in grammar()) {
        let ((grammar, parser), ambiguous) = (build(small.rules()), small.ambiguous_sentences(4));
        for word in small.language(4) {
            let text = spaced(&word);
            let Ok(parse) = parser.parse(&grammar.sentence(&text)) else {
                panic!("no tree is found for the sentence {}", quoted(&text));
            };
            assert!(
                parse.other_tree.is_some() || !ambiguous.contains(&word),
                "{} has two trees, but only one is found",
                quoted(&text)
            );

            // If the sentence has only one tree, a second must be wrong or the same.
            let mut trees = vec![parse.tree];
            trees.extend(parse.other_tree);
            assert_trees_of(&grammar, &text, &trees);
        }
    }
}

#[test]
fn chart_is_the_one_that_is_drawn_by_hand() {
    let written = "S → A b | c; A → a | ε";
    let _input = Input::new(written);
    let (grammar, parser) = build(rules(written));
    let columns = parser
        .by_the_book()
        .columns(&grammar.sentence("a b"))
        .unwrap();

    let expected = [
        "S → • A b (0), S → • c (0), A → • a (0), A → • (0), S → A • b (0)",
        "A → a • (0), S → A • b (0)",
        "S → A b • (0)",
    ];
    assert!(
        columns.len() == 3,
        "the chart of `a b` has {} columns",
        columns.len()
    );
    for (number, (found, expected)) in columns.iter().zip(expected).enumerate() {
        let found = found.iter().map(String::as_str).collect();
        let place = format_args!("column {number} of the chart of `a b`");
        assert_same_set(place, &found, &expected.split(", ").collect(), |item| {
            quoted(item)
        });
    }
}

#[test]
fn chart_says_what_was_expected() {
    assert_error("S → A A x | A; A → a | ε", "a y", 1, "x a $");
}

#[test]
fn chart_predicts_no_useless_production() {
    assert_error("S → a B | a c; B → b B", "a b", 1, "c");
}

#[test]
fn chart_of_a_long_right_recursive_list_fits_the_budget() {
    // Unless the next token rules it out, each column completes every list that is still open.
    let _input = Input::new("L → a L | a, on 20,000 tokens");
    let (grammar, parser) = build(rules("L → a L | a"));
    let error = error_in(&grammar, &parser, &("a ".repeat(20_000) + "?"));
    assert_eq!(error.at, 20_000, "the place of the error");
}

#[test]
fn trees_come_up_to_the_number_asked_for() {
    // The trees of `a` have different roots. Two trees of `a b` each differ from the first in one place.
    let at_the_root = "S → A | B | C; A → a; B → a; C → a";
    let further_down = "S → A B; A → a | C; B → b | D; C → a; D → b";
    for (written, text) in [(at_the_root, "a"), (further_down, "a b")] {
        let _input = Input::new(written);
        let (grammar, parser) = build(rules(written));
        for most in 1..=3 {
            let trees = parser.trees(&grammar.sentence(text), most).unwrap();
            let count = trees.len();
            assert!(
                count == most,
                "{most} trees of `{text}` were asked for, and {count} given"
            );
            assert_trees_of(&grammar, text, &trees);
        }
    }
}

#[test]
fn trees_of_long_right_recursive_lists_fit_the_budget() {
    let _input = Input::new("P → L $$; L → a L | ε, on 20,000 tokens");
    let (grammar, parser) = build(rules("P → L $$; L → a L | ε"));
    match parser.parse(&grammar.sentence(&"a ".repeat(20_000))) {
        Ok(parse) => assert_eq!(parse.tree.productions().len(), 20_002, "the tree's size"),
        Err(error) => panic!("{error}"),
    }
}
