//! Advice for those who come with yacc files.

use super::transcript_in;
use crate::sandbox::Sandbox;

fn transcript(line: &str) -> String {
    let sandbox = Sandbox::new();
    sandbox.write("hidden.y", "%left '+'\n%%\ne: e op e | 'n';\nop: '+';");
    sandbox.write("action.y", "%%\ns: { f(); } 'a' 'b' | 'a' 'c';");
    sandbox.write(
        "some.y",
        "%token N\n%left '+'\n%%\ne: e '+' e | e '*' e | e '<' e | N;",
    );
    sandbox.write("some.l", "%%\n[0-9]+ return N;\n[+*<] return *yytext;");
    transcript_in(&sandbox, line)
}

#[test]
fn an_operator_inside_a_nonterminal_has_no_precedence() {
    insta::assert_snapshot!(transcript("check hidden.y"));
}

#[test]
fn a_mid_rule_action_causes_a_conflict() {
    insta::assert_snapshot!(transcript("check action.y"));
}

#[test]
fn only_some_operators_have_a_precedence() {
    insta::assert_snapshot!(transcript("check some.l some.y"));
}

#[test]
fn parsing_without_the_scanner() {
    insta::assert_snapshot!(transcript("parse -e 1 -l some.y"));
}

#[test]
fn a_grammar_given_as_the_program() {
    insta::assert_snapshot!(transcript("parse some.y -e 1"));
}

#[test]
fn transform_to_a_latex_file() {
    insta::assert_snapshot!(transcript("transform some.y -o some.tex"));
}

#[test]
fn a_pdf_file_as_the_output() {
    insta::assert_snapshot!(transcript("table some.y -o some.pdf"));
}
