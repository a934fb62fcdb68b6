//! Which bare marks are the operators of EBNF, and which are terminals like any other.
//!
//! 1. `pairs`: find the brackets that balance.
//! 2. `signs`: find what looks like EBNF.
//! 3. `style`: weigh that evidence for the whole file, for each kind of mark and for `commas`.
//! 4. `operators`: apply that to each rule. A mark that cannot be an operator stays a terminal.

mod commas;
mod grounds;
mod operators;
mod pairs;
mod signs;
mod style;

use std::collections::HashSet;

use frontend_language::Notation;
use frontend_token::Diagnostic;

use crate::account::Account;
use crate::words::{Rule, Word, WordKind, all_words};
use grounds::Grounds;
use signs::{Sign, Strength};

/// Changes the kind of each mark that is an operator.
pub(super) fn find_operators(
    rules: &mut [Rule],
    heads: &HashSet<String>,
    mentions_ebnf: bool,
    account: &mut Account<'_>,
) -> Result<(), Diagnostic> {
    let style = style::weigh(rules, heads, mentions_ebnf, account);
    for rule in rules.iter_mut() {
        operators::mark(rule, &style, account)?;
    }
    if style.grounds == Grounds::Signs {
        account.say(doubt(rules, &style.signs));
    }
    Ok(())
}

/// The warning for a file that is read as EBNF with no quotes to go by. It shows the brackets that
/// have the least to say for them.
fn doubt(rules: &[Rule], signs: &[Sign]) -> Diagnostic {
    const MOST_LABELS: usize = 3;
    let has_quotes =
        |word: &Word| word.kind == WordKind::Quoted && ["[", "{"].contains(&&*word.text);
    let is_clear = |sign: &&Sign| sign.strength > Strength::Weak || sign.has_a_joint;
    let clear: HashSet<usize> = signs
        .iter()
        .filter(is_clear)
        .map(|sign| sign.span.start())
        .collect();
    let unclear = all_words(rules).filter(|word| {
        let is_an_opener = word.is_mark(&["[", "{"]) || word.is_operator(&["[", "{"]);
        is_an_opener && !clear.contains(&word.span.start())
    });

    let mut warning = Diagnostic::warning(if all_words(rules).any(has_quotes) {
        "read as EBNF, though not all the terminals are quoted"
    } else {
        "read as EBNF, but terminals are not quoted, so some brackets may be taken for the \
         wrong thing"
    });
    for word in unclear.take(MOST_LABELS) {
        warning = warning.at(
            word.span,
            match (word.kind, word.text.as_str()) {
                (WordKind::Mark, _) => "this was read as a terminal",
                (_, "[") => "this was read as beginning an option",
                _ => "this was read as beginning a repeat",
            },
        );
    }
    let sign = signs.iter().find(is_clear).unwrap_or(&signs[0]);
    if warning.labels.is_empty() {
        // Nothing is unclear, so several signs leave no doubt.
        if signs.iter().filter(is_clear).count() >= 3 {
            warning =
                Diagnostic::note("read as EBNF, since it groups and repeats in several places");
        }
        warning = warning.at(sign.span, format!("this {}", sign.meaning()));
    }
    warning.with_help(Notation::Bnf.flag().within(|it| {
        format!(
            "quote the brackets that are terminals and add `%notation ebnf`, or use {it} if all are"
        )
    }))
}
