//! The hand-written scanner and parser.

use std::panic::catch_unwind;

use frontend_calc::{Ast, Failure, Kind, MAX_DEPTH, parse, parse_fast, scan};
use frontend_cfg::{Grammar, ParseTree};
use frontend_testkit::{
    Input, assert_accepts, assert_same_list, assert_same_trees, calculator_program, quoted, seeded,
};
use proptest::prelude::*;

fn assert_scans(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        // No token is empty, so `take` stops only a scanner that would never end.
        let tokens: Vec<String> = scan(text)
            .take(text.len() + 1)
            .map(|t| format!("{}<{}>", t.kind.name(), t.span.text(text)))
            .collect();
        assert!(
            tokens.join(" ") == *expected,
            "{} is scanned as {}\nbut should be {}",
            quoted(text),
            quoted(&tokens.join(" ")),
            quoted(expected)
        );
    }
}

fn parse_text(text: &str) -> Result<Ast, Failure> {
    parse(
        &scan(text)
            .filter(|token| !token.kind.is_skipped())
            .collect::<Vec<_>>(),
    )
}

/// The mistakes in `text` are the `expected` ones, each given as its place and what could come there.
#[track_caller]
fn assert_mistakes(text: &str, expected: &[(usize, &str)]) {
    let _input = Input::new(text);
    let mut found = Vec::new();
    if let Err(Failure::Syntax(mistakes)) = parse_text(text) {
        for mut mistake in mistakes {
            mistake.expected.sort();
            found.push((mistake.at, mistake.expected.join(" ")));
        }
    }

    let found: Vec<(usize, &str)> = found.iter().map(|(at, names)| (*at, &names[..])).collect();
    assert_same_list("the mistakes", &found, expected, |(at, names)| {
        format!("one after {at} tokens, which expects `{names}`")
    });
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
fn scans_words_in_both_cases_and_with_no_underscore() {
    assert_scans(&[
        ("Zz9 READ", "id<Zz9> space< > id<READ>"),
        (
            "a_é",
            "id<a> unexpected character<_> unexpected character<é>",
        ),
        ("aé", "id<a> unexpected character<é>"),
    ]);
}

#[test]
fn scans_symbols_and_white_space() {
    assert_scans(&[
        ("+-*()", "plus<+> minus<-> times<*> lparen<(> rparen<)>"),
        ("0\t\r\n 19", "number<0> space<\t\r\n > number<19>"),
        (
            "\n=\r:",
            "space<\n> unexpected character<=> space<\r> unexpected character<:>",
        ),
    ]);
}

#[test]
fn scans_symbols_but_leaves_a_slash_to_its_own_function() {
    // `slash` is a later step. Until it is written it panics, which shows that it was called.
    if let Ok(Some(token)) = catch_unwind(|| scan("/").next()) {
        assert!(
            token.kind != Kind::Unexpected,
            "`/` is scanned as an unexpected character, but `token` should call `slash`"
        );
    }
}

#[test]
fn scans_comments_and_division() {
    assert_scans(&[
        (
            "/*a**//(/*/*/",
            "comment</*a**/> div</> lparen<(> comment</*/*/>",
        ),
        ("//a\n+//b", "comment<//a\n> plus<+> comment<//b>"),
        ("//é\r+/", "comment<//é\r> plus<+> div</>"),
        ("/*/", "unterminated comment</*/>"),
        ("-/* a *", "minus<-> unterminated comment</* a *>"),
    ]);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn parses_with_precedence_and_left_grouping((text, lists) in calculator_program()) {
        assert_same_trees(&text, parse_text(&text).ok().map(|ast| ast.to_lists(&text)), &lists);
    }

    #[test]
    fn the_fast_parser_agrees_with_and_without_a_slip(
        (text, _) in calculator_program(),
        slip in any::<prop::sample::Index>(),
    ) {
        let mut tokens: Vec<_> = scan(&text).filter(|token| !token.kind.is_skipped()).collect();
        prop_assert_eq!(parse_fast(tokens.clone()), Some(parse(&tokens).unwrap()));

        prop_assume!(!tokens.is_empty());
        tokens.remove(slip.index(tokens.len()));
        prop_assert_eq!(parse_fast(tokens.clone()), parse(&tokens).ok());
    }
}

#[test]
fn parses_no_program_that_lacks_a_token() {
    for text in [
        "read",
        "read 1",
        "write",
        "x 1",
        "x :=",
        ":= 1",
        "write 1 +",
        "write 1 *",
    ] {
        // A mistake leads to recovery, which is a later step. Until that is written it panics, and
        // `catch_unwind` turns the panic into an `Err`.
        let is_accepted = matches!(catch_unwind(|| parse_text(text)), Ok(Ok(_)));
        assert_accepts("the parser", text, is_accepted, false);
    }
}

#[test]
fn recovers_at_the_next_statement() {
    assert_mistakes(
        "b := a + * c + d read 3 x := 1 ) write",
        &[
            (4, "( id number"),
            (9, "id"),
            (13, "$$ * + - / id read write"),
            (15, "( id number"),
        ],
    );
}

#[test]
fn recovers_at_a_closing_parenthesis() {
    assert_mistakes(
        "write (1 + * (2)) * (3 4) write (5",
        &[(4, "( id number"), (12, ") * + - /"), (17, ") * + - /")],
    );
}

#[test]
fn recovers_at_the_closer_that_matches() {
    // Going on after the first `)` would make a mistake of the `2`. The second `)` is the right one.
    assert_mistakes(
        "write ( * ( 1 ) 2 ) + *",
        &[(2, "( id number"), (9, "( id number")],
    );
}

#[test]
fn recovers_at_a_statement_that_comes_before_the_closer() {
    assert_mistakes("write ( 1 + read 2 )", &[(4, "( id number"), (5, "id")]);
    assert_mistakes(
        "write ( * x := ) read a",
        &[(2, "( id number"), (5, "( id number")],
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
    assert_mistakes(
        "write ( 1 + * 2 ) - 3 read 4 5 write x",
        &[(4, "( id number"), (10, "id")],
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
