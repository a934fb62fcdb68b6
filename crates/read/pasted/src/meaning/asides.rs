//! Warnings about terminals that may be no part of the grammar, but things said beside it.

use std::collections::HashMap;

use frontend_token::Diagnostic;

use super::symbols::{Symbols, words};
use crate::keywords::is_a_keyword;
use crate::words::{Rule, Word, WordKind};

/// So many unknown words in a row read like a sentence.
const SHORTEST_REMARK: usize = 4;

/// So many numbers in parentheses are a habit of the author.
const FEWEST_MARKS: usize = 3;

pub(super) fn doubts(rules: &[&Rule], symbols: &Symbols<'_>) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    warnings.extend(remark(rules, symbols));
    warnings.extend(numbered_marks(rules));
    warnings
}

/// A run of bare words that the grammar has nowhere else may be a remark, in any language.
fn remark(rules: &[&Rule], symbols: &Symbols<'_>) -> Option<Diagnostic> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for word in words(rules) {
        *counts.entry(&word.text).or_default() += 1;
    }
    let is_unknown = |word: &Word| {
        let text = word.text.as_str();
        let is_a_plain_word = text.chars().count() > 1 && text.chars().all(char::is_lowercase);
        word.kind == WordKind::Name
            && is_a_plain_word
            && counts[text] == 1
            && !is_a_keyword(text)
            && symbols.is_bare_terminal(word)
    };

    // A remark follows what it is about. So `S -> the cat sat down` is left alone.
    for alternative in rules.iter().flat_map(|rule| rule.alternatives()) {
        let mut runs = alternative.split(|word| !is_unknown(word)).skip(1);
        if let Some(run) = runs.find(|run| run.len() >= SHORTEST_REMARK) {
            let span = run[0].span.to(run[run.len() - 1].span);
            let warning =
                Diagnostic::warning("these words were read as terminals, but may be a remark")
                    .at(span, "terminals, or a remark?")
                    .with_help("put `#` before a remark, and quotes around terminals");
            return Some(warning);
        }
    }
    None
}

/// A translation scheme may mark the place of each action with its number, as in `id (5) = E (6)`.
fn numbered_marks(rules: &[&Rule]) -> Option<Diagnostic> {
    let mut marks = Vec::new();
    for three in rules.iter().flat_map(|rule| rule.words.windows(3)) {
        let [open, number, close] = [&three[0], &three[1], &three[2]];
        let is_a_number = number.kind == WordKind::Name && number.text.parse::<u32>().is_ok();
        if open.is_mark(&["("]) && is_a_number && close.is_mark(&[")"]) {
            marks.push(open.span.to(close.span));
        }
    }
    if marks.len() < FEWEST_MARKS {
        return None;
    }

    let warning =
        Diagnostic::warning("numbers in parentheses were read as terminals, but may be labels")
            .at(marks[0], "as here")
            .with_help("delete the labels, or put the numbers in quotes");
    Some(warning)
}
