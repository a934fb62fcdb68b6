//! Warnings about token rules that do not fit the productions.

use frontend_automata::Nfa;
use frontend_cfg::Terminal;
use frontend_language::vocabulary::{Lexical, Spelling, Syntactic};
use frontend_scanner::{Role, Rule};
use frontend_token::Diagnostic;

/// Comparing every unused token with every terminal is left out for generated files of vast size.
const MAX_COMPARISONS: usize = 1_000_000;

/// A file with a `%skip` of its own gets no rule for white space. That surprises someone who only
/// wanted to add comments.
pub(super) fn unskipped_spaces(lexical: &Lexical) -> Option<Diagnostic> {
    let rules = &lexical.rules;
    if rules.rules().any(|(_, rule)| can_begin_with_a_space(rule)) {
        return None;
    }
    let is_skip = |rule: &&Rule| rules.kind(rule.kind()).role() == Role::Skipped;
    let skip = rules.rules().map(|(_, rule)| rule).filter(is_skip).last()?;
    let warning =
        Diagnostic::warning("no rule skips a space, so each one in a program is an error")
            .at(
                skip.span,
                "any `%skip` turns off the skipping of white space",
            )
            .with_help(r"add `%skip space [ \t\r\n]+`");
    Some(warning)
}

fn can_begin_with_a_space(rule: &Rule) -> bool {
    if let Some(text) = rule.pattern.as_literal() {
        return text.starts_with(' ');
    }
    let nfa = Nfa::from_regex(&rule.pattern, |_| {});
    nfa.run(nfa.starts()[0], " ")
        .last()
        .is_some_and(|live| !live.is_empty())
}

/// `%token ID` with `id` in the productions: the token is never used, and the terminal matches
/// nothing but its own name. This must run before such terminals are given their rules.
pub(super) fn misnamed_tokens(
    lexical: &Lexical,
    patterns: &[Rule],
    syntactic: &Syntactic,
) -> Vec<Diagnostic> {
    let grammar = &syntactic.grammar;
    let has_no_rule = |&terminal: &Terminal| lexical.kinds_of(syntactic, terminal).next().is_none();
    let undeclared: Vec<Terminal> = syntactic.needed().filter(has_no_rule).collect();
    if undeclared.len() * patterns.len() > MAX_COMPARISONS {
        return Vec::new();
    }

    let first_uses = syntactic.first_uses();
    let mut warnings = Vec::new();
    for rule in patterns {
        let token = lexical.rules.kind(rule.kind()).name();
        let is_declared_token = lexical
            .kinds
            .contains_key(&Spelling::Name(token.to_owned()));
        if !is_declared_token || grammar.terminal(token).is_some() {
            continue;
        }

        let similar = undeclared
            .iter()
            .find(|&&terminal| are_alike(token, grammar.name(terminal)));
        if let Some(&terminal) = similar {
            let name = grammar.name(terminal);
            let message = format!("no production uses the token `{token}`, but one uses `{name}`");
            let warning = Diagnostic::warning(message)
                .at(rule.span, format!("this declares `{token}`"))
                .at(
                    first_uses[terminal.index()],
                    format!("`{name}` matches only that very word"),
                )
                .with_help(format!(
                    "if they are one token, write `{token}` in both places"
                ));
            warnings.push(warning);
        }
    }
    warnings
}

/// Whether two names differ only in letter case, by an abbreviation, or by one slip of the finger.
fn are_alike(token: &str, terminal: &str) -> bool {
    let (token, terminal) = (token.to_lowercase(), terminal.to_lowercase());
    let shorter = token.len().min(terminal.len());
    let is_abbreviation = token.starts_with(&terminal) || terminal.starts_with(&token);
    token == terminal
        || is_abbreviation && (shorter >= 3 || token == "id" || terminal == "id")
        || shorter >= 4 && strsim::osa_distance(&token, &terminal) == 1
}
