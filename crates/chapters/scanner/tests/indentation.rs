//! Indentation as tokens. The oracle is a random tree of blocks, written out with random noise.

use frontend_automata::{Dfa, Regex};
use frontend_scanner::{Action, Role, Rule, Rules, Scanner};
use frontend_testkit::seeded;
use frontend_token::Token;
use proptest::prelude::*;

fn scanner() -> Scanner {
    let mut rules = Rules::new();
    let mut add = |name: &str, regex: &str, role: Role| {
        let kind = rules.declare(name, role);
        rules.add(Rule::new(Regex::parse(regex).unwrap(), Action::Emit(kind)));
        kind
    };
    let brackets = vec![(add("(", r"\(", Role::Kept), add(")", r"\)", Role::Kept))];
    add("x", "x", Role::Kept);
    add("space", r"[ \t\f\n]+ | \\\n | #.*", Role::Skipped);

    let kinds = ["N", ">", "<"].map(|name| rules.declare(name, Role::Kept));
    rules.use_indentation(kinds, brackets);
    Scanner::new(rules, Dfa::DEFAULT_MAX_STATES).unwrap()
}

/// The kinds of the kept tokens, run together. `N` is a NEWLINE, `>` an INDENT and `<` a DEDENT.
fn kinds(scanner: &Scanner, text: &str) -> String {
    let name = |token: Token| scanner.rules().kind(token.kind).listed_as();
    scanner.kept_tokens(text).map(name).collect()
}

#[test]
fn the_end_of_the_text_closes_everything() {
    let scanner = scanner();
    assert_eq!(kinds(&scanner, "x\n x\n  x"), "xN>xN>xN<<");
    assert_eq!(kinds(&scanner, "  x\n\n"), ">xN<");
    assert_eq!(kinds(&scanner, "\n # x\n"), "");
    assert_eq!(kinds(&scanner, "x\n x\n\x0cx"), "xN>xN<xN");
}

#[test]
fn a_bad_line_is_one_error_at_its_indentation() {
    let scanner = scanner();
    for (text, wanted, message, underlined) in [
        (
            "x\n    x\n  x\n  x\nx",
            "xN>xNerrorxNxN<xN",
            "matches no enclosing block",
            8..10,
        ),
        (
            "x\n\tx\n  x\n\tx",
            "xN>xNerrorxNxN<",
            "tabs and spaces differ",
            5..7,
        ),
    ] {
        assert_eq!(kinds(&scanner, text), wanted);
        let problem = scanner
            .tokens(text)
            .find_map(|token| scanner.problem(token, text))
            .unwrap();
        assert!(problem.message.contains(message), "{}", problem.message);
        assert_eq!(problem.span().range(), underlined);
    }
}

#[test]
fn a_trace_shows_each_token_with_its_own_moves() {
    let (scanner, text) = (scanner(), "x\n x");
    let mut tokens = scanner.tokens(text);
    tokens.next();

    let mut has_moves = Vec::new();
    let mut count = 0;
    while let Some(token) = tokens.next_observed(|_| count += 1) {
        has_moves.push((
            scanner.rules().kind(token.kind).name(),
            std::mem::take(&mut count) > 0,
        ));
    }
    assert_eq!(
        has_moves,
        [
            ("N", false),
            ("space", true),
            (">", false),
            ("x", true),
            ("N", false),
            ("<", false)
        ]
    );
}

/// A program, and the kinds of its tokens.
fn program() -> impl Strategy<Value = (String, String)> {
    let lines = [
        ("x", "x"),
        ("x \\\n\tx", "xx"),
        ("(x\n # (\nx)", "(xx)"),
        ("x # \\", "x"),
    ];
    let line = (
        0..4_usize,
        prop::sample::select(&[" ", "\t", "   "][..]),
        prop::sample::select(lines.to_vec()),
        prop::sample::select(&["", "\n", "\t \n", "  # x\n"][..]),
    );
    prop::collection::vec(line, 1..12).prop_map(|lines| {
        let (mut text, mut kinds) = (String::new(), String::new());
        let mut margins: Vec<&str> = Vec::new();
        for (depth, step, (line, line_kinds), noise) in lines {
            if depth > margins.len() && !text.is_empty() {
                margins.push(step);
                kinds += ">";
            }
            while depth < margins.len() {
                margins.pop();
                kinds += "<";
            }
            text += &format!("{}{line}\n{noise}", margins.concat());
            kinds += &format!("{line_kinds}N");
        }
        (text, kinds + &"<".repeat(margins.len()))
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn blocks_come_back_as_they_were_written((text, wanted) in program()) {
        let scanner = scanner();
        prop_assert_eq!(kinds(&scanner, &text), wanted);

        // With the skipped ones, the tokens cover the text in order.
        let mut end = 0;
        for token in scanner.tokens(&text) {
            prop_assert_eq!(token.span.start(), end);
            end = token.span.end();
        }
        prop_assert_eq!(end, text.len());
    }
}

#[test]
fn the_fast_driver_finds_the_same_blocks() {
    let text = "x\n x (x\nx) # x\n\n \tx \\\nx\n".repeat(10_000);
    assert_eq!(kinds(&scanner(), &text), "xN>x(xx)N>xxN<<".repeat(10_000));
}
