//! The members of a set, as people write them.

use frontend_cfg::{Grammar, Terminal};
use frontend_notation::{PrintedLine, is_epsilon};
use frontend_sets::TerminalSet;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Member {
    Terminal(Terminal),
    Epsilon,
    Unknown(String),
}

/// What one word stands for. The grammar's own terminals come first, so `e` is ε only if it is not one.
pub(crate) fn member(word: &str, grammar: &Grammar) -> Member {
    let word = plain(word)
        .replace(['“', '”'], "\"")
        .replace('−', "-")
        .replace(PrintedLine::BAR, "|");
    let unquoted = ['\'', '"']
        .into_iter()
        .find_map(|quote| word.strip_prefix(quote)?.strip_suffix(quote));
    let bare = unquoted.unwrap_or(&word);
    let lower = bare.to_lowercase();
    let name = lower.trim_matches(['<', '>']);
    match grammar.terminal(&word).or(grammar.terminal(bare)) {
        Some(terminal) => Member::Terminal(terminal),
        None if ["$", "$$", "eof", "eoi", "⊣", "⊥", "-|"].contains(&name) => {
            Member::Terminal(grammar.end())
        }
        None if is_epsilon(name)
            || [
                "", "e", "#", "@", "~", "^", "&", "€", "empty", "vazio", "vacío", "vide", "leer",
            ]
            .contains(&name)
                && lower != "<"
                && lower != ">" =>
        {
            Member::Epsilon
        }
        None => Member::Unknown(word),
    }
}

/// The words of `{a, b}`, `a b` or `∅`. A comma is a member where a member is due, as in `{a, ,}`.
pub(crate) fn words<'a>(text: &'a str, grammar: &Grammar) -> Vec<&'a str> {
    let mut rest = inside(text.trim(), grammar).trim();
    if ["∅", "Ø", "ø", "φ", "ϕ", "none", "-", "—"].contains(&rest)
        && grammar.terminal(rest).is_none()
    {
        return Vec::new();
    }
    let mut words = Vec::new();
    while let Some(first) = rest.chars().next() {
        let after_first = &rest[first.len_utf8()..];
        let closer = ["''", "\"\"", "‘’", "“”"]
            .iter()
            .find_map(|pair| pair.strip_prefix(first));
        let quoted = closer.and_then(|closer| after_first.find(closer).map(|at| at + closer.len()));
        let bare = after_first
            .find(|c: char| c == ',' || c.is_whitespace())
            .unwrap_or(after_first.len());
        let (word, after) = rest.split_at(
            first.len_utf8()
                + if first == ',' {
                    0
                } else {
                    quoted.unwrap_or(bare)
                },
        );
        // Some people put semicolons between the members.
        let word = if grammar.terminal(";").is_none() {
            word.trim_end_matches(';')
        } else {
            word
        };
        let is_a_separator = [",", "/"].contains(&word) && grammar.terminal(word).is_none();
        if !word.is_empty() && !is_a_separator {
            words.push(word);
        }

        // A comma after a word parts it from the next, unless it stands alone at the end.
        rest = after.trim_start();
        if after != " ," {
            rest = rest.strip_prefix(',').unwrap_or(rest).trim_start();
        }
    }
    words
}

/// What is between a set's braces or square brackets. One of the two may have been forgotten.
fn inside<'a>(text: &'a str, grammar: &Grammar) -> &'a str {
    let closed = text.trim_end_matches([';', '.', ',', ' ']);
    let is_terminal = |mark: char| grammar.terminal(&mark.to_string()).is_some();
    for (open, close) in [('{', '}'), ('[', ']')] {
        let (after_open, before_close) = (text.strip_prefix(open), closed.strip_suffix(close));
        match (after_open, before_close) {
            (Some(_), Some(rest)) if open == '{' || !is_terminal(open) => return &rest[1..],
            (Some(rest), None) if !is_terminal(open) => return rest,
            (None, Some(rest)) if !is_terminal(close) => return rest,
            _ => {}
        }
    }
    text
}

/// A set as a key has it: the end marker last, and ε after that.
pub(super) fn write_set(set: &TerminalSet, has_epsilon: bool, grammar: &Grammar) -> String {
    let mut terminals: Vec<Terminal> = set.iter().collect();
    terminals.sort_by_key(|&terminal| terminal == grammar.end());

    let mut members = Vec::from_iter(
        terminals
            .into_iter()
            .map(|it| write_member(&grammar.spell(it))),
    );
    if has_epsilon {
        members.push("ε".to_owned());
    }
    if members.is_empty() {
        "∅".to_owned()
    } else {
        format!("{{{}}}", members.join(", "))
    }
}

/// Without the spaces around it, and with one kind of prime.
pub(crate) fn plain(text: &str) -> String {
    text.trim().replace(['’', '′', '‘', '`'], "'")
}

/// A terminal, in quotes if it is part of the way that a set is written.
pub(crate) fn write_member(name: &str) -> String {
    if matches!(name, "," | "{" | "}") {
        format!("\"{name}\"")
    } else {
        name.to_owned()
    }
}
