//! The hand-written scanner and parser.

use frontend_calc::{Ast, Failure, MAX_DEPTH, parse, scan};
use frontend_cfg::{Grammar, ParseTree};
use frontend_testkit::{calculator_program, seeded};
use proptest::prelude::*;

fn assert_scans(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let tokens: Vec<String> = scan(text)
            .map(|t| format!("{}<{}>", t.kind.name(), t.span.text(text)))
            .collect();
        assert_eq!(tokens.join(" "), *expected, "on {text:?}");
    }
}

fn parse_text(text: &str) -> Result<Ast, Failure> {
    parse(
        &scan(text)
            .filter(|token| !token.kind.is_skipped())
            .collect::<Vec<_>>(),
    )
}

/// Each mistake's place, and what was expected there.
fn mistakes(text: &str) -> Vec<String> {
    let Err(Failure::Syntax(mistakes)) = parse_text(text) else {
        return Vec::new();
    };
    let describe = |mut mistake: frontend_calc::Mistake| {
        mistake.expected.sort();
        format!("{}: {}", mistake.at, mistake.expected.join(" "))
    };
    mistakes.into_iter().map(describe).collect()
}

#[test]
fn scans_words_and_numbers() {
    assert_scans(&[
        (
            "read readx write2 write",
            "read<read> space< > id<readx> space< > id<write2> space< > write<write>",
        ),
        ("3..5", "number<3.> number<.5>"),
        ("1.2.3ab", "number<1.2> number<.3> id<ab>"),
        (
            "a.b:=:é",
            "id<a> unexpected character<.> id<b> assign<:=> unexpected character<:> unexpected character<é>",
        ),
    ]);
}

#[test]
fn scans_comments_and_division() {
    assert_scans(&[
        (
            "/*a**//(/*/*/",
            "comment</*a**/> div</> lparen<(> comment</*/*/>",
        ),
        ("//a\n+//b", "comment<//a\n> plus<+> comment<//b>"),
        ("-/* a *", "minus<-> unterminated comment</* a *>"),
    ]);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn parses_with_precedence_and_left_grouping((text, lists) in calculator_program()) {
        prop_assert_eq!(parse_text(&text).map(|ast| ast.to_lists(&text)), Ok(lists));
    }
}

#[test]
fn recovers_at_the_next_statement() {
    assert_eq!(
        mistakes("b := a + * c + d read 3 x := 1 ) write"),
        [
            "4: ( id number",
            "9: id",
            "13: $$ * + - / id read write",
            "15: ( id number",
        ]
    );
}

#[test]
fn recovers_at_a_closing_parenthesis() {
    assert_eq!(
        mistakes("write (1 + * (2)) * (3 4) write (5"),
        ["4: ( id number", "12: ) * + - /", "17: ) * + - /"]
    );
}

#[test]
fn parses_parentheses_up_to_the_limit() {
    let nested = |depth| format!("write {}1{}", "(".repeat(depth), ")".repeat(depth));
    assert!(parse_text(&nested(MAX_DEPTH)).is_ok());
    assert_eq!(
        parse_text(&nested(MAX_DEPTH + 1)),
        Err(Failure::TooDeep(MAX_DEPTH + 1))
    );
}

#[test]
fn scans_comments_and_division_in_the_worked_example() {
    assert_scans(&[("x1:=3.5/y", "id<x1> assign<:=> number<3.5> div</> id<y>")]);
}

#[test]
fn parses_and_prints_the_worked_example() {
    let text = "write x * 2 + 1";
    assert_eq!(
        parse_text(text).unwrap().to_lists(text),
        "(write (+ (* x 2) 1))\n"
    );
}

#[test]
fn recovers_twice_in_the_worked_example() {
    assert_eq!(
        mistakes("write ( 1 + * 2 ) - 3 read 4 5 write x"),
        ["4: ( id number", "10: id"]
    );
}

#[test]
fn what_the_calculator_lacks_is_left_out_of_another_grammars_tree() {
    let rules = [
        ("program", "stmt $$"),
        ("stmt", "halt sign factor"),
        ("sign", "-"),
        ("factor", "nothing"),
    ];
    let grammar = Grammar::from_rules(rules).unwrap();
    let tree = ParseTree::from_preorder(grammar.production_ids().collect());
    assert_eq!(Ast::from_parse_tree(&tree, &grammar, &[]), Ast::default());
}
