//! What each dialect makes of a regex, and what it says of a bad one.

use std::ops::Range;

use frontend_automata::RegexErrorKind::*;
use frontend_automata::{CharSet, Definitions, Dialect, Regex, RegexErrorKind, Syntax, look_alike};
use frontend_testkit::seeded;
use proptest::prelude::*;

/// Each text parses, and prints in the standard dialect as the meaning beside it.
fn assert_reads(dialect: Dialect, cases: &[(&str, &str)]) {
    let definitions: Definitions = [("d", "[0-9]|x"), ("a_b-c", "[^a]")]
        .map(|(name, regex)| (name.to_owned(), Regex::parse(regex).unwrap()))
        .into();
    for (text, meaning) in cases {
        let regex = Syntax::new(dialect)
            .with_definitions(&definitions)
            .parse(text);
        let found = match regex {
            Ok(regex) => regex.to_string(),
            Err(error) => panic!("`{text}` means `{meaning}`, but is refused: {error}"),
        };
        assert!(
            found == *meaning,
            "`{text}` is read as `{found}`, but means `{meaning}`"
        );
    }
}

#[test]
fn standard_operators_bind_as_in_the_textbook() {
    assert_reads(
        Dialect::Standard,
        &[
            ("a (b | c)*", "a(b|c)*"),
            ("ab|c|", "ab|c|ε"),
            ("a**", "(a*)*"),
            ("a+ b?", "a+b?"),
        ],
    );
}

#[test]
fn formal_signs_mean_what_they_do_in_a_book() {
    assert_reads(
        Dialect::Formal,
        &[
            ("(0∪1)∗ ∣ a", "(0|1)*|a"),
            ("a·b ∘ c", "abc"),
            ("λ + Λ + Ø", "ε|ε|∅"),
            ("a⁺(ab)²c¹⁰", "a+(ab){2}c{10}"),
            ("a^*b^{*}c^+d^{12}0^21", "a*b*c+d{12}0{2}1"),
            ("a^b", r"a\^b"),
        ],
    );
}

#[test]
fn formal_sigma_is_any_character_of_the_alphabet() {
    let alphabet = CharSet::of("01");
    let syntax = Syntax::new(Dialect::Formal).with_alphabet(&alphabet);
    assert_eq!(syntax.parse("Σ*1").unwrap().to_string(), "[01]*1");
}

#[test]
fn formal_operators_need_their_operands() {
    let kind = |text| match Syntax::new(Dialect::Formal).parse(text) {
        Ok(regex) => panic!("`{text}` is read as `{regex}`, but must be refused"),
        Err(error) => error.kind,
    };
    assert_eq!(kind("a·"), EmptyConcatenation);
    assert_eq!(kind("(·a)"), EmptyConcatenation);
    assert_eq!(kind("²a"), NothingToRepeat('²'));
}

#[test]
fn a_look_alike_is_found_only_where_it_is_bare() {
    let found = |text: &'static str| look_alike(text).map(|(span, _)| span.text(text));
    assert_eq!(found("(a|b)∗abb"), Some("∗"));
    assert_eq!(found("(ab)^*"), Some("^*"));
    for text in [r#""∗"a"#, "[∗]a", r"a\∗", "∗", "[^*]*"] {
        assert_eq!(found(text), None, "{text}");
    }
}

#[test]
fn standard_quotes_keep_their_spaces() {
    assert_reads(Dialect::Standard, &[(r#""a b"+"#, r"(a\ b)+")]);
}

#[test]
fn standard_braces_hold_counts_or_a_name() {
    assert_reads(
        Dialect::Standard,
        &[
            ("a{2}b{2,}c{2, 3}", "a{2}b{2,}c{2,3}"),
            ("{d}+", "([0-9]|x)+"),
        ],
    );
}

#[test]
fn standard_dot_matches_a_newline_only_with_a_flag() {
    assert_reads(
        Dialect::Standard,
        &[(".", r"[^\n]"), ("(?s:.)", r"[\x00-\u{10ffff}]")],
    );
}

#[test]
fn standard_brackets_take_marks_as_characters() {
    assert_reads(
        Dialect::Standard,
        &[
            ("[]a-c-]", r"[\-\]a-c]"),
            (r#"['"]"#, r#"["']"#),
            ("[[::][[:a]", r"[:\[][:\[a]"),
            ("[[::]]", r"[:\[]\]"),
            (r"[\d-x]", r"[\-0-9x]"),
        ],
    );
}

#[test]
fn standard_named_classes_are_those_of_posix() {
    assert_reads(
        Dialect::Standard,
        &[
            ("[[:digit:]_]", "[0-9_]"),
            ("[[:^digit:]]", "[^0-9]"),
            ("[[:blank:]][[:print:]]", r"[\t ][ -~]"),
            ("[[:upper:][:xdigit:]]", "[0-9A-Za-f]"),
            ("[[:cntrl:]]", r"[\x00-\u{1f}\u{7f}]"),
        ],
    );
}

#[test]
fn standard_classes_can_be_subtracted_and_added() {
    assert_reads(
        Dialect::Standard,
        &[
            ("[a-e]{-}[bd]{+}[z]", "[acez]"),
            ("[[:alnum:]]{-}[[:lower:]]", "[0-9A-Z]"),
            ("[[:graph:]]{-}[[:punct:][:alpha:]]", "[0-9]"),
        ],
    );
}

#[test]
fn standard_escapes_stand_for_characters() {
    assert_reads(
        Dialect::Standard,
        &[
            (r"\x{41}[\x80-\xff]", r"A[\u{80}-ÿ]"),
            (r"\x41\u00e9\u{3b1}\U00000042\/", "AéαB/"),
            (r"\n\t\r\f\v\a\e\0", r"\n\t\r\u{c}\u{b}\u{7}\u{1b}\x00"),
        ],
    );
}

#[test]
fn standard_escapes_stand_for_classes() {
    assert_reads(
        Dialect::Standard,
        &[
            (r"\d\w\S", r"[0-9][0-9A-Z_a-z][^\t-\r ]"),
            (r"\p{Zl}", r"\u{2028}"),
        ],
    );
}

#[test]
fn standard_has_signs_for_the_empty_string_and_the_empty_set() {
    assert_reads(Dialect::Standard, &[("ε|∅", "ε|∅")]);
}

#[test]
fn standard_caret_and_dollar_are_plain_where_they_cannot_be_anchors() {
    assert_reads(
        Dialect::Standard,
        &[("^", r"\^"), ("$", r"\$"), ("a^$b", r"a\^\$b")],
    );
}

#[test]
fn standard_flag_for_any_case_holds_to_the_end_of_its_group() {
    assert_reads(
        Dialect::Standard,
        &[
            ("(?i:k[^s]é)k", "[Kk][^Ss][Éé]k"),
            ("(?i:a(?-i:b){d})", "[Aa]b([0-9]|[Xx])"),
            ("{a_b-c}(?i:{a_b-c})", "[^a][^Aa]"),
            ("(?i)a", "ε[Aa]"),
        ],
    );
}

#[test]
fn standard_comment_matches_the_empty_string() {
    assert_reads(Dialect::Standard, &[("(?#why)a", "εa")]);
}

#[test]
fn dialect_formal_reads_plus_as_union() {
    assert_reads(Dialect::Formal, &[("(0+1)* .?[", r"(0|1)*\.\?\[")]);
}

#[test]
fn dialect_flex_has_its_own_escapes() {
    assert_reads(Dialect::Flex, &[(r"\d\101\b\xg\xa+?", r"dA\u{8}xg(\n+)?")]);
}

#[test]
fn dialect_flex_has_no_anchors_or_textbook_signs() {
    assert_reads(Dialect::Flex, &[("^ε∅$", r"\^\ε\∅\$")]);
}

#[test]
fn dialect_flex_ignores_spaces_with_a_flag() {
    assert_reads(Dialect::Flex, &[("(?x: a b)", "ab")]);
}

#[test]
fn dialect_flex_takes_all_high_bytes_for_all_of_unicode() {
    assert_reads(
        Dialect::Flex,
        &[
            (r"[\x80-\xff]", r"[^\x00-\u{7f}]"),
            (r"[\x80-\xfe]", r"[\u{80}-þ]"),
        ],
    );
}

#[test]
fn dialect_rust_reads_quotes_and_spaces_as_characters() {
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

/// Each text fails with this kind of error, at this place.
fn assert_fails(cases: &[(&str, RegexErrorKind, Range<usize>)]) {
    for (text, kind, place) in cases {
        let error = Regex::parse(text).unwrap_err();
        assert_eq!((&error.kind, &error.span.range()), (kind, place), "{text}");
    }
}

#[test]
fn errors_point_at_a_bracket_with_no_partner() {
    assert_fails(&[
        ("a(b", Unclosed('('), 1..2),
        ("a[b", Unclosed('['), 1..2),
        ("a\"b", Unclosed('"'), 1..2),
        ("ab)", Unopened, 2..3),
    ]);
}

#[test]
fn errors_point_at_a_repeat_of_nothing() {
    assert_fails(&[
        ("a|*", NothingToRepeat('*'), 2..3),
        ("+", NothingToRepeat('+'), 0..1),
    ]);
}

#[test]
fn errors_point_at_a_backward_range() {
    assert_fails(&[
        ("[z-a]", BackwardRange, 1..4),
        ("a{3,2}", BackwardRange, 1..6),
    ]);
}

#[test]
fn errors_point_at_bad_braces() {
    assert_fails(&[
        ("a{1", BadBraces, 1..3),
        ("{}", BadBraces, 0..1),
        ("{x}", UnknownName("x".into()), 0..3),
    ]);
}

#[test]
fn errors_point_at_a_bad_escape() {
    assert_fails(&[(r"a\q", BadEscape, 1..3), (r"\ud800", BadEscape, 0..6)]);
}

#[test]
fn errors_point_at_a_bad_class_name() {
    assert_fails(&[
        (r"\p{No such}", UnknownClass("No such".into()), 0..11),
        ("[:alpha:]", BareNamedClass, 0..1),
    ]);
}

#[test]
fn errors_point_at_a_lazy_repeat_or_a_back_reference() {
    assert_fails(&[(".*?", LazyRepeat, 1..3), (r"(a)\1", BackReference, 3..5)]);
}

#[test]
fn errors_point_at_an_anchor() {
    assert_fails(&[
        ("^a", Anchor, 0..1),
        ("a$", Anchor, 1..2),
        (r"\b", Anchor, 0..2),
        ("(?=a)", Anchor, 0..3),
    ]);
}

#[test]
fn errors_point_at_an_unknown_flag() {
    assert_fails(&[("(?q:a)", BadFlag, 0..3)]);
}

#[test]
fn a_formal_union_needs_both_sides() {
    for text in ["a+", "+a", "(a+)b"] {
        let Err(error) = Syntax::new(Dialect::Formal).parse(text) else {
            panic!("in the formal dialect `+` is union, so `{text}` must be refused");
        };
        assert_eq!(error.kind, EmptyUnion, "{text}");
    }
}

#[test]
fn a_diagnostic_is_placed_in_the_source_around_the_regex() {
    let error = Regex::parse("a*?").unwrap_err();
    assert_eq!(error.to_diagnostic(10).span().range(), 11..13);
}

/// The help for each text holds this advice.
fn assert_advises(dialect: Dialect, cases: &[(&str, &str)]) {
    for (text, advice) in cases {
        let error = Syntax::new(dialect).parse(text).unwrap_err();
        let help = error.to_diagnostic(0).help.unwrap();
        assert!(help.contains(advice), "{text}");
    }
}

#[test]
fn help_shows_how_to_write_the_mark_itself() {
    assert_advises(
        Dialect::Standard,
        &[
            ("a[b", r"`\[`"),
            ("*", r"`\*`"),
            ("a)", r"`\)`"),
            ("a{", r"`\{`"),
            ("^a", r"`\^`"),
        ],
    );
}

#[test]
fn help_shows_how_to_do_without_what_is_not_supported() {
    assert_advises(
        Dialect::Standard,
        &[("a*?", r#"[^"]*"#), (r"(a)\1", "spell out each case")],
    );
}

#[test]
fn help_explains_names_escapes_and_limits() {
    assert_advises(
        Dialect::Standard,
        &[
            ("{x}", "define a name before"),
            (r"\q", r"escapes are \n"),
            ("a{999999}", "smaller counts"),
        ],
    );
}

#[test]
fn help_shows_one_or_more_in_the_formal_dialect() {
    assert_advises(Dialect::Formal, &[("a+", "`a a*`")]);
}

/// The regex that `make` writes for `limit` is read, and the one for `limit + 1` is refused.
fn assert_limit(limit: usize, make: impl Fn(usize) -> String) {
    assert!(Regex::parse(&make(limit)).is_ok());
    let Err(error) = Regex::parse(&make(limit + 1)) else {
        panic!(
            "a regex like `{}`, but past the limit, is not refused",
            make(2)
        );
    };
    assert!(error.to_string().contains("limit"));
}

#[test]
fn nested_parentheses_are_limited() {
    assert_limit(Regex::MAX_DEPTH, |depth| {
        format!("{}a{}", "(".repeat(depth), ")".repeat(depth))
    });
}

#[test]
fn stacked_stars_are_limited() {
    assert_limit(Regex::MAX_DEPTH, |depth| format!("a{}", "*".repeat(depth)));
}

#[test]
fn a_choice_and_a_sequence_each_count_as_a_level() {
    assert_limit(Regex::MAX_DEPTH / 2, |pairs| {
        format!("{}a{}", "(a|b".repeat(pairs), ")".repeat(pairs))
    });
}

#[test]
fn counted_repeats_are_limited() {
    assert_limit(Regex::MAX_SIZE, |size| format!("a{{{}}}", size - 1));
}

#[test]
fn groups_side_by_side_do_not_count_as_nesting() {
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

#[test]
fn every_character_is_printed_so_that_it_reads_back_as_itself() {
    for character in '\0'..='\u{2FFF}' {
        let regex = Regex::literal(&character.to_string());
        assert_eq!(Regex::parse(&regex.to_string()), Ok(regex), "{character:?}");
    }
}

#[test]
fn a_choice_of_nothing_is_printed_as_the_empty_set() {
    assert_eq!(Regex::any_of(Vec::new()).to_string(), "∅");
}
