//! The textbook driver, against the `regex-automata` crate and on the cases that trip scanners.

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
        let mut prefixes = (1..=text.len()).rev().filter_map(|end| text.get(..end));
        let token = prefixes.find_map(|prefix| {
            let rule = whole
                .iter()
                .position(|vm| vm.is_match(&mut vm.create_cache(), prefix))?;
            Some((rule + 1, prefix))
        });
        let token = token.unwrap_or((0, &text[..text.ceil_char_boundary(1)]));
        text = &text[token.1.len()..];
        tokens.push(token);
    }
    tokens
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
fn dead_ends_keep_the_number_of_moves_linear() {
    let (scanner, text) = (build(rules(&["a", "a*b"])), "a".repeat(5_000));
    let (mut tokens, mut moves) = (scanner.tokens(&text), 0);
    while tokens
        .next_observed(|step| moves += usize::from(matches!(step, ScanStep::Move { .. })))
        .is_some()
    {}
    assert!(
        moves < 50 * text.len(),
        "{moves} moves for {} characters",
        text.len()
    );
}

#[test]
fn keywords_and_length_limits_settle_the_kind() {
    let (id, mut rules) = (TokenKind::new(1), rules(&["[a-zA-Zé]+", r"\ "]));
    let keyword = rules.declare("begin", Role::Kept);
    rules.add_keyword(id, "Begin", keyword);
    rules.limit_length(id, 4);
    let kinds = |rules: &Rules| -> Vec<usize> {
        scan(&build(rules.clone()), "Begin BEGIN éééé")
            .iter()
            .step_by(2)
            .map(|t| t.0)
            .collect()
    };
    assert_eq!(kinds(&rules), [3, 4, 1]);
    rules.allow_keywords_in_any_case(id);
    assert_eq!(kinds(&rules), [3, 3, 1]);
}

#[test]
fn nesting_counts_openers_and_closers() {
    let mut rules = rules(&["x"]);
    let (kind, unclosed) = (
        rules.declare("comment", Role::Skipped),
        rules.declare("open", Role::Error),
    );
    let nesting = Nesting {
        open: "(*".into(),
        close: "*)".into(),
        kind,
        unclosed,
    };
    rules.add(Rule::new(Regex::literal("(*"), Action::Nest(nesting)));
    let scanner = build(rules);
    assert_eq!(scan(&scanner, "(*é(**)*)x"), [(2, "(*é(**)*)"), (1, "x")]);
    assert_eq!(scan(&scanner, "x(*(**)x"), [(1, "x"), (3, "(*(**)x")]);
}

#[test]
fn values_are_cleaned_and_bad_ones_located() {
    let mut rules = rules(&[r#"L?\"([^"\\]|\\(?s:.))*\""#, "'([^']|'')*'", "[0-9]+"]);
    for (kind, cleaning) in [Cleaning::Escaped, Cleaning::Doubled, Cleaning::Integer(255)]
        .into_iter()
        .enumerate()
    {
        rules.clean(TokenKind::new(kind + 1), cleaning);
    }
    let scanner = build(rules);
    for (text, expected) in [
        (
            r#"L"a\n\x41\101\"é\ud83d\ude00\U0001F600""#,
            Ok("a\nAA\"é😀😀"),
        ),
        ("\"a\\\nb\"", Ok("ab")),
        ("'it''s'", Ok("it's")),
        ("0255", Ok("255")),
        ("256", Err(0..3)),
        (r#""ab\é""#, Err(3..6)),
        (r#""\u12""#, Err(1..3)),
    ] {
        let value = scanner
            .value(scanner.tokens(text).next().unwrap(), text)
            .unwrap();
        assert_eq!(
            value.as_deref().map_err(|error| error.span().range()),
            expected,
            "{text}"
        );
    }
}

#[test]
fn warnings_name_the_rule_that_hides_another() {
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
