//! The same tokens again, with comments and strings scanned as a student's flex file scans them.

use anyhow::Result;
use frontend_automata::{Dfa, Regex};
use frontend_scanner::{Action, ModeId, Role, Rule, Rules, Scanner};
use frontend_script::{Expression, Statement};
use frontend_token::TokenKind;

/// A scanner for valid text that keeps the same tokens as `plain`, of the same kinds. Its block comments,
/// and its strings if it has any, are start conditions.
pub(crate) fn with_start_conditions(plain: &Rules) -> Result<Scanner> {
    // Declaring the kinds in the same order gives them the same numbers.
    let mut rules = Rules::new();
    for (id, kind) in plain.kinds().skip(1) {
        rules.declare(kind.name(), kind.role());
        for (word, keyword) in kind.keywords() {
            rules.add_keyword(id, word, keyword);
        }
    }

    for (_, rule) in plain.rules() {
        let kind = plain.kind(rule.kind());
        match kind.name() {
            "comment" => add_comments(&mut rules, rule.kind())?,
            "string" => add_strings(&mut rules, rule.kind())?,
            _ if kind.role() == Role::Error => {}
            _ => rules.add(rule.clone()),
        }
    }
    Ok(Scanner::new(rules, Dfa::DEFAULT_MAX_STATES)?)
}

fn add_comments(rules: &mut Rules, comment: TokenKind) -> Result<()> {
    let (outside, inside) = (ModeId::INITIAL, rules.add_mode("COMMENT"));
    let lines = [
        (outside, r#""//" ([^\\\n] | \\ [^\r] | \\ \r \n?)*"#, vec![]),
        (outside, r#""/*""#, vec![begin(inside)]),
        (inside, r#""*/""#, vec![begin(outside)]),
        (inside, r". | \n", vec![]),
    ];
    add_all(rules, lines, comment)
}

fn add_strings(rules: &mut Rules, string: TokenKind) -> Result<()> {
    let (outside, inside) = (ModeId::INITIAL, rules.add_mode("STRING"));
    let lines = [
        (
            outside,
            r#"(u8 | [LuU])? \""#,
            vec![begin(inside), Statement::More],
        ),
        (
            inside,
            r#"\""#,
            vec![begin(outside), Statement::Return(string)],
        ),
        (inside, r#"[^"\\]+"#, vec![Statement::More]),
        (inside, r"\\ (. | \n)", vec![Statement::More]),
    ];
    add_all(rules, lines, Rules::UNMATCHED)
}

/// Each line is a mode, a pattern and a script.
fn add_all(
    rules: &mut Rules,
    lines: [(ModeId, &str, Vec<Statement>); 4],
    otherwise: TokenKind,
) -> Result<()> {
    for (mode, pattern, script) in lines {
        let mut rule = Rule::new(Regex::parse(pattern)?, Action::Run { script, otherwise });
        rule.modes = vec![mode];
        rules.add(rule);
    }
    Ok(())
}

fn begin(mode: ModeId) -> Statement {
    Statement::Begin(Expression::Number(mode.index() as i64))
}
