//! Our scanners against logos, on valid text and on garbage.

use std::sync::LazyLock;

use frontend_automata::Dfa;
use frontend_grammar::Bundled;
use frontend_notation::{Language, Options};
use frontend_oracle::{C, Calc, Json, Oracle, scan};
use frontend_scanner::{Role, Scanner};
use frontend_testkit::seeded;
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
    scan::<Kind>(text)
        .map(|token| {
            (
                token.kind.name(token.span.text(text)),
                token.span.text(text),
            )
        })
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
        prop_assert_eq!(by_logos::<Calc>(&text), by_table(&CALC, &text, false));
    }

    #[test]
    fn hand_written_scanners_agree_with_the_table(text in text_of(CALC_PIECES)) {
        let adhoc: Listing<'_> =
            frontend_calc::scan(&text).map(|t| (t.kind.name(), t.span.text(&text))).collect();
        prop_assert_eq!(adhoc, by_table(&CALC, &text, true));
    }

    #[test]
    fn json_agrees_with_logos(text in text_of(JSON_PIECES)) {
        prop_assert_eq!(by_logos::<Json>(&text), by_table(&JSON, &text, false));
    }

    #[test]
    fn c_agrees_with_logos(text in text_of(C_PIECES)) {
        prop_assert_eq!(by_logos::<C>(&text), by_table(&C11, &text, false));
    }
}

#[test]
fn errors_are_one_character_and_scanning_goes_on_after_it() {
    let bad = "unexpected character";
    assert_eq!(
        by_logos::<Json>("tru1é"),
        [
            (bad, "t"),
            (bad, "r"),
            (bad, "u"),
            ("number", "1"),
            (bad, "é")
        ]
    );
}

#[test]
fn calc_skips_a_long_run_of_comments_without_using_stack() {
    assert_eq!(
        by_logos::<Calc>(&format!("{}x", "/**/ ".repeat(200_000))),
        [("id", "x")]
    );
}
