//! `frontend parse`.

use frontend_testkit::{calculator_program, seeded};
use proptest::prelude::*;

use super::transcript;
use crate::sandbox::Sandbox;

#[test]
fn a_top_down_trace() {
    insta::assert_snapshot!(transcript("parse -e 'read a write a * 2' --show trace"));
}

#[test]
fn a_top_down_derivation() {
    insta::assert_snapshot!(transcript("parse -e 'write a * 2' --show derivation"));
}

#[test]
fn a_bottom_up_trace() {
    insta::assert_snapshot!(transcript(
        "parse -e 'id + id * id' -l sums.bnf --show trace"
    ));
}

#[test]
fn a_bottom_up_derivation() {
    insta::assert_snapshot!(transcript(
        "parse -e 'id + id' -l sums.bnf --show derivation"
    ));
}

#[test]
fn recursive_descent_gives_an_ast() {
    insta::assert_snapshot!(transcript("parse -e 'write 1 - 2' --parser descent"));
}

#[test]
fn lalrpop_parses_json() {
    insta::assert_snapshot!(transcript(
        "parse -e '{\"a\": [1]}' -l json --parser lalrpop"
    ));
}

#[test]
fn several_files_in_different_languages() {
    insta::assert_snapshot!(transcript(
        "parse grammar/samples/calc/sum.calc grammar/samples/json/point.json --show none"
    ));
}

#[test]
fn recursive_descent_reports_each_mistake() {
    insta::assert_snapshot!(transcript(
        "parse grammar/samples/calc/mistakes.calc --parser descent --show none"
    ));
}

#[test]
fn lalrpop_reports_each_mistake() {
    insta::assert_snapshot!(transcript(
        "parse grammar/samples/calc/mistakes.calc --parser lalrpop --show none"
    ));
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn every_calculator_parser_builds_the_same_tree((text, lists) in calculator_program()) {
        let sandbox = Sandbox::new();
        sandbox.write("a.calc", text);
        for how in [
            "ll1",
            "descent",
            "lalrpop",
            "slr",
            "earley",
            "lalr -l calc-lr",
            "lr1 -l calc-lr",
            "earley -l calc-lr",
        ] {
            prop_assert_eq!(
                &sandbox.expect(0, &format!("parse a.calc --show ast --parser {how}")).out,
                &lists,
                "{}",
                how
            );
        }
        let listings = ["fast", "table", "direct", "adhoc", "logos"]
            .map(|scanner| sandbox.expect(0, &format!("tokens a.calc --scanner {scanner}")).out);
        prop_assert!(listings.iter().all(|listing| *listing == listings[0]));
    }
}
