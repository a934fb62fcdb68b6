//! What each dialect makes of a regex, and what it says of a bad one.

use frontend_automata::{CharSet, Definitions, Dialect, Regex, RegexErrorKind, Syntax};
use frontend_testkit::seeded;
use proptest::prelude::*;

fn assert_reads(dialect: Dialect, cases: &[(&str, &str)]) {
    let definitions: Definitions = [("d", "[0-9]|x"), ("a_b-c", "[^a]")]
        .map(|(name, regex)| (name.to_owned(), Regex::parse(regex).unwrap()))
        .into();
    for (text, meaning) in cases {
        let regex = Syntax::new(dialect)
            .with_definitions(&definitions)
            .parse(text);
        assert_eq!(
            regex.map(|regex| regex.to_string()).as_deref(),
            Ok(*meaning),
            "{text}"
        );
    }
}

#[test]
fn standard() {
    assert_reads(
        Dialect::Standard,
        &[
            ("a (b | c)*", "a(b|c)*"),
            ("ab|c|", "ab|c|ε"),
            ("a**", "(a*)*"),
            ("a+ b?", "a+b?"),
            (r#""a b"+"#, r"(a\ b)+"),
            ("a{2}b{2,}c{2, 3}", "a{2}b{2,}c{2,3}"),
            ("{d}+", "([0-9]|x)+"),
            (".", r"[^\n]"),
            ("(?s:.)", r"[\x00-\u{10ffff}]"),
            ("[]a-c-]", r"[\-\]a-c]"),
            (r#"['"]"#, r#"["']"#),
            ("[[:digit:]_]", "[0-9_]"),
            ("[[:^digit:]]", "[^0-9]"),
            ("[[::][[:a]", r"[:\[][:\[a]"),
            ("[[::]]", r"[:\[]\]"),
            (r"\x{41}[\x80-\xff]", r"A[\u{80}-ÿ]"),
            (r"\d\w\S", r"[0-9][0-9A-Z_a-z][^\t-\r ]"),
            (r"[\d-x]", r"[\-0-9x]"),
            (r"\x41\u00e9\u{3b1}\U00000042\/", "AéαB/"),
            ("ε|∅", "ε|∅"),
            (r"\n\t\r\f\v\a\e\0", r"\n\t\r\u{c}\u{b}\u{7}\u{1b}\x00"),
            ("^", r"\^"),
            ("$", r"\$"),
            ("a^$b", r"a\^\$b"),
            ("(?i:k[^s]é)k", "[Kk][^Ss][Éé]k"),
            ("(?i:a(?-i:b){d})", "[Aa]b([0-9]|[Xx])"),
            ("{a_b-c}(?i:{a_b-c})", "[^a][^Aa]"),
            ("(?i)a", "ε[Aa]"),
            ("(?#why)a", "εa"),
            ("[a-e]{-}[bd]{+}[z]", "[acez]"),
            (r"\p{Zl}", r"\u{2028}"),
            ("[[:blank:]][[:print:]]", r"[\t ][ -~]"),
            ("[[:upper:][:xdigit:]]", "[0-9A-Za-f]"),
            ("[[:alnum:]]{-}[[:lower:]]", "[0-9A-Z]"),
            ("[[:graph:]]{-}[[:punct:][:alpha:]]", "[0-9]"),
            ("[[:cntrl:]]", r"[\x00-\u{1f}\u{7f}]"),
        ],
    );
}

#[test]
fn other_dialects() {
    assert_reads(Dialect::Formal, &[("(0+1)* .?[", r"(0|1)*\.\?\[")]);
    assert_reads(
        Dialect::Flex,
        &[
            (r"\d\101\b\xg\xa+?", r"dA\u{8}xg(\n+)?"),
            ("^ε∅$", r"\^\ε\∅\$"),
            ("(?x: a b)", "ab"),
            (r"[\x80-\xff]", r"[^\x00-\u{7f}]"),
            (r"[\x80-\xfe]", r"[\u{80}-þ]"),
        ],
    );
    assert_reads(Dialect::Rust, &[(r#"" a""#, r#"\"\ a\""#)]);
}

#[test]
fn a_whole_regex_can_be_read_in_any_case() {
    let regex = Syntax::default().in_any_case(true).parse("if1").unwrap();
    assert_eq!(regex.to_string(), "[Ii][Ff]1");
}

#[test]
fn only_a_plain_string_is_a_literal() {
    let literal = |text| Regex::parse(text).unwrap().as_literal();
    assert_eq!(literal(r#"":=" [x]"#).as_deref(), Some(":=x"));
    for text in ["a|b", "a*", "a[bc]"] {
        assert_eq!(literal(text), None, "{text}");
    }
}

#[test]
fn unicode_classes_hold_letters_of_any_script() {
    let shown = Regex::parse(r"\p{Greek}").unwrap().to_string();
    assert!(shown.contains("Ͱ-ͳ") && !shown.contains('a'), "{shown}");
    assert_eq!(Regex::parse(r"\PL"), Regex::parse(r"[^\p{L}]"));
}

#[test]
fn errors_name_the_place_and_the_cause() {
    use RegexErrorKind::*;
    for (text, kind, place) in [
        ("a(b", Unclosed('('), 1..2),
        ("a[b", Unclosed('['), 1..2),
        ("a\"b", Unclosed('"'), 1..2),
        ("ab)", Unopened, 2..3),
        ("a|*", NothingToRepeat('*'), 2..3),
        ("+", NothingToRepeat('+'), 0..1),
        ("[z-a]", BackwardRange, 1..4),
        ("a{3,2}", BackwardRange, 1..6),
        ("a{1", BadBraces, 1..3),
        ("{}", BadBraces, 0..1),
        ("{x}", UnknownName("x".into()), 0..3),
        (r"a\q", BadEscape, 1..3),
        (r"\p{No such}", UnknownClass("No such".into()), 0..11),
        ("[:alpha:]", BareNamedClass, 0..1),
        (r"\ud800", BadEscape, 0..6),
        (".*?", LazyRepeat, 1..3),
        (r"(a)\1", BackReference, 3..5),
        ("^a", Anchor, 0..1),
        ("a$", Anchor, 1..2),
        (r"\b", Anchor, 0..2),
        ("(?=a)", Anchor, 0..3),
        ("(?q:a)", BadFlag, 0..3),
    ] {
        let error = Regex::parse(text).unwrap_err();
        assert_eq!((error.kind, error.span.range()), (kind, place), "{text}");
    }
    for text in ["a+", "+a", "(a+)b"] {
        assert_eq!(
            Syntax::new(Dialect::Formal).parse(text).unwrap_err().kind,
            EmptyUnion
        );
    }
    assert_eq!(
        Regex::parse("a*?")
            .unwrap_err()
            .to_diagnostic(10)
            .span()
            .range(),
        11..13
    );
}

#[test]
fn errors_say_what_to_write_instead() {
    let help = |dialect, text| {
        Syntax::new(dialect)
            .parse(text)
            .unwrap_err()
            .to_diagnostic(0)
            .help
    };
    for (text, advice) in [
        ("a[b", r"`\[`"),
        ("*", r"`\*`"),
        ("a)", r"`\)`"),
        ("a{", r"`\{`"),
        ("{x}", "define a name before"),
        (r"\q", r"escapes are \n"),
        ("a*?", r#"[^"]*"#),
        (r"(a)\1", "spell out each case"),
        ("^a", r"`\^`"),
        ("a{999999}", "smaller counts"),
    ] {
        assert!(
            help(Dialect::Standard, text).unwrap().contains(advice),
            "{text}"
        );
    }
    assert!(help(Dialect::Formal, "a+").unwrap().contains("`a a*`"));
}

#[test]
fn limits_stop_deep_and_large_regexes_and_no_others() {
    let nested = |depth| format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
    let starred = |depth| format!("a{}", "*".repeat(depth));
    // Each pair of brackets adds two levels to the tree: a choice, and a sequence inside it.
    let mixed = |pairs| format!("{}a{}", "(a|b".repeat(pairs), ")".repeat(pairs));
    let counted = |size: usize| format!("a{{{}}}", size - 1);
    let makers: [(&dyn Fn(usize) -> String, usize); 4] = [
        (&nested, Regex::MAX_DEPTH),
        (&starred, Regex::MAX_DEPTH),
        (&mixed, Regex::MAX_DEPTH / 2),
        (&counted, Regex::MAX_SIZE),
    ];
    for (make, limit) in makers {
        assert!(Regex::parse(&make(limit)).is_ok());
        assert!(
            Regex::parse(&make(limit + 1))
                .unwrap_err()
                .to_string()
                .contains("limit")
        );
    }
    assert!(Regex::parse(&"(a)".repeat(1000)).is_ok());
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_text_gives_a_regex_or_a_located_error(
        text in r#"[-ab(){}\[\]|*+?\\"^$.:,0-3 éεipux]{0,12}"#,
    ) {
        for dialect in [Dialect::Standard, Dialect::Formal, Dialect::Flex, Dialect::Rust] {
            if let Err(error) = Syntax::new(dialect).parse(&text) {
                prop_assert!(text.get(error.span.range()).is_some());
            }
        }
    }

    #[test]
    fn sets_obey_the_laws_of_sets(left in "[a-f\u{d7ff}\u{e000}]{0,6}", right in "[a-f\0]{0,6}") {
        let (a, b) = (CharSet::of(&left), CharSet::of(&right));
        prop_assert_eq!(&a.complement().complement(), &a);
        for character in "\0abcdefg\u{d7ff}\u{e000}\u{10ffff}".chars() {
            let (in_a, in_b) = (left.contains(character), right.contains(character));
            prop_assert_eq!(a.union(&b).contains(character), in_a || in_b);
            prop_assert_eq!(a.without(&b).contains(character), in_a && !in_b);
        }
    }
}
