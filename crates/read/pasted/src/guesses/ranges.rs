//! Dots or a hyphen that stand for the characters between two others, as they do in
//! `0 | 1 | ... | 9`, `"a".."z"` and `'A'-'Z'`.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use frontend_language::Notation;
use frontend_token::{Diagnostic, Span};

use crate::account::Account;
use crate::words::{OPENERS, Rule, Word, WordKind};

const DOTS: &[&str] = &["..", "...", "....", "…", "⋯"];

/// A range of more characters than this is not written out.
const WIDEST: u32 = 128;

/// Writes out each range that has bars beside its dots, and makes an operator `..` of the others.
pub(super) fn fill_in(rules: &mut [Rule], heads: &HashSet<String>, account: &mut Account<'_>) {
    for rule in rules.iter_mut() {
        if !rule
            .words
            .iter()
            .any(|word| is_dots(word, true) || word.is_mark(&["-"]))
        {
            continue;
        }

        let mut old = std::mem::take(&mut rule.words);
        let mut at = 0;
        while at < old.len() {
            let Some((range, high)) = range_from(&old, at, heads, account) else {
                if is_unfilled(&old, at) {
                    account.say_once("unfilled dots", || unfilled(old[at].span));
                }
                rule.words.push(old[at].clone());
                at += 1;
                continue;
            };

            // The high end is pushed in the next round, since it may begin another range.
            let span = old[at + 1].span.to(old[high - 1].span);
            rule.words.push(as_a_terminal(&old[at]));
            old[high] = as_a_terminal(&old[high]);
            if high == at + 2 {
                rule.words
                    .push(Word::implied(WordKind::Operator, "..", span));
            } else {
                let dots = old[at + 1..high].iter().find(|word| !word.is_bar());
                let span = dots.expect("a range has dots").span;
                for character in (*range.start()..*range.end()).skip(1) {
                    rule.words.push(Word::bar(span.start()));
                    rule.words
                        .push(Word::implied(WordKind::Literal, character, span));
                }
                rule.words.push(Word::bar(span.end()));
                account.say_once("dots", || filled(&range, span));
            }
            at = high;
        }
    }
}

/// Between bars and letters, dots `may_be_quoted` like their neighbours.
fn is_dots(word: &Word, may_be_quoted: bool) -> bool {
    word.is_mark(DOTS) || may_be_quoted && word.kind == WordKind::Quoted && word.text == "..."
}

/// An end of a range is a character, even if it is a capital that looks like a nonterminal.
fn as_a_terminal(word: &Word) -> Word {
    let kind = if word.kind == WordKind::Name {
        WordKind::Literal
    } else {
        word.kind
    };
    Word {
        kind,
        ..word.clone()
    }
}

/// The range whose low end is the word at `at`, and the place of its high end.
fn range_from(
    words: &[Word],
    at: usize,
    heads: &HashSet<String>,
    account: &Account<'_>,
) -> Option<(RangeInclusive<char>, usize)> {
    let character = |word: &Word| {
        let is_terminal = word.kind != WordKind::Name || !heads.contains(&word.text);
        word.text
            .parse::<char>()
            .ok()
            .filter(|_| word.is_operand() && is_terminal)
    };
    let low = character(&words[at])?;

    // Between the ends are dots, with or without a bar on each side, or else just a hyphen.
    let after_bar = |at: usize| at + usize::from(words.get(at).is_some_and(Word::is_bar));
    let dots = after_bar(at + 1);
    let is_hyphen = words.get(at + 1)?.is_mark(&["-"]);
    let has_bars = dots > at + 1 && after_bar(dots + 1) > dots + 1;
    if !is_hyphen && !is_dots(words.get(dots)?, has_bars && low.is_alphanumeric()) {
        return None;
    }
    let end = if is_hyphen {
        at + 2
    } else {
        after_bar(dots + 1)
    };
    let high = character(words.get(end)?)?;
    if low >= high || u32::from(high) - u32::from(low) > WIDEST && end > at + 2 {
        return None;
    }

    // Bare `1 .. n` and `a - b` may be three terminals, unless they are a whole, usual range.
    let are_quoted = words[at].kind == WordKind::Quoted && words[end].kind == WordKind::Quoted;
    let begins = at == 0 || words[at - 1].is_bar() || words[at - 1].is_mark(&OPENERS[..1]);
    let ends = words
        .get(end + 1)
        .is_none_or(|word| word.is_bar() || word.is_mark(&[")"]));
    let is_usual = matches!(
        (low, high),
        ('0'..='2', '7' | '9') | ('a'..='c', 'f' | 'z') | ('A'..='C', 'F' | 'Z')
    );
    let is_of_a_list = words[at + 1].is_mark(&DOTS[1..])
        && at > 0
        && low.is_alphanumeric()
        && high.is_alphanumeric();
    let is_ebnf = account.options.says(Notation::Ebnf, Notation::Bnf);
    let has_quoted_dots = words[dots].kind == WordKind::Quoted;

    // Dots with a bar beside them, as in `a | ... | z`, are a range even in plain BNF.
    let is_a_range = match is_ebnf {
        _ if has_quoted_dots => high.is_alphanumeric() && low.is_numeric() == high.is_numeric(),
        _ if end > at + 2 => true,
        Some(false) => false,
        Some(true) => are_quoted || !is_hyphen || begins && ends && is_usual,
        None => are_quoted || begins && ends && (is_usual || is_of_a_list),
    };
    is_a_range.then_some((low..=high, end))
}

/// Whether the word at `at` is dots that are a whole alternative, or that stand between separators.
fn is_unfilled(words: &[Word], at: usize) -> bool {
    let separates = |word: &Word| word.is_bar() || word.is_mark(&[",", ";"]);
    let is_last = at + 1 == words.len();
    let is_apart = at > 0 && separates(&words[at - 1]) && (is_last || separates(&words[at + 1]));
    words[at].is_mark(&DOTS[1..]) && is_apart && (!is_last || words[at - 1].is_bar())
}

fn filled(range: &RangeInclusive<char>, dots: Span) -> Diagnostic {
    let (low, high) = (range.start(), range.end());
    Diagnostic::note(format!(
        "these dots were read as all from `{low}` to `{high}`"
    ))
    .at(dots, "here")
    .with_help(format!(
        "to accept this reading, write `\"{low}\"..\"{high}\"`"
    ))
}

fn unfilled(dots: Span) -> Diagnostic {
    Diagnostic::warning("these dots were read as a terminal, but they may stand for more symbols")
        .at(dots, "here")
        .with_help("write out what they stand for, or put them in quotes")
}
