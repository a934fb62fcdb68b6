//! The public function falls back on the textbook's parser, which would hide a fast one that gave up.

use frontend_cfg::Grammar;
use frontend_sets::Sets;
use frontend_testkit::{grammar, seeded, spaced, words};
use proptest::prelude::*;

use super::*;

fn parser_of(grammar: &Grammar) -> Parser {
    Parser::new(grammar, &Sets::new(grammar).unwrap())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_tree_that_it_finds_is_the_only_one(small in grammar()) {
        let parser = parser_of(&Grammar::from_rules(small.rules()).unwrap());
        for word in words("abc", 4) {
            let sentence = parser.grammar.sentence(&spaced(&word));
            if let Some(tree) = only_tree(&parser, &sentence) {
                let wanted = Parse { tree, other_tree: None };
                prop_assert_eq!(parser.parse(&sentence), Ok(wanted), "on `{}`", word);
            }
        }
    }
}

#[test]
fn unaided_on_unambiguous_grammars() {
    let cases: [(&[(&str, &str)], &str); 5] = [
        (
            &[("E", "E + T"), ("E", "T"), ("T", "( E )"), ("T", "x")],
            "x + ( x + x )",
        ),
        (&[("S", "a S a"), ("S", "b S b"), ("S", "")], "a b a a b a"),
        (
            &[("S", "A a"), ("A", "a B"), ("B", "A"), ("A", "")],
            "a a a a a",
        ),
        (&[("P", "L $"), ("L", "x L"), ("L", "")], "x x x"),
        (&[("S", "A A b A"), ("A", "B B"), ("B", "")], "b"),
    ];
    for (rules, text) in cases {
        let parser = parser_of(&Grammar::from_rules(rules.iter().copied()).unwrap());
        let sentence = parser.grammar.sentence(text);
        let wanted = parser.parse(&sentence).unwrap().tree;
        assert_eq!(only_tree(&parser, &sentence), Some(wanted), "on `{text}`");
    }
}

#[test]
fn right_recursion_takes_a_few_entries_for_each_token() {
    // The next token never rules out a completion here, since `a` follows A.
    let grammar = Grammar::from_rules([("S", "A a"), ("A", "a A"), ("A", "a")]).unwrap();
    let (parser, dots) = (parser_of(&grammar), Dots::new(&grammar));
    let sentence = grammar.sentence(&"a ".repeat(2_000));

    let mut recogniser = Recogniser::new(&parser, &dots);
    assert!(recogniser.run(&sentence).is_some());
    assert!(recogniser.chart.entries.len() < 10 * sentence.len());
}

#[test]
fn it_gives_up_early_when_the_front_of_a_body_has_many_derivations() {
    // There are 63 million ways to share 40 `a`s among eight lists, and S is not completed before `b`.
    let rules = [("S", "L L L L L L L L b"), ("L", "L a"), ("L", "")];
    let grammar = Grammar::from_rules(rules).unwrap();
    let (parser, dots) = (parser_of(&grammar), Dots::new(&grammar));
    let sentence = grammar.sentence(&format!("{}b", "a ".repeat(40)));

    let mut recogniser = Recogniser::new(&parser, &dots);
    assert!(recogniser.run(&sentence).is_none());
    assert!(recogniser.chart.entries.len() < 10_000);
}
