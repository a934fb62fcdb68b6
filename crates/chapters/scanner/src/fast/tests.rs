//! The fast driver against the textbook's, with lanes so short that every token is near a seam.

use frontend_automata::{Dfa, Regex};
use frontend_testkit::{regex, seeded};
use frontend_token::{Token, TokenKind};
use proptest::prelude::*;

use super::ByteTable;
use super::batches::WORTH_A_TABLE;
use super::driver::FastDriver;
use super::mark::Mark;
use crate::{Action, Nesting, Role, Rule, Rules, Scanner};

fn add(rules: &mut Rules, regex: &str, role: Role) -> TokenKind {
    let kind = rules.declare(regex, role);
    rules.add(Rule::new(Regex::parse(regex).unwrap(), Action::Emit(kind)));
    kind
}

/// A language with one of everything: keywords, limits, back-ups, nesting and Unicode.
fn language() -> Scanner {
    let mut rules = Rules::new();
    let lower = add(&mut rules, "[a-zé]+", Role::Kept);
    let upper = add(&mut rules, "#[a-zA-Z]+", Role::Kept);
    let keyword = rules.declare("keyword", Role::Kept);
    rules.add_keyword(lower, "if", keyword);
    rules.add_keyword(lower, "iffiest", keyword);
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
    build(rules)
}

pub(super) fn build(rules: Rules) -> Scanner {
    Scanner::new(rules, Dfa::DEFAULT_MAX_STATES).unwrap()
}

pub(super) fn table_of(scanner: &Scanner) -> Option<ByteTable> {
    ByteTable::new(scanner)
}

/// The mark that each byte of `text` leads to.
pub(super) fn marks(scanner: &Scanner, text: &str) -> Vec<Mark> {
    let table = table_of(scanner).unwrap();
    let mut state = ByteTable::START;
    let mut marks = Vec::new();
    for byte in text.bytes() {
        state = table.step(state, byte);
        marks.push(Mark::of(state));
    }
    marks
}

pub(super) fn by_textbook(scanner: &Scanner, text: &str) -> Vec<Token> {
    scanner
        .tokens(text)
        .filter(|token| scanner.keeps(token))
        .collect()
}

pub(super) fn by_short_lanes(scanner: &Scanner, text: &str) -> Vec<Token> {
    let table = table_of(scanner).unwrap();
    let mut driver = FastDriver::<64>::new(scanner, &table, text);
    let mut tokens = Vec::new();
    while driver.append_next(&mut tokens) {}
    tokens
}

/// Random texts of `count` pieces. `pieces` lists the short ones, with `~` after each, and now and
/// then comes one that is longer than a lane.
pub(super) fn text_of(pieces: &str, count: usize) -> impl Strategy<Value = String> + use<> {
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
    fn the_drivers_agree_on_random_rules(
        rules in prop::collection::vec((regex(), any::<bool>()), 1..4),
        text in text_of("a~b~é~ü~", 900),
    ) {
        let mut all = Rules::new();
        for (regex, is_kept) in rules {
            add(&mut all, &regex.to_string(), if is_kept { Role::Kept } else { Role::Skipped });
        }
        let scanner = build(all);
        prop_assert_eq!(by_short_lanes(&scanner, &text), by_textbook(&scanner, &text));
    }

    #[test]
    fn the_drivers_agree_on_a_language_with_every_feature(text in text_of(PIECES, 900)) {
        let scanner = language();
        prop_assert_eq!(by_short_lanes(&scanner, &text), by_textbook(&scanner, &text));
    }
}

const LINE: &str = "if 3..5 \"é\" // iffy\n";

fn kept_tokens(scanner: &Scanner, text: &str) -> Vec<Token> {
    scanner.kept_tokens(text).collect()
}

fn has_table(scanner: &Scanner) -> bool {
    matches!(scanner.byte_table.get(), Some(Some(_)))
}

#[test]
fn the_byte_after_a_token_is_marked_with_its_role() {
    use Mark::{Inside, KeptEnded, SkippedEnded};
    let mut rules = Rules::new();
    add(&mut rules, "[a-z]+", Role::Kept);
    add(&mut rules, "[0-9]+", Role::Kept);
    add(&mut rules, "[ ]+", Role::Skipped);
    assert_eq!(
        marks(&build(rules), "ab c12 "),
        [
            Inside,
            Inside,
            KeptEnded,
            SkippedEnded,
            KeptEnded,
            Inside,
            KeptEnded
        ]
    );
}

#[test]
fn a_back_up_is_marked_as_trouble() {
    assert_eq!(
        marks(&language(), "3.."),
        [Mark::Inside, Mark::Inside, Mark::Trouble]
    );
}

#[test]
fn a_short_text_gets_no_table() {
    let scanner = language();
    assert_eq!(kept_tokens(&scanner, LINE), by_textbook(&scanner, LINE));
    assert!(!has_table(&scanner));
}

#[test]
fn a_long_text_gets_the_table() {
    let scanner = language();
    let text = LINE.repeat(WORTH_A_TABLE / 10);
    assert_eq!(kept_tokens(&scanner, &text), by_textbook(&scanner, &text));
    assert!(has_table(&scanner));
}

#[test]
fn endless_back_ups_do_not_trace_a_block_for_each_token() {
    let mut rules = Rules::new();
    add(&mut rules, "a", Role::Kept);
    add(&mut rules, "a*b", Role::Kept);
    let scanner = build(rules);
    let text = "a".repeat(WORTH_A_TABLE);

    let mut batches = scanner.batches(&text);
    let mut tokens = Vec::new();
    let mut batch_count = 0;
    while batches.append_next(&mut tokens) {
        batch_count += 1;
        assert!(batch_count < 20);
    }
    assert_eq!(tokens.len(), text.len());
}

#[test]
fn too_many_states_fall_back_to_the_textbook() {
    let mut rules = Rules::new();
    add(&mut rules, "(a|b)*a(a|b){10}", Role::Kept);
    let scanner = build(rules);
    let text = "aabbbabbbbba ".repeat(WORTH_A_TABLE / 10);

    assert!(table_of(&scanner).is_none());
    assert_eq!(kept_tokens(&scanner, &text), by_textbook(&scanner, &text));
}
