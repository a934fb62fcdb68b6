use frontend_notation::{DecodeError, decode};
use frontend_testkit::{grammar, seeded};
use proptest::prelude::*;

use crate::{productions, read, readings};

const PLAIN: &str = "E → id E'; E' → + id E'; E' → ε";

#[test]
fn every_arrow_and_epsilon_reads_alike() {
    for arrow in ["->", "→", "⟶", "-->", "=>", "::=", "::", ":=", ":", "="] {
        for empty in "ε,ϵ,𝝐,λ,EPSILON,Eps,lambda,%empty,<epsilon>,\"\",,#".split(',') {
            let text = format!("E {arrow} id E'\nE' {arrow} + id E' | {empty}");
            assert_eq!(productions("g", &text), PLAIN, "on {text}");
        }
    }
}

#[test]
fn every_layout_reads_alike() {
    for text in [
        "1. E -> id E'\n2. E' -> + id E'\n3. E' -> ε",
        "(1) E -> id E’\n(2) E′ -> + id E'\n    | ε",
        "Homework 3\n\nE -> id E' ;\nE' -> + id E'\n | ε ;",
        "E -> id E' .\nE' -> + id E' | ε .",
        "start E\nE\u{a0}->\u{a0}id E' // sums\n/* the rest */ E' -> “+” id E' | ε\n",
        "<E> ::= 'id' <E'>\n<E'> ::= '+' 'id' <E'> | <epsilon>",
        "E->idE'\nE'->+idE'|ε",
        "E -> id E'\nE' -> + id E' / ε",
        "E \\to id E'\nE' \\to + id E' \\mid \\epsilon",
        "E -> id E'; E' -> + id E' | ε",
    ] {
        assert_eq!(productions("g", text), PLAIN, "on {text}");
    }
}

#[test]
fn every_encoding_reads_alike() {
    let text = "S -> é\r\n | b\rS -> c";
    let units = || {
        format!("\u{feff}{text}")
            .encode_utf16()
            .collect::<Vec<u16>>()
            .into_iter()
    };
    let encodings: [Vec<u8>; 5] = [
        text.into(),
        format!("\u{feff}{text}").into(),
        units().flat_map(u16::to_le_bytes).collect(),
        units().flat_map(u16::to_be_bytes).collect(),
        text.chars().map(|character| character as u8).collect(),
    ];
    for (at, bytes) in encodings.into_iter().enumerate() {
        let (source, note) = decode("g", bytes).unwrap();
        assert_eq!(productions("g", source.text()), "S → é; S → b; S → c");
        assert_eq!(note.is_some(), at == 4);
    }
    let refusal: DecodeError = decode("g", b"\x7fELF\x02\x01\0\0\0\x03".into()).unwrap_err();
    assert!(refusal.to_string().contains("binary"));
}

#[test]
fn doubts_slips_and_refusals_are_named() {
    insta::assert_snapshot!(readings(
        "g",
        &[
            "S -> a S | e",
            "S -> a S | null",
            "S = A \",\" ; more\nA = \"x\" ;",
            "S -> aS / b",
            "S -> S / a\nS -> a",
            "S -> a\n\n| question | answer |\n| --- | --- |",
            "S -> Aa | b\nA -> c",
            "S -> { S } | [ S ] | a * | a || a",
            "list = item { \",\" item } [ \";\" ]\nitem = \"x\"+",
            "stmt -> id = expr\nexpr -> id | ( exrp )",
            "S -> a B | a",
            "S -> a\nU -> u",
            "S -> a | B\nB -> b B",
            "выражение -> число | 式\n式 -> x",
            "",
            "S -> a\nwhat is this\nT -> b",
            "%token x [a-\nS -> x",
            "%token x {nothing}\nS -> x",
            "%tokens x a\nS -> x",
            "%start T\nS -> x",
        ]
    ));
}

#[test]
fn awkward_terminals_are_written_so_that_they_read_back() {
    let text = r#"S -> "\u{1b}" "\n" "\\" "\"" "|" "ε" "S" "->" "a b" "e" "'""#;
    let language = read("g", text).unwrap();
    let written = language.to_bnf(language.grammar().unwrap());
    assert!(!written.trim_end().contains(char::is_control));
    assert_eq!(productions("g", &written), productions("g", text));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_written_grammar_reads_back(small in grammar()) {
        let grammar = frontend_cfg::Grammar::from_rules(small.rules()).unwrap();
        let written = read("g", "S -> a").unwrap().to_bnf(&grammar);
        let mut wanted: Vec<String> = grammar.production_ids().map(|id| grammar.show(id)).collect();
        let found = productions("g", &written);
        let mut found: Vec<&str> = found.split("; ").collect();
        wanted.sort();
        found.sort_unstable();
        prop_assert_eq!(found, wanted);
    }
}
