//! The fast driver against the textbook's, with lanes so short that every token is near a seam.

use frontend_automata::{Dfa, Regex};
use frontend_testkit::{regex, seeded};
use proptest::prelude::*;

use super::*;
use crate::{Action, Nesting, Rule, Rules};

fn add(rules: &mut Rules, regex: &str, role: Role) -> TokenKind {
    let kind = rules.declare(regex, role);
    rules.add(Rule::new(Regex::parse(regex).unwrap(), Action::Emit(kind)));
    kind
}

/// A language with one of everything: keywords, limits, back-ups, nesting and Unicode.
fn language() -> Scanner {
    let mut rules = Rules::new();
    let (lower, upper) = (
        add(&mut rules, "[a-zé]+", Role::Kept),
        add(&mut rules, "#[a-zA-Z]+", Role::Kept),
    );
    let keyword = rules.declare("keyword", Role::Kept);
    ["if", "iffiest"]
        .into_iter()
        .for_each(|word| rules.add_keyword(lower, word, keyword));
    rules.add_keyword(upper, "#If", keyword);
    rules.allow_keywords_in_any_case(upper);
    rules.limit_length(lower, 5);
    let space = add(&mut rules, r"[\ \n]+", Role::Skipped);
    rules.limit_length(space, 3);
    add(
        &mut rules,
        r#"[0-9]+ ("." [0-9]+)? | ".." | \" [^"]* \""#,
        Role::Kept,
    );
    add(&mut rules, r#""//" .*"#, Role::Skipped);
    let nesting = Nesting {
        open: "(*".into(),
        close: "*)".into(),
        kind: space,
        unclosed: Rules::UNMATCHED,
    };
    rules.add(Rule::new(Regex::literal("(*"), Action::Nest(nesting)));
    Scanner::new(rules, Dfa::DEFAULT_MAX_STATES).unwrap()
}

fn by_textbook(scanner: &Scanner, text: &str) -> Vec<Token> {
    scanner
        .tokens(text)
        .filter(|token| scanner.keeps(token))
        .collect()
}

fn by_short_lanes(scanner: &Scanner, text: &str) -> Vec<Token> {
    let table = ByteTable::new(scanner).unwrap();
    let (mut driver, mut tokens) = (FastDriver::<64>::new(scanner, &table, text), Vec::new());
    while driver.append_next(&mut tokens) {}
    tokens
}

fn text_of(pieces: &str, count: usize) -> impl Strategy<Value = String> + use<> {
    let long = ["a".repeat(600), "7".repeat(100)];
    let pieces = pieces
        .repeat(8)
        .split('~')
        .map(String::from)
        .chain(long)
        .collect::<Vec<_>>();
    prop::collection::vec(prop::sample::select(pieces), count).prop_map(|pieces| pieces.concat())
}

const PIECES: &str = "if~iffiest~#iF~#~x~é~ü~😀~ ~ ~\n~3~.~\"~//~(*~*)~*)~";

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn random_rules(
        rules in prop::collection::vec((regex(), any::<bool>()), 1..4),
        text in text_of("a~b~é~ü~", 900),
    ) {
        let mut all = Rules::new();
        for (regex, is_kept) in rules {
            add(&mut all, &regex.to_string(), if is_kept { Role::Kept } else { Role::Skipped });
        }
        let scanner = Scanner::new(all, Dfa::DEFAULT_MAX_STATES).unwrap();
        prop_assert_eq!(by_short_lanes(&scanner, &text), by_textbook(&scanner, &text));
    }

    #[test]
    fn every_feature(text in text_of(PIECES, 900)) {
        let scanner = language();
        prop_assert_eq!(by_short_lanes(&scanner, &text), by_textbook(&scanner, &text));
    }
}

#[test]
fn a_long_text_gets_the_table_and_a_short_one_does_not() {
    let (scanner, line) = (language(), "if 3..5 \"é\" // iffy\n");
    for (text, has_table) in [
        (line.to_owned(), false),
        (line.repeat(WORTH_A_TABLE / 10), true),
    ] {
        assert_eq!(
            scanner.kept_tokens(&text).collect::<Vec<_>>(),
            by_textbook(&scanner, &text)
        );
        assert_eq!(
            scanner.byte_table.get().is_some_and(Option::is_some),
            has_table
        );
    }
}

#[test]
fn endless_back_ups_do_not_trace_a_block_for_each_token() {
    let mut rules = Rules::new();
    ["a", "a*b"]
        .into_iter()
        .for_each(|regex| _ = add(&mut rules, regex, Role::Kept));
    let (scanner, text) = (
        Scanner::new(rules, Dfa::DEFAULT_MAX_STATES).unwrap(),
        "a".repeat(WORTH_A_TABLE),
    );
    let (mut batches, mut tokens) = (scanner.batches(&text), Vec::new());
    assert!((0..20).any(|_| !batches.append_next(&mut tokens)));
    assert_eq!(tokens.len(), text.len());
}

#[test]
fn too_many_states_fall_back_to_the_textbook() {
    let mut rules = Rules::new();
    add(&mut rules, "(a|b)*a(a|b){10}", Role::Kept);
    let (scanner, text) = (
        Scanner::new(rules, Dfa::DEFAULT_MAX_STATES).unwrap(),
        "aabbbabbbbba ".repeat(WORTH_A_TABLE / 10),
    );
    assert!(ByteTable::new(&scanner).is_none());
    assert_eq!(
        scanner.kept_tokens(&text).collect::<Vec<_>>(),
        by_textbook(&scanner, &text)
    );
}
