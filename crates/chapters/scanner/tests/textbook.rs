//! The textbook driver, against the `regex-automata` crate and on the cases that trip scanners.

use std::ops::Range;

use frontend_automata::{Dfa, Regex};
use frontend_scanner::{Action, Cleaning, Nesting, Role, Rule, Rules, ScanStep, Scanner};
use frontend_testkit::{Input, assert_same_list, quoted, regex, seeded};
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
        // No token is empty, so this stops only a scanner that would never end.
        .take(text.len() + 1)
        .map(|token| (token.kind.index(), token.span.text(text)))
        .collect()
}

/// `scanner` cuts `text` into the `expected` tokens, each given as its kind and its text.
#[track_caller]
fn assert_scans(scanner: &Scanner, text: &str, expected: &[(usize, &str)]) {
    let show = |&(kind, text): &(usize, &str)| {
        let name = scanner.rules().kind(TokenKind::new(kind)).name();
        format!("{}, of the kind {}", quoted(text), quoted(name))
    };
    let place = format_args!("the tokens of {}", quoted(text));
    assert_same_list(place, &scan(scanner, text), expected, show);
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
        assert_scans(&build(rules(&regexes)), &text, &scan_by_brute_force(&regexes, &text));
    }

    #[test]
    fn dead_ends_change_no_token(text in "(a{0,70}[bcé]){1,3}") {
        let scanner = build(rules(&["[aé]", "(aa)*b", "(aaa|é)*c"]));

        // A scan that stops after its first token has nothing remembered.
        let mut expected = Vec::new();
        let mut rest = text.as_str();
        while let Some(token) = scanner.tokens(rest).next() {
            expected.push((token.kind.index(), token.span.text(rest)));
            rest = &rest[token.span.end()..];
        }
        assert_scans(&scanner, &text, &expected);
    }
}

#[test]
fn longest_match_backs_up_to_the_last_accepting_state() {
    let scanner = build(rules(&["AB", "C", "A[BC]+D"]));
    assert_scans(&scanner, "ABC", &[(1, "AB"), (2, "C")]);
}

#[test]
fn longest_match_gives_back_the_point_before_a_range() {
    let scanner = build(rules(&["[0-9]+", r"[0-9]+\.[0-9]+", r"\.\."]));
    assert_scans(&scanner, "3..5", &[(1, "3"), (3, ".."), (1, "5")]);
}

#[test]
fn longest_match_reports_the_beginning_each_move_and_the_stop() {
    let _input = Input::new("the rules `é` and `éab`, on the text `éaé`");
    let scanner = build(rules(&["é", "éab"]));
    let mut steps = Vec::new();
    let mut report = |step: ScanStep| {
        steps.push(match step {
            ScanStep::Begin { offset, .. } => format!("begin at {offset}"),
            ScanStep::Move { offset, .. } => format!("move on the character at {offset}"),
            ScanStep::Stop { offset, remembered } => match remembered {
                Some((_, end)) => format!("stop at {offset}, remembering {end}"),
                None => format!("stop at {offset}, remembering nothing"),
            },
        });
    };

    // The first token backs up, and the second is an error.
    let mut tokens = scanner.tokens("éaé");
    tokens.next_observed(&mut report);
    tokens.next_observed(&mut report);

    let expected = [
        "begin at 0",
        "move on the character at 0",
        "move on the character at 2",
        "stop at 3, remembering 2",
        "begin at 2",
        "stop at 2, remembering nothing",
    ];
    let expected = expected.map(String::from);
    assert_same_list("the steps reported", &steps, &expected, |step| quoted(step));
}

/// Scanning `text` takes fewer than 50 moves for each character, where it could take hundreds.
fn assert_linear(regexes: &[&str], text: &str) {
    let beginning: String = text.chars().take(6).collect();
    let _input = Input::new(format!("the rules {regexes:?}, on `{beginning}…`"));

    let mut moves = 0;
    let mut count_moves = |step: ScanStep| {
        if let ScanStep::Move { .. } = step {
            moves += 1;
        }
    };
    let scanner = build(rules(regexes));
    let mut tokens = scanner.tokens(text);
    while tokens.next_observed(&mut count_moves).is_some() {}

    let length = text.chars().count();
    assert!(
        moves < 50 * length,
        "{moves} moves were made for {length} characters, so runs do not stop at dead ends"
    );
}

#[test]
fn dead_ends_keep_the_number_of_moves_linear() {
    assert_linear(&["a", "a*b"], &"a".repeat(2_000));
}

#[test]
fn dead_ends_of_one_run_are_kept_through_the_next() {
    // Runs that begin at odd and at even places are never in the same state.
    assert_linear(&["a", "(aa)*b"], &"a".repeat(2_000));
}

#[test]
fn dead_ends_reach_as_far_as_the_longest_run() {
    // A run from an `x` goes to the end of the text. One from a `y` is long, but stops at the next `x`.
    let piece = format!("xy{}", "a".repeat(40));
    assert_linear(&["[xya]", "x[xya]*b", "ya*b"], &piece.repeat(200));
}

#[test]
fn dead_ends_work_where_every_character_ends_at_an_odd_offset() {
    assert_linear(&["[xé]", "é*b"], &format!("x{}", "é".repeat(2_000)));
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

#[test]
fn keywords_are_never_too_long_but_other_words_are() {
    let scanner = build(rules_with_a_keyword());
    for (word, kind) in [("Begin", 3), ("BEGIN", 4), ("Beg", 1), ("éééé", 1)] {
        assert_scans(&scanner, word, &[(kind, word)]);
    }
}

#[test]
fn keywords_may_be_allowed_in_any_case() {
    let mut rules = rules_with_a_keyword();
    rules.allow_keywords_in_any_case(ID);
    let scanner = build(rules);
    for (word, kind) in [("Begin", 3), ("BEGIN", 3), ("Begins", 4), ("éééé", 1)] {
        assert_scans(&scanner, word, &[(kind, word)]);
    }
}

/// `x` has kind 1, a comment kind 2, and a comment that is never closed kind 3.
fn scanner_with_nested_comments(open: &str, close: &str) -> Scanner {
    let mut rules = rules(&["x"]);
    let nesting = Nesting {
        open: open.into(),
        close: close.into(),
        kind: rules.declare("comment", Role::Skipped),
        unclosed: rules.declare("open", Role::Error),
    };
    rules.add(Rule::new(Regex::literal(open), Action::Nest(nesting)));
    build(rules)
}

#[test]
fn nesting_counts_openers_and_closers() {
    let scanner = scanner_with_nested_comments("(*", "*)");
    for comment in ["(**)", "(*é(**)*)", "(*(*(**)*)(**)*)", "(***)"] {
        assert_scans(&scanner, comment, &[(2, comment)]);
        assert_scans(&scanner, &format!("{comment}x"), &[(2, comment), (1, "x")]);
    }
}

#[test]
fn nesting_gives_each_character_to_one_delimiter() {
    // The `*` of `(*)` is in an opener, and the `*` of `/*/` in whichever delimiter begins first.
    let pascal = scanner_with_nested_comments("(*", "*)");
    assert_scans(&pascal, "(*(*)*)*)", &[(2, "(*(*)*)*)")]);
    let rust = scanner_with_nested_comments("/*", "*/");
    assert_scans(&rust, "/*/**/**/x", &[(2, "/*/**/**/"), (1, "x")]);
}

#[test]
fn nesting_works_with_delimiters_of_any_length() {
    let scanner = scanner_with_nested_comments("<<<", ">");
    assert_scans(&scanner, "<<<<<<<>>x", &[(2, "<<<<<<<>>"), (1, "x")]);
}

#[test]
fn nesting_that_is_never_closed_takes_the_rest_of_the_text() {
    let scanner = scanner_with_nested_comments("(*", "*)");
    assert_scans(&scanner, "x(*(**)x", &[(1, "x"), (3, "(*(**)x")]);
    assert_scans(&scanner, "(*", &[(3, "(*")]);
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

/// The token `written` has the `expected` value, or a fault at the expected bytes.
#[track_caller]
fn assert_value(written: &str, expected: Result<&str, Range<usize>>) {
    let _input = Input::new(written);
    let show = |outcome: Result<String, Range<usize>>| match outcome {
        Ok(value) => format!("the value {value:?}"),
        Err(place) => format!("a fault at bytes {place:?}"),
    };
    let (found, expected) = (show(value_of(written)), show(expected.map(String::from)));
    assert!(
        found == expected,
        "the token gives {found}, but should give {expected}"
    );
}

#[test]
fn values_have_their_escapes_decoded() {
    assert_value(r#""a\nb""#, Ok("a\nb"));
    assert_value(r#""\\n""#, Ok(r"\n"));
    assert_value(r#""\ud83d\ude00""#, Ok("😀"));
    assert_value(r#"L"a\n\x41\101\"é\U0001F600é""#, Ok("a\nAA\"é😀é"));
}

#[test]
fn values_keep_a_text_with_no_escapes() {
    assert_value(r#""aé""#, Ok("aé"));
    assert_value(r#""""#, Ok(""));
}

#[test]
fn values_lose_an_escaped_line_end() {
    assert_value("\"a\\\nb\"", Ok("ab"));
}

#[test]
fn values_locate_the_first_unknown_escape() {
    assert_value(r#""ab\é""#, Err(3..6));
    assert_value(r#""é\nb\q\z""#, Err(6..8));
}

#[test]
fn values_locate_an_escape_with_too_few_digits() {
    assert_value(r#""\u12""#, Err(1..3));
}

#[test]
fn values_read_a_doubled_quote_as_one() {
    assert_value("'it''s'", Ok("it's"));
}

#[test]
fn values_of_integers_go_up_to_the_limit() {
    assert_value("0255", Ok("255"));
    assert_value("256", Err(0..3));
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
