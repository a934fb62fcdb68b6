//! The fast driver against the textbook's, on rules with modes and scripts.

use frontend_automata::Regex;
use frontend_script::{Expression, Operator, Statement};
use frontend_testkit::seeded;
use frontend_token::TokenKind;
use proptest::prelude::*;

use super::mark::Mark;
use super::tests::{build, by_short_lanes, by_textbook, marks, table_of, text_of};
use crate::{Action, ModeId, Role, Rule, Rules};

const MODES: usize = 3;
const PATTERNS: [&str; 9] = ["a", "b", "ab", "a+", "abb", r"\n", r"[^a]", r"[^\n]+", "é"];

/// Three modes, a counter, and three kinds: skipped, plain, and one with keywords.
fn empty_rules() -> (Rules, [TokenKind; 3]) {
    let mut rules = Rules::new();
    rules.add_mode("ONE");
    rules.add_mode("TWO");
    let skipped = rules.declare("skipped", Role::Skipped);
    let plain = rules.declare("plain", Role::Kept);
    let word = rules.declare("word", Role::Kept);
    for keyword in ["a", "ab", "aab"] {
        let kind = rules.declare(keyword, Role::Kept);
        rules.add_keyword(word, keyword, kind);
    }
    (rules, [skipped, plain, word])
}

fn scripted(pattern: &str, mode: usize, script: Vec<Statement>, otherwise: TokenKind) -> Rule {
    let pattern = Regex::parse(pattern).unwrap();
    let mut rule = Rule::new(pattern, Action::Run { script, otherwise });
    rule.modes = vec![ModeId::new(mode)];
    rule
}

fn begin(mode: i64) -> Statement {
    Statement::Begin(Expression::Number(mode))
}

/// Mostly statements whose effect is fixed, so that the trace does most of the work.
fn statement() -> impl Strategy<Value = Statement> {
    let (mut rules, [_, plain, word]) = empty_rules();
    let counter = rules.add_counter(0);
    let one = Box::new(Expression::Number(1));
    let old = Box::new(Expression::Counter(counter));
    let flipped = Box::new(Expression::Binary(one, Operator::Subtract, old));
    let flip = Expression::Assign(counter, flipped);

    let fixed = vec![
        begin(0),
        begin(1),
        begin(2),
        Statement::More,
        Statement::Break,
        Statement::Return(plain),
        Statement::Return(word),
        Statement::ReturnByFirstCharacter(word),
    ];
    let varying = vec![
        Statement::PushMode(Expression::Number(1)),
        Statement::PopMode,
        Statement::Keep(Expression::Number(0)),
        Statement::Keep(Expression::Number(1)),
        Statement::If(flip, vec![begin(2)], vec![Statement::Return(plain)]),
    ];
    prop_oneof![6 => prop::sample::select(fixed), 1 => prop::sample::select(varying)]
}

fn rule() -> impl Strategy<Value = Rule> {
    let (_, [skipped, ..]) = empty_rules();
    let pattern = prop::sample::select(&PATTERNS[..]);
    let script = prop::collection::vec(statement(), 0..3);
    (pattern, 0..MODES, script, 0..12).prop_map(move |(pattern, mode, script, oddity)| {
        let mut rule = scripted(pattern, mode, script, skipped);
        match oddity {
            0 | 1 => rule.at_line_start = true,
            2 => rule.followed_by = Some(Regex::literal("b")),
            3 => {
                rule.pattern = Regex::parse("b*").unwrap();
                rule.takes_empty_match = true;
            }
            _ => {}
        }
        rule
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_drivers_agree_on_random_scripts(
        list in prop::collection::vec(rule(), 3..12),
        at_end in prop::collection::vec(statement(), 0..2),
        text in text_of("a~b~ab~\n~é~", 700),
    ) {
        let (mut rules, _) = empty_rules();
        rules.add_counter(0);
        for rule in list {
            rules.add(rule);
        }
        rules.set_end_script(ModeId::new(1), at_end);
        let scanner = build(rules);
        prop_assert_eq!(by_short_lanes(&scanner, &text), by_textbook(&scanner, &text));
    }
}

#[test]
fn a_change_of_mode_is_no_trouble() {
    use Mark::{Inside, KeptEnded, SkippedEnded};
    let (mut rules, [skipped, plain, _]) = empty_rules();
    rules.add(scripted("a", 0, vec![Statement::Return(plain)], skipped));
    rules.add(scripted("<", 0, vec![begin(1)], skipped));
    rules.add(scripted(">", 1, vec![begin(0)], skipped));
    rules.add(scripted(".", 1, vec![Statement::More], skipped));
    assert_eq!(
        marks(&build(rules), "a<aa>aa"),
        [
            Inside,
            KeptEnded,
            SkippedEnded,
            Inside,
            Inside,
            SkippedEnded,
            KeptEnded
        ]
    );
}

#[test]
fn an_entry_script_gets_no_table() {
    let (mut rules, [skipped, ..]) = empty_rules();
    rules.add(scripted("a", 0, Vec::new(), skipped));
    rules.set_entry_script(vec![begin(0)]);
    assert!(table_of(&build(rules)).is_none());
}

#[test]
fn gathering_text_and_giving_it_back_comes_to_an_end() {
    let (mut rules, [skipped, ..]) = empty_rules();
    let give_back = Statement::Keep(Expression::Number(0));
    rules.add(scripted("a", 0, vec![Statement::More, begin(1)], skipped));
    rules.add(scripted("b", 1, vec![give_back, begin(0)], skipped));
    assert!(build(rules).tokens("ab").take(1_000).count() < 1_000);
}

#[test]
fn a_long_match_that_is_always_given_back_is_one_error() {
    let (mut rules, [skipped, ..]) = empty_rules();
    let give_back = Statement::Keep(Expression::Number(0));
    rules.add(scripted("a", 0, vec![give_back.clone(), begin(1)], skipped));
    rules.add(scripted("a+", 1, vec![give_back, begin(0)], skipped));

    // Each try reads all the `a`s, so 100 tries for each of them would take quadratic time.
    let (scanner, text) = (build(rules), "a".repeat(300));
    let mut tokens = scanner.tokens(&text);
    let error = tokens.find(|token| token.kind == Rules::UNMATCHED).unwrap();
    assert_eq!(error.span.end(), 300);
    assert!(tokens.next().is_none());
}
