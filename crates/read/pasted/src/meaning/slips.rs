//! Warnings about things that are legal but were probably not meant.

use std::collections::{HashMap, HashSet};

use frontend_language::written::WrittenGrammar;
use frontend_page::epsilon::{is_a_mark, is_epsilon};
use frontend_page::listed::listed;
use frontend_token::Diagnostic;
use indexmap::IndexMap;

use super::symbols::{Symbols, is_like_a_token, words};
use crate::layout::head::is_weak;
use crate::words::{CLOSERS, OPENERS, Rule, Word, WordKind};

pub(super) fn find(
    rules: &[&Rule],
    symbols: &Symbols<'_>,
    written: &WrittenGrammar,
) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    warnings.extend(rules.iter().find_map(|rule| stray_arrow(rule, symbols)));
    warnings.extend(words(rules).find_map(unknown_command));
    warnings.extend(
        rules
            .iter()
            .find_map(|rule| epsilon_among_words(rule, symbols)),
    );
    warnings.extend(rules.iter().find_map(|rule| barred_brackets(rule)));
    warnings.extend(rules.iter().find_map(|rule| empty_token(rule)));
    warnings.extend(bare_quote(rules));
    warnings.extend(odd_marks(rules, symbols));
    warnings.extend(no_body(rules));
    warnings.extend(unknown_precedences(written));
    warnings
}

/// `A -> x B -> y` may be two rules that have lost the line break between them.
fn stray_arrow(rule: &Rule, symbols: &Symbols<'_>) -> Option<Diagnostic> {
    let is_arrow = |word: &&Word| {
        word.is_mark(&[rule.head.arrow]) && !is_weak(&word.text) && symbols.is_bare_terminal(word)
    };
    let warning = Diagnostic::warning("an arrow inside a rule was read as a terminal")
        .at(rule.words.iter().find(is_arrow)?.span, "here");
    Some(warning.with_help("put each rule on a line of its own, or put the arrow in quotes"))
}

/// ε has no effect beside other symbols, so those that follow it may be a remark or a mistake.
fn epsilon_among_words(rule: &Rule, symbols: &Symbols<'_>) -> Option<Diagnostic> {
    let is_empty =
        |word: &Word| word.kind == WordKind::Name && symbols.resolve(word, false).is_none();
    let is_a_symbol = |word: &Word| {
        word.kind != WordKind::Operator && !word.text.starts_with(['%', '#', '@', '{'])
    };
    let alternative = rule.alternatives().find(|words| match words {
        [first, second, ..] => is_empty(first) && is_a_symbol(second),
        _ => false,
    })?;
    let span = alternative[1]
        .span
        .to(alternative[alternative.len() - 1].span);
    let warning = Diagnostic::warning(
        "what follows this ε was read as symbols, so the alternative is not empty",
    );
    Some(
        warning
            .at(span, "symbols, or a remark?")
            .with_help("put `#` before a remark, or delete the ε"),
    )
}

/// Some languages have brackets such as `(|` and `|)`, whose bars do not separate alternatives.
fn barred_brackets(rule: &Rule) -> Option<Diagnostic> {
    let touch = |pair: &&[Word]| pair[0].span.end() == pair[1].span.start();
    let mut pairs = rule.words.windows(2).filter(touch);
    let opener = pairs.find(|pair| OPENERS.contains(&&*pair[0].text) && pair[1].is_bar())?;
    pairs.find(|pair| pair[0].is_bar() && CLOSERS.contains(&&*pair[1].text))?;

    // Where brackets have quotes, as in `"("|")"`, the bar is only a bar.
    if opener[0].kind == WordKind::Quoted {
        return None;
    }
    let warning = Diagnostic::warning("this `|` was read as separating alternatives")
        .at(
            opener[0].span.to(opener[1].span),
            "or is it a part of the bracket?",
        )
        .with_help("put a terminal such as `\"(|\"` in quotes, or write `ε` before the bar");
    Some(warning)
}

/// No token is empty, so `num -> [0-9]*` stays a production, though it was likely meant as a token.
fn empty_token(rule: &Rule) -> Option<Diagnostic> {
    let [class, star] = &rule.words[..] else {
        return None;
    };
    let name = &rule.head.name;
    if class.kind != WordKind::Pattern || !star.is_operator(&["*"]) || !is_like_a_token(name) {
        return None;
    }
    let warning = Diagnostic::warning(format!("`{name}` may be empty, so it is not a token rule"))
        .at(star.span, "this allows no characters at all")
        .with_help("write `+` if it needs at least one");
    Some(warning)
}

/// Bare punctuation that few languages have may be notation that we do not know.
fn odd_marks(rules: &[&Rule], symbols: &Symbols<'_>) -> Option<Diagnostic> {
    const USUAL: &str = "( ) [ ] { } , ; : . .. ... … + - * / % ^ ** // ++ -- = == != <> < > <= \
        >= =< => -> <- := :: ! ? & && || ~ << >> >>> += -= *= /= %= &= |= ^= ~= <<= >>= === !== \
        $ $$ # @ \\ × ÷ · ≤ ≥ ≠ ¬ ∧ ∨ ∪ ∩ ↑ ← \" ' “ ” ‘ ’";
    let mut odd: IndexMap<&str, &Word> = IndexMap::new();
    for word in words(rules).filter(|word| word.kind == WordKind::Mark) {
        let is_usual = USUAL.split(' ').any(|usual| usual == word.text) || is_a_mark(&word.text);
        if !is_usual && symbols.is_bare_terminal(word) {
            odd.entry(&word.text).or_insert(word);
        }
    }

    let (_, first) = odd.first()?;
    let marks = listed(odd.keys().copied());
    let warning = Diagnostic::warning(format!(
        "unusual marks were read as terminals, but they may be notation: {marks}"
    ));
    Some(
        warning
            .at(first.span, "as here")
            .with_help("put a terminal in quotes, and a space between two that touch"),
    )
}

/// A head whose only rule is empty may have lost its body. In a file with one production to a line,
/// it is more likely a marker for an action.
fn no_body(rules: &[&Rule]) -> Option<Diagnostic> {
    words(rules).find(|word| word.is_bar())?;
    let with_bodies = rules.iter().filter(|rule| !rule.words.is_empty());
    let heads: HashSet<&String> = with_bodies.map(|rule| &rule.head.name).collect();
    let rule = rules.iter().find(|rule| {
        !heads.contains(&rule.head.name)
            && !rule.is_closed
            && !rule.head.name.to_lowercase().contains("empty")
    })?;
    let warning = Diagnostic::warning(format!(
        "`{}` has no body, so it derives only ε",
        rule.head.name
    ));
    Some(
        warning
            .at(rule.span, "here")
            .with_help("write `ε` if that is meant; indent a body that is on the next line"),
    )
}

/// Where terminals are quoted, a quote that is one itself may have lost its partner.
fn bare_quote(rules: &[&Rule]) -> Option<Diagnostic> {
    words(rules).find(|word| word.kind == WordKind::Quoted)?;
    let quote = words(rules).find(|word| word.is_mark(&["\"", "'", "“", "”", "‘", "’", "`"]))?;
    let warning = Diagnostic::warning("this quote was read as a terminal");
    Some(
        warning
            .at(quote.span, "here")
            .with_help("give it a partner, or write it as `'\"'` or `\"'\"`"),
    )
}

/// A LaTeX command that is still there is one that we do not know.
fn unknown_command(word: &Word) -> Option<Diagnostic> {
    let is_a_command =
        word.kind == WordKind::Name && word.text.starts_with('\\') && word.text.len() > 2;
    if !is_a_command || is_epsilon(&word.text) {
        return None;
    }
    let warning = Diagnostic::warning(format!(
        "the command `{}` was read as a terminal",
        word.text
    ));
    Some(
        warning
            .at(word.span, "here")
            .with_help("write what it prints, or put it in quotes"),
    )
}

/// One warning for each head that has an alternative twice.
pub(crate) fn repeated_productions(written: &WrittenGrammar) -> Vec<Diagnostic> {
    let (mut firsts, mut warned) = (HashMap::new(), HashSet::new());
    let mut warnings = Vec::new();
    for production in &written.productions {
        let Some(first) = firsts.insert((&production.head, &production.body), production.span)
        else {
            continue;
        };
        if warned.insert(&production.head) {
            let warning =
                Diagnostic::warning(format!("`{}` has this alternative twice", production.head));
            warnings.push(
                warning
                    .at(production.span, "the second time")
                    .at(first, "the first time"),
            );
        }
    }
    warnings
}

fn unknown_precedences(written: &WrittenGrammar) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for production in &written.productions {
        if let Some(name) = &production.precedence
            && !written.precedences.contains_key(name)
        {
            let warning = Diagnostic::warning(format!("`%prec {name}` names no precedence"));
            let help = format!("declare it with `%left {name}`, `%right` or `%nonassoc`");
            warnings.push(warning.at(production.span, "here").with_help(help));
        }
    }
    warnings
}
