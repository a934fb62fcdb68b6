//! What each command prints.

use frontend_testkit::{calculator_program, seeded};
use proptest::prelude::*;

use crate::sandbox::Sandbox;

const SUMS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n";

fn transcript(lines: &[&str]) -> String {
    let sandbox = Sandbox::with_grammars();
    sandbox.write("sums.bnf", SUMS).write(
        "hidden.bnf",
        "%token id [a-z]+\n%token key i[fn]\n%token digits [0-9]*\nS -> id | if | key | digits\n",
    );
    let transcript = sandbox.transcript(lines);
    let too_wide = transcript
        .lines()
        .find(|line| line.chars().count() > 100 && !line.starts_with('$'));
    assert_eq!(too_wide, None);
    transcript
}

#[test]
fn tokens() {
    insta::assert_snapshot!(transcript(&[
        "tokens -e 'x := fi&st − “1” /* y' --all",
        "tokens grammar/samples/calc/sum.calc --count",
        "tokens -e '3..5 If' -l pascal --trace",
        "tokens -e 'if' -l hidden.bnf --trace",
        "tokens -e '9999999999' -l pl0",
    ]));
}

#[test]
fn parse() {
    insta::assert_snapshot!(transcript(&[
        "parse -e 'read a write a * 2' --show trace",
        "parse -e 'write a * 2' --show derivation",
        "parse -e 'id + id * id' -l sums.bnf --show trace",
        "parse -e 'id + id' -l sums.bnf --show derivation",
        "parse -e 'write 1 - 2' --parser descent",
        "parse -e '{\"a\": [1]}' -l json --parser lalrpop",
        "parse grammar/samples/calc/sum.calc grammar/samples/json/point.json --show none",
        "parse grammar/samples/calc/mistakes.calc --parser descent --show none",
        "parse grammar/samples/calc/mistakes.calc --parser lalrpop --show none",
    ]));
}

#[test]
fn first_follow() {
    insta::assert_snapshot!(transcript(&[
        "first-follow calc --convention scott",
        "first-follow grammar/examples/nullable.bnf --steps",
        "first-follow calc --why 'FOLLOW(factor) write'",
        "first-follow calc --why ') in FOLLOW(stmt)'",
        "first-follow calc --why 'PREDICT(term_tail -> ε) )'",
        "first-follow grammar/examples/nullable.bnf --why 'FIRST(Y)'",
        "first-follow grammar/examples/nullable.bnf --why 'FIRST(S) c'",
        "first-follow grammar/examples/nullable.bnf --why 'nullable(Y)'",
        "first-follow grammar/examples/nullable.bnf -k 2",
    ]));
}

#[test]
fn tables() {
    insta::assert_snapshot!(transcript(&[
        "table calc",
        "table sums.bnf --parser slr --states",
        "table -e 'S -> C C; C -> c C | d' --parser lr1 --states"
    ]));
}

#[test]
fn check() {
    insta::assert_snapshot!(transcript(&[
        "check calc",
        "check sums.bnf",
        "check grammar/examples/dangling-else.bnf",
        "check -e 'E -> E + E | E * E | id' --require lalr",
        "check -e 'S -> L = R | R; L -> * R | id; R -> L' --require slr",
        "check -e 'S -> a S a | b S b | ε'",
        "check hidden.bnf",
        "check -e 'S -> A | x; A -> S; B -> B b' --max-errors 3 --require ll1",
    ]));
}

#[test]
fn changes() {
    insta::assert_snapshot!(transcript(&[
        "transform sums.bnf",
        "transform -e 'S -> B S a | b; B -> c | ε'",
        "transform -e 'S -> a S b | ε' --apply cnf",
        "diff grammar/examples/nested.bnf grammar/examples/nested.bnf",
        "diff grammar/examples/follow.bnf grammar/examples/nullable.bnf",
        "diff calc calc-lr",
        "equiv '(a|b)*' 'a*b*'",
    ]));
}

#[test]
fn generate() {
    insta::assert_snapshot!(transcript(&[
        "generate lalrpop grammar/examples/layered.bnf"
    ]));
}

#[test]
fn refusals() {
    insta::assert_snapshot!(transcript(&[
        "first-follow missing.bnf",
        "first-follow 'S -> a'",
        "first-follow -e '%token id [a-z'",
        "first-follow calc --why 'FOLLOW(exp) +'",
        "first-follow java",
        "parse -e id -l sums.bnf --parser ll1",
        "parse -e id -l sums.bnf --parser descent",
        "parse -e id -l sums.bnf --show ast",
        "tokens -e 1 -l pl0 --scanner logos",
        "automaton '\".*?\"|.*?'",
        "automaton '(a|b)*a(a|b){7}' --format svg",
        "first-follow calc --format dot",
        "generate parser sums.bnf",
        "report calc",
    ]));
}

#[test]
fn a_quiz_key_gets_full_marks_and_a_blank_sheet_none() {
    let sandbox = Sandbox::new();
    for level in ["easy", "medium", "hard"] {
        sandbox.expect(0, &format!("quiz --seed 3 --level {level} -o blank.txt"));
        sandbox.expect(
            0,
            &format!("quiz --seed 3 --level {level} --answers -o key.txt"),
        );
        assert_eq!(sandbox.expect(0, "grade blank.txt key.txt").err, "");
        assert_eq!(sandbox.json("grade blank.txt")["score"], 0);
    }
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

#[test]
fn advice_for_yacc_users() {
    let sandbox = Sandbox::new();
    sandbox.write("hidden.y", "%left '+'\n%%\ne: e op e | 'n';\nop: '+';");
    sandbox.write("action.y", "%%\ns: { f(); } 'a' 'b' | 'a' 'c';");
    sandbox.write(
        "some.y",
        "%token N\n%left '+'\n%%\ne: e '+' e | e '*' e | e '<' e | N;",
    );
    sandbox.write("some.l", "%%\n[0-9]+ return N;\n[+*<] return *yytext;");
    insta::assert_snapshot!(sandbox.transcript(&[
        "check hidden.y",
        "check action.y",
        "check some.l some.y",
        "parse -e 1 -l some.y",
        "parse some.y -e 1",
        "transform some.y -o some.tex",
        "table some.y -o some.pdf",
    ]));
}
