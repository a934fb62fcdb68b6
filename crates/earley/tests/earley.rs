//! Earley's parser, against languages and tree counts found by brute force.

use frontend_cfg::Grammar;
use frontend_earley::Parser;
use frontend_repair::ParseError;
use frontend_sets::Sets;
use frontend_testkit::{grammar, seeded, spaced, words};
use proptest::prelude::*;

fn build<S: AsRef<str>>(rules: impl IntoIterator<Item = (S, S)>) -> (Grammar, Parser) {
    let grammar = Grammar::from_rules(rules).unwrap();
    let parser = Parser::new(&grammar, &Sets::new(&grammar).unwrap());
    (grammar, parser)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn chart_rejects_all_that_is_not_in_the_language(small in grammar()) {
        let ((grammar, parser), language) = (build(small.rules()), small.language(4));
        for word in words("abc", 4).into_iter().filter(|word| !language.contains(word)) {
            let Err(ParseError::Syntax(errors)) = parser.parse(&grammar.sentence(&spaced(&word)))
            else {
                return Err(TestCaseError::fail(format!("{word:?} was accepted")));
            };
            // It gets at least as far as any short sentence goes along with the word.
            let shared = |other: &String| {
                other.chars().zip(word.chars()).take_while(|(a, b)| a == b).count()
            };
            prop_assert!(
                errors[0].at >= language.iter().map(shared).max().unwrap_or(0),
                "on {:?}",
                word
            );
        }
    }

    #[test]
    fn trees_are_found_and_a_second_just_when_there_is_one(small in grammar()) {
        let ((grammar, parser), ambiguous) = (build(small.rules()), small.ambiguous_sentences(4));
        for word in small.language(4) {
            let sentence = grammar.sentence(&spaced(&word));
            let parse = parser
                .parse(&sentence)
                .map_err(|_| TestCaseError::fail(format!("{word:?} was rejected")))?;
            prop_assert_eq!(parse.other_tree.is_some(), ambiguous.contains(&word), "on {:?}", word);
            for tree in [Some(parse.tree), parse.other_tree].into_iter().flatten() {
                prop_assert_eq!(&tree.sentence(&grammar), &sentence);
            }
        }
    }
}

#[test]
fn chart_says_what_was_expected() {
    let (grammar, parser) = build([("S", "A A x"), ("S", "A"), ("A", "a"), ("A", "")]);
    let Err(ParseError::Syntax(errors)) = parser.parse(&grammar.sentence("a y")) else {
        panic!("accepted")
    };
    assert_eq!(
        (
            errors[0].at,
            grammar.spell_all(&errors[0].expected).as_str()
        ),
        (1, "x a $")
    );
}

#[test]
fn trees_of_long_right_recursive_lists_fit_the_budget() {
    let (grammar, parser) = build([("P", "L $$"), ("L", "a L"), ("L", "")]);
    let parse = parser
        .parse(&grammar.sentence(&"a ".repeat(20_000)))
        .unwrap();
    assert_eq!(parse.tree.productions().len(), 20_002);
}
