//! Finding every error with Earley's parser.

use frontend_cfg::Grammar;
use frontend_earley::Parser;
use frontend_repair::{ParseError, Recovery, SyntaxError};
use frontend_sets::Sets;
use frontend_testkit::{grammar, rules, seeded, spaced, words};
use proptest::prelude::*;

fn parser(grammar: &Grammar) -> Parser {
    Parser::new(grammar, &Sets::new(grammar).unwrap())
}

fn errors<T>(outcome: Result<T, ParseError>) -> Vec<SyntaxError> {
    match outcome {
        Ok(_) => Vec::new(),
        Err(ParseError::Syntax(errors)) => errors,
        Err(ParseError::Limit(limit)) => panic!("parsing needs {limit}"),
    }
}

#[test]
fn later_errors_are_found_in_an_ambiguous_grammar() {
    let grammar = Grammar::from_rules(rules("E → E + E | ( E ) | x")).unwrap();
    let found =
        errors(parser(&grammar).check(&grammar.sentence("x + + x + x + ( x x + x ) + x + ( x")));
    assert_eq!(
        found.iter().map(|error| error.at).collect::<Vec<_>>(),
        [2, 9, 18]
    );
    assert!(
        found
            .iter()
            .all(|error| matches!(error.recovery, Recovery::Repaired(_)))
    );
}

#[test]
fn a_search_that_passes_the_limit_says_that_it_stopped() {
    let grammar = Grammar::from_rules(rules("E → E + E | x")).unwrap();
    let text = format!("+ x {} x", "+ x ".repeat(600));
    let found = errors(parser(&grammar).check(&grammar.sentence(&text)));
    assert_eq!(
        found
            .iter()
            .map(|error| (error.at, &error.recovery))
            .collect::<Vec<_>>(),
        [(0, &Recovery::Stopped)]
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_machine_takes_what_the_recogniser_does(small in grammar()) {
        let grammar = Grammar::from_rules(small.rules()).unwrap();
        let (parser, language) = (parser(&grammar), small.language(3));
        for word in words("abc", 3) {
            let sentence = grammar.sentence(&spaced(&word));
            let (all, first) = (errors(parser.check(&sentence)), errors(parser.parse(&sentence)));
            prop_assert_eq!(all.is_empty(), language.contains(&word), "on `{}`", &word);

            let place = |error: &SyntaxError| (error.at, error.expected.clone());
            prop_assert_eq!(all.first().map(place), first.first().map(place), "on `{}`", &word);
        }
    }
}
