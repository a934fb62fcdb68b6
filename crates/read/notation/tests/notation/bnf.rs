//! The spellings of arrows and ε, and writing a grammar so that it reads back.

use frontend_testkit::{grammar, seeded};
use proptest::prelude::*;

use crate::{productions, read};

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
fn awkward_terminals_are_written_so_that_they_read_back() {
    let text = r#"S -> "\u{1b}" "\n" "\\" "\"" "|" "ε" "S" "->" "a b" "e" "'""#;
    let language = read("g", text).unwrap();
    let written = language.to_bnf(language.grammar().unwrap());
    assert!(!written.trim_end().contains(char::is_control));
    assert_eq!(productions("g", &written), productions("g", text));
}

#[test]
fn names_of_other_tools_become_distinct_words() {
    let text = "%token A\n%start <unit> s\n%%\ns: option(A) option_A {}\noption_A: A {}";
    let language = read("g.mly", text).unwrap();
    let written = language.to_bnf(language.grammar().unwrap());
    assert!(productions("g", &written).starts_with("s → option_A_2 option_A;"));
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
