//! The textbook driver, against the `regex-automata` crate and on the cases that trip scanners.

use std::ops::Range;

use frontend_automata::{Dfa, Regex};
use frontend_scanner::{Action, Cleaning, Nesting, Role, Rule, Rules, ScanStep, Scanner};
use frontend_testkit::{regex, seeded};
use frontend_token::{Span, TokenKind};
use proptest::prelude::*;
use regex_automata::nfa::thompson::pikevm::PikeVM;

/// Rules named by their own regexes. The first has kind 1.
fn rules(regexes: &[impl ToString]) -> Rules {
    let mut rules = Rules::new();
    for (at, regex) in regexes.iter().map(ToString::to_string).enumerate() {
        let kind = rules.declare(&regex, Role::Kept);
        rules.add(
            Rule::new(Regex::parse(&regex).unwrap(), Action::Emit(kind)).at(Span::new(at, at)),
        );
    }
    rules
}

fn build(rules: Rules) -> Scanner {
    Scanner::new(rules, Dfa::DEFAULT_MAX_STATES).unwrap()
}

fn scan<'a>(scanner: &Scanner, text: &'a str) -> Vec<(usize, &'a str)> {
    scanner
        .tokens(text)
        .map(|token| (token.kind.index(), token.span.text(text)))
        .collect()
}

/// Tries every prefix, longest first, against every rule in order.
fn scan_by_brute_force<'a>(regexes: &[String], mut text: &'a str) -> Vec<(usize, &'a str)> {
    let whole: Vec<PikeVM> = regexes
        .iter()
        .map(|r| PikeVM::new(&format!("^(?:{r})$")).unwrap())
        .collect();
    let mut tokens = Vec::new();
    while !text.is_empty() {
        let token = first_token_by_brute_force(&whole, text);
        text = &text[token.1.len()..];
        tokens.push(token);
    }
    tokens
}

fn first_token_by_brute_force<'a>(rules: &[PikeVM], text: &'a str) -> (usize, &'a str) {
    for end in (1..=text.len()).rev() {
        let Some(prefix) = text.get(..end) else {
            continue;
        };
        for (index, rule) in rules.iter().enumerate() {
            if rule.is_match(&mut rule.create_cache(), prefix) {
                return (index + 1, prefix);
            }
        }
    }

    // No rule matches, so one character is an error.
    (0, &text[..text.ceil_char_boundary(1)])
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn longest_match_agrees_with_the_oracle(
        regexes in prop::collection::vec(regex(), 1..4),
        text in "[abé]{0,12}",
    ) {
        let regexes: Vec<String> = regexes.iter().map(ToString::to_string).collect();
        prop_assert_eq!(scan(&build(rules(&regexes)), &text), scan_by_brute_force(&regexes, &text));
    }

    #[test]
    fn dead_ends_change_no_token(runs in prop::collection::vec((0..70usize, "[bcé]"), 1..4)) {
        let regexes = ["[aé]", "(aa)*b", "(aaa|é)*c"].map(String::from);
        let text: String = runs.iter().map(|(count, end)| "a".repeat(*count) + end).collect();
        let scanner = build(rules(&regexes));
        // A scan of the first token alone has nothing remembered.
        for token in scanner.tokens(&text) {
            let fresh = scan(&scanner, &text[token.span.start()..])[0];
            prop_assert_eq!((token.kind.index(), token.span.text(&text)), fresh);
        }
    }
}

#[test]
fn longest_match_backs_up_to_the_last_accepting_state() {
    assert_eq!(
        scan(&build(rules(&["AB", "C", "A[BC]+D"])), "ABC"),
        [(1, "AB"), (2, "C")]
    );
}

#[test]
fn longest_match_gives_back_the_point_before_a_range() {
    let scanner = build(rules(&["[0-9]+", r"[0-9]+\.[0-9]+", r"\.\."]));
    assert_eq!(scan(&scanner, "3..5"), [(1, "3"), (3, ".."), (1, "5")]);
}

#[test]
fn dead_ends_keep_the_number_of_moves_linear() {
    let scanner = build(rules(&["a", "a*b"]));
    let text = "a".repeat(5_000);

    let mut moves = 0;
    let mut count_moves = |step: ScanStep| {
        if let ScanStep::Move { .. } = step {
            moves += 1;
        }
    };
    let mut tokens = scanner.tokens(&text);
    while tokens.next_observed(&mut count_moves).is_some() {}

    assert!(
        moves < 50 * text.len(),
        "{moves} moves for {} characters",
        text.len()
    );
}

const ID: TokenKind = TokenKind::new(1);

/// Identifiers of up to four characters, and spaces. The keyword `Begin` has kind 3, and an
/// identifier that is too long has kind 4.
fn rules_with_a_keyword() -> Rules {
    let mut rules = rules(&["[a-zA-Zé]+", r"\ "]);
    let keyword = rules.declare("begin", Role::Kept);
    rules.add_keyword(ID, "Begin", keyword);
    rules.limit_length(ID, 4);
    rules
}

/// The kinds of the words of `text`, without the spaces between them.
fn kinds_of_words(rules: Rules, text: &str) -> Vec<usize> {
    let tokens = scan(&build(rules), text);
    tokens.iter().step_by(2).map(|&(kind, _)| kind).collect()
}

#[test]
fn keywords_are_never_too_long_but_other_words_are() {
    assert_eq!(
        kinds_of_words(rules_with_a_keyword(), "Begin BEGIN éééé"),
        [3, 4, 1]
    );
}

#[test]
fn keywords_may_be_allowed_in_any_case() {
    let mut rules = rules_with_a_keyword();
    rules.allow_keywords_in_any_case(ID);
    assert_eq!(kinds_of_words(rules, "Begin BEGIN éééé"), [3, 3, 1]);
}

/// `x` has kind 1, a comment kind 2, and a comment that is never closed kind 3.
fn scanner_with_nested_comments() -> Scanner {
    let mut rules = rules(&["x"]);
    let nesting = Nesting {
        open: "(*".into(),
        close: "*)".into(),
        kind: rules.declare("comment", Role::Skipped),
        unclosed: rules.declare("open", Role::Error),
    };
    rules.add(Rule::new(Regex::literal("(*"), Action::Nest(nesting)));
    build(rules)
}

#[test]
fn nesting_counts_openers_and_closers() {
    let scanner = scanner_with_nested_comments();
    assert_eq!(scan(&scanner, "(*é(**)*)x"), [(2, "(*é(**)*)"), (1, "x")]);
}

#[test]
fn nesting_that_is_never_closed_takes_the_rest_of_the_text() {
    let scanner = scanner_with_nested_comments();
    assert_eq!(scan(&scanner, "x(*(**)x"), [(1, "x"), (3, "(*(**)x")]);
}

/// The value of a C string, a Pascal string or a byte, or the place of what is wrong with it.
fn value_of(text: &str) -> Result<String, Range<usize>> {
    let mut rules = rules(&[r#"L?\"([^"\\]|\\(?s:.))*\""#, "'([^']|'')*'", "[0-9]+"]);
    rules.clean(TokenKind::new(1), Cleaning::Escaped);
    rules.clean(TokenKind::new(2), Cleaning::Doubled);
    rules.clean(TokenKind::new(3), Cleaning::Integer(255));
    let scanner = build(rules);

    let token = scanner.tokens(text).next().unwrap();
    match scanner.value(token, text).unwrap() {
        Ok(value) => Ok(value.into_owned()),
        Err(error) => Err(error.span().range()),
    }
}

#[test]
fn values_have_their_escapes_decoded() {
    let written = r#"L"a\n\x41\101\"é\ud83d\ude00\U0001F600""#;
    assert_eq!(value_of(written).unwrap(), "a\nAA\"é😀😀");
}

#[test]
fn values_lose_an_escaped_line_end() {
    assert_eq!(value_of("\"a\\\nb\"").unwrap(), "ab");
}

#[test]
fn values_locate_an_unknown_escape() {
    assert_eq!(value_of(r#""ab\é""#), Err(3..6));
}

#[test]
fn values_locate_an_escape_with_too_few_digits() {
    assert_eq!(value_of(r#""\u12""#), Err(1..3));
}

#[test]
fn values_read_a_doubled_quote_as_one() {
    assert_eq!(value_of("'it''s'").unwrap(), "it's");
}

#[test]
fn values_of_integers_go_up_to_the_limit() {
    assert_eq!(value_of("0255").unwrap(), "255");
    assert_eq!(value_of("256"), Err(0..3));
}

#[test]
fn trailing_context_is_given_back() {
    let mut rules = rules(&["[ab]"]);
    let kind = rules.declare("a+/ab", Role::Kept);
    let mut rule = Rule::new(Regex::parse("a+").unwrap(), Action::Emit(kind));
    rule.followed_by = Some(Regex::literal("ab"));
    rules.add(rule);
    assert_eq!(scan(&build(rules), "aaab"), [(2, "aa"), (1, "a"), (1, "b")]);
}

#[test]
fn warnings_name_hidden_rules_and_empty_matches() {
    let warnings = build(rules(&["[a-z]+", "if|in", "[0-9]*"])).warnings();
    let messages: Vec<&str> = warnings
        .iter()
        .map(|warning| warning.message.as_str())
        .collect();
    assert_eq!(
        messages,
        [
            "the rule for `if|in` can never win",
            "the rule for `[0-9]*` matches the empty string"
        ]
    );
}

#[test]
fn warnings_name_the_rule_that_hides_another() {
    let warnings = build(rules(&["[a-z]+", "if|in"])).warnings();
    assert_eq!(warnings[0].labels[1].text, "`[a-z]+` takes \"if\"");
}

#[test]
fn too_many_states_are_blamed_on_the_costly_rule() {
    let error = Scanner::new(rules(&["x", "(a|b)*a(a|b){9}", "y"]), 100).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the rule for `(a|b)*a(a|b){9}` needs more than the limit of 100 DFA states"
    );
}
