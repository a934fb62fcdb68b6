//! Whether bare brackets and stars are EBNF, or terminals like any other.

use frontend_token::Diagnostic;

use super::ebnf::{CLOSERS, ELLIPSES, OPENERS, REPEATS};
use super::layout::Rule;
use super::words::{Word, WordKind};

/// Whether the file is EBNF. It is if it quotes its terminals and leaves only EBNF's marks bare.
pub(super) fn decide(rules: &[Rule], forced: Option<bool>, remarks: &mut Vec<Diagnostic>) -> bool {
    if let Some(is_ebnf) = forced {
        return is_ebnf;
    }
    let words = || rules.iter().flat_map(|rule| &rule.words);
    let Some(construct) = words()
        .find(|word| word.is_mark(&["[", "{"]) || word.is_mark(REPEATS))
        .or_else(|| grouped_bar(rules))
    else {
        return false;
    };
    // These must be quoted in plain BNF too, so their quotes are no evidence of EBNF.
    let quotes = words().any(|word| {
        word.kind == WordKind::Quoted && !["", "|", "#", ";", "."].contains(&word.text.as_str())
    });
    let is_notation = |word: &Word| {
        [OPENERS, CLOSERS, REPEATS, ELLIPSES, &[",", "-", "#"]]
            .iter()
            .any(|marks| word.is_mark(marks))
    };
    let is_infix = |three: &[Word]| {
        three[1].is_mark(&["+", "*", "-"])
            && !three[1].is_glued
            && three[0].kind == WordKind::Name
            && three[2].kind == WordKind::Name
    };
    let quotes_marks = words().any(|word| {
        word.kind == WordKind::Quoted && word.text.starts_with(|c: char| c.is_ascii_punctuation())
    });
    let has_bare_operators = !quotes_marks
        && rules
            .iter()
            .flat_map(|rule| rule.words.windows(3))
            .any(is_infix);
    if quotes
        && !has_bare_operators
        && words().all(|word| word.kind != WordKind::Mark || is_notation(word))
    {
        let note = Diagnostic::note("read as EBNF, since its terminals are quoted")
            .at(construct.span, "so this is not a terminal");
        remarks.push(
            note.with_help("if bare brackets and `* + ?` are terminals, use `--notation bnf`"),
        );
        return true;
    }
    if let Some(word) = grouped_bar(rules)
        .or_else(|| glued_repeat(rules))
        .or(quotes_marks.then_some(construct))
    {
        let warning = Diagnostic::warning("brackets and `* + ?` were read as terminals")
            .at(word.span, "but this looks like EBNF");
        remarks.push(warning.with_help(
            "use `--notation ebnf` if they repeat and group, or `--notation bnf` if not",
        ));
    }
    false
}

/// A `|` between a pair of brackets, as in `x ( a | b )`.
fn grouped_bar(rules: &[Rule]) -> Option<&Word> {
    rules.iter().find_map(|rule| {
        let (mut depth, mut found): (usize, _) = (0, None);
        // `paren -> ( | )` only lists the brackets.
        let alternatives = rule
            .words
            .split_inclusive(Word::is_bar)
            .filter(|words| words.iter().filter(|w| !w.is_bar()).count() > 1);
        for word in alternatives.flatten() {
            depth = (depth + usize::from(word.is_mark(OPENERS)))
                .saturating_sub(usize::from(word.is_mark(CLOSERS)));
            found = found.or((depth > 0 && word.is_bar()).then_some(word));
        }
        found
    })
}

/// A repeat that touches only what is before it, as in `digit+ .`, where names are words.
fn glued_repeat(rules: &[Rule]) -> Option<&Word> {
    rules.iter().find_map(|Rule { words, .. }| {
        (1..words.len()).find_map(|at| {
            let is_operand =
                words[at - 1].text.chars().count() > 2 || words[at - 1].is_mark(CLOSERS);
            let ends_a_word = words.get(at + 1).is_none_or(|next| !next.is_glued);
            (words[at].is_mark(REPEATS) && words[at].is_glued && is_operand && ends_a_word)
                .then_some(&words[at])
        })
    })
}
