//! The members of a set, as people write them.

use frontend_cfg::{Grammar, Terminal};
use frontend_notation::is_epsilon;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Member {
    Terminal(Terminal),
    Epsilon,
    Unknown(String),
}

/// What one word stands for. The grammar's own terminals come first, so `e` is ε only if it is not one.
pub(crate) fn member(word: &str, grammar: &Grammar) -> Member {
    let word = plain(word).replace(['“', '”'], "\"").replace('−', "-");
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
            || ["", "e", "#", "@", "~", "^", "empty"].contains(&name)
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
    let text = text.trim();
    let closed = text.trim_end_matches([';', '.', ',', ' ']);
    let braced = closed
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'));
    let bracketed = || {
        closed
            .strip_prefix('[')?
            .strip_suffix(']')
            .filter(|_| grammar.terminal("[").is_none())
    };
    let mut rest = braced.or_else(bracketed).unwrap_or(text).trim();
    if ["∅", "Ø", "ø", "φ", "ϕ", "none"].contains(&rest) && grammar.terminal(rest).is_none() {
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
        if word != "," || grammar.terminal(",").is_some() {
            words.push(word);
        }
        rest = after
            .trim_start()
            .strip_prefix(',')
            .unwrap_or(after)
            .trim_start();
    }
    words
}

/// Without the spaces around it, and with one kind of prime.
pub(crate) fn plain(text: &str) -> String {
    text.trim().replace(['’', '′', '‘', '`'], "'")
}
