//! Our scanners against logos, on valid text and on garbage.

use std::sync::LazyLock;

use frontend_automata::Dfa;
use frontend_grammar::Bundled;
use frontend_notation::{Language, Options};
use frontend_oracle::{C, Calc, Json, Oracle, scan};
use frontend_scanner::{Role, Scanner};
use frontend_testkit::{assert_same_list, quoted, seeded, words};
use frontend_token::Source;
use proptest::prelude::*;

type Listing<'a> = Vec<(&'a str, &'a str)>;

static CALC: LazyLock<Scanner> = LazyLock::new(|| generated("calc"));
static JSON: LazyLock<Scanner> = LazyLock::new(|| generated("json"));
static C11: LazyLock<Scanner> = LazyLock::new(|| generated("c"));

fn generated(name: &str) -> Scanner {
    let source = Source::new(name, Bundled::named(name).unwrap().text);
    let language = Language::read(source, &Options::default()).unwrap();
    Scanner::new(language.rules().clone(), Dfa::DEFAULT_MAX_STATES).unwrap()
}

fn by_table<'a>(scanner: &'a Scanner, text: &'a str, with_skipped: bool) -> Listing<'a> {
    let tokens = scanner
        .tokens(text)
        .map(|token| (scanner.rules().kind(token.kind), token.span));
    let wanted = tokens.filter(|(kind, _)| with_skipped || kind.role() != Role::Skipped);
    wanted
        .map(|(kind, span)| (kind.name(), span.text(text)))
        .collect()
}

fn by_logos<Kind: Oracle>(text: &str) -> Listing<'_> {
    // No token is empty, so `take` stops only a scanner that would never end.
    scan::<Kind>(text)
        .take(text.len() + 1)
        .map(|token| {
            (
                token.kind.name(token.span.text(text)),
                token.span.text(text),
            )
        })
        .collect()
}

/// Logos makes the tokens of `text` that our scanner does.
#[track_caller]
fn assert_agrees<Kind: Oracle>(scanner: &Scanner, text: &str) {
    assert_tokens::<Kind>(text, &by_table(scanner, text, false));
}

#[track_caller]
fn assert_tokens<Kind: Oracle>(text: &str, expected: &[(&str, &str)]) {
    let show = |(kind, text): &(&str, &str)| format!("{}, of the kind \"{kind}\"", quoted(text));
    let place = format_args!("logos's tokens of {}", quoted(text));
    assert_same_list(place, &by_logos::<Kind>(text), expected, show);
}

/// Each printable ASCII character, a tab and the line ends, put in turn in place of the `_` of `frame`.
fn each_character_in(frame: &str) -> Vec<String> {
    let characters = (' '..='~').chain(['\t', '\n', '\r']);
    characters
        .map(|it| frame.replace('_', &it.to_string()))
        .collect()
}

/// Text put together from `pieces`, which have `~` between them.
fn text_of(pieces: &'static str) -> impl Strategy<Value = String> {
    let piece = prop::sample::select(pieces.split('~').collect::<Vec<_>>());
    prop::collection::vec(piece, 0..14).prop_map(|pieces| pieces.concat())
}

const CALC_PIECES: &str = "read~write~x~Z9~7~.~:~=~:=~+~-~*~/~(~)~/*~*/~//~ ~\t~\n~\r~&~é~😀";
const JSON_PIECES: &str =
    "\"~\"~\\~u~00e9~n~q~-~0~12~.~e~E~+~true~false~nul~l~{~}~[~]~:~,~ ~\n~\t~é";
const C_PIECES: &str = "if~int~_Bool~do~u~u8~L~l~x~e~p~f~0~0x~19~.~..~'~\"~\\~\\u00e9~#~%~:~<~>~=~-~+~&~|~/~*~/*~*/~ ~\n~\r~é~@~;";

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn calc_agrees_with_logos(text in text_of(CALC_PIECES)) {
        assert_agrees::<Calc>(&CALC, &text);
    }

    #[test]
    fn hand_written_scanners_agree_with_the_table(text in text_of(CALC_PIECES)) {
        let adhoc: Listing<'_> =
            frontend_calc::scan(&text).map(|t| (t.kind.name(), t.span.text(&text))).collect();
        prop_assert_eq!(adhoc, by_table(&CALC, &text, true));
    }

    #[test]
    fn json_agrees_with_logos(text in text_of(JSON_PIECES)) {
        assert_agrees::<Json>(&JSON, &text);
    }

    #[test]
    fn c_agrees_with_logos(text in text_of(C_PIECES)) {
        assert_agrees::<C>(&C11, &text);
    }
}

// Random pieces seldom make a long token, or try every member of a class. The next tests do.

#[test]
fn json_agrees_on_each_character_in_each_place() {
    for frame in [
        "_",
        "1_",
        "1._",
        "1e_1",
        "1_1",
        r#""_""#,
        r#""\_""#,
        r#""\u00a_""#,
    ] {
        for text in each_character_in(frame) {
            assert_agrees::<Json>(&JSON, &text);
        }
    }
    for text in words("01-.e", 5) {
        assert_agrees::<Json>(&JSON, &text);
    }
}

#[test]
fn calc_agrees_on_each_character_in_each_place() {
    for frame in ["_", "a_", "1_", "._", "//_a", "/*_*/a"] {
        for text in each_character_in(frame) {
            assert_agrees::<Calc>(&CALC, &text);
        }
    }
    for inside in words("*/a", 5) {
        assert_agrees::<Calc>(&CALC, &format!("/*{inside}"));
    }
}

#[test]
fn c_agrees_on_every_keyword_and_punctuator() {
    for line in Bundled::named("c").unwrap().text.lines() {
        if line.starts_with("%keywords") || line.starts_with("%literals") {
            for word in line.split_whitespace().skip(1) {
                assert_agrees::<C>(&C11, word);
            }
        }
    }
}

#[test]
fn c_agrees_on_each_character_in_each_place() {
    let numbers = [
        "0_", "1_", "0_1", "0x_", "1._", "1._1", "1e_1", "0x1_1", "0x.1p_1", "0x1.p1_",
    ];
    let others = [
        "_", "a_", "_'a'", "_\"a\"", "'_'", "\"_\"", "\"\\_\"", "//_a", "#_a",
    ];
    for frame in numbers.into_iter().chain(others) {
        for text in each_character_in(frame) {
            assert_agrees::<C>(&C11, &text);
        }
    }
    for suffix in words("uUlL", 3) {
        assert_agrees::<C>(&C11, &format!("1{suffix}"));
    }
}

#[test]
fn errors_are_one_character_and_scanning_goes_on_after_it() {
    let bad = "unexpected character";
    let expected = [
        (bad, "t"),
        (bad, "r"),
        (bad, "u"),
        ("number", "1"),
        (bad, "é"),
    ];
    assert_tokens::<Json>("tru1é", &expected);
}

#[test]
fn calc_skips_a_long_run_of_comments_without_using_stack() {
    assert_eq!(
        by_logos::<Calc>(&format!("{}x", "/**/ ".repeat(200_000))),
        [("id", "x")],
        "the tokens of many comments and then `x`"
    );
}
