//! Files for yacc, LALRPOP and flex.

use frontend_automata::Dfa;
use frontend_scanner::Scanner;

use crate::{located, read, readings};

#[test]
fn yacc_files() {
    insta::assert_snapshot!(readings(
        "g.y",
        &[
            "%token <n> NUM 300 \"number\"\n%start e\n%%\nt: NUM e: t[left] '+' \"number\" { $$ = '}'; /* } */ } | %empty",
            "%%\ns: 'a' { puts(\"}\"); } 'b' | error ';' ;\n%%\nint main() {",
            "%%\ns: missing ;",
            "%%\ns: 'a' { unclosed ;",
            "%token A",
        ]
    ));
}

#[test]
fn lalrpop_files() {
    insta::assert_snapshot!(readings(
        "g.LALRPOP",
        &[
            "grammar;\npub L: Vec<u8> = \"[\" <Comma<N>> \"]\";\nComma<T>: Vec<T> = <v:(<T> \",\")*> <e:T?> => { v };\nN: u8 = r\"[0-9]+\" => 1;",
            "grammar;\npub E: () = {\n#[precedence(level=\"0\")] \"x\",\n#[precedence(level=\"1\")] #[assoc(side=\"left\")] E \"+\" E,\n};",
            "grammar;\npub S = Missing;",
        ]
    ));
}

/// The kinds of the tokens of `text`, and then the remarks on the `rules`.
fn scanned(rules: &str, text: &str) -> String {
    let language = read("t.l", rules).unwrap();
    let scanner = Scanner::new(language.rules().clone(), Dfa::DEFAULT_MAX_STATES).unwrap();
    let kinds = scanner
        .kept_tokens(text)
        .map(|token| scanner.rules().kind(token.kind).listed_as().to_owned());
    kinds
        .chain(language.remarks().iter().map(located))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn flex_actions_decide_tokens() {
    assert_eq!(
        scanned("%%\n[a-z]+ return ID;\nif return IF;", "if?"),
        "ID error"
    );
    assert_eq!(
        scanned(
            "%option case-insensitive\n%%\nif return yy::parser::make_IF(loc);",
            "iF"
        ),
        "IF"
    );
    assert_eq!(
        scanned(
            "%%\nDO/[0-9=I]+, return token::DO;\n[A-Z0-9]+ return ID;\n[=,] return yytext[0];",
            "DO5I=1,"
        ),
        "DO ID = ID ,"
    );
    let nested = "%x C\n%%\n\"/*\" { n = 1; BEGIN(C); }\n<C>\"/*\" n++;\n<C>\"*/\" if (--n == 0) BEGIN(INITIAL);\n<C>. ;\nx return X;";
    assert_eq!(scanned(nested, "x/*/*x*/x*/x"), "X X");
}

#[test]
fn flex_actions_that_cannot_be_followed_are_named() {
    for action in [
        "REJECT;",
        "{ while (input() != 'x'); }",
        "return lookup(yytext);",
    ] {
        let said = scanned(&format!("%%\nb return B;\na {action}"), "b");
        assert!(
            said.starts_with("B 3:") && said.contains("warning"),
            "{said}"
        );
    }
}
