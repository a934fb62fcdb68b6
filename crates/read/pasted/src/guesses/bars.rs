//! Bars that do not simply stand between two alternatives.

use std::collections::HashSet;

use frontend_language::Notation;
use frontend_page::epsilon::may_be_epsilon;
use frontend_page::listed::listed;
use frontend_token::Diagnostic;

use crate::account::Account;
use crate::words::{Rule, Word, WordKind, all_words};

/// A habit that so many rules have is no accident.
pub(super) const LEAST_FOR_A_HABIT: usize = 3;

pub(super) fn has_a_bar(rule: &Rule) -> bool {
    rule.words.iter().any(Word::is_bar)
}

/// Whether nothing in the grammar gives a nonterminal a second alternative.
pub(super) fn has_no_choice(rules: &[Rule]) -> bool {
    let mut heads = HashSet::new();
    rules
        .iter()
        .all(|rule| heads.insert(&rule.head.name) && !has_a_bar(rule))
}

/// Between quoted terminals, a bare `||` is no terminal, but a programmer's "or".
pub(super) fn read_double_bars(rules: &mut [Rule], account: &mut Account<'_>) {
    let is_a_quoted_mark = |word: &Word| {
        word.kind == WordKind::Quoted && word.text.starts_with(|c: char| c.is_ascii_punctuation())
    };
    for rule in rules {
        for at in 1..rule.words.len().saturating_sub(1) {
            if rule.words[at].is_mark(&["||"])
                && is_a_quoted_mark(&rule.words[at - 1])
                && is_a_quoted_mark(&rule.words[at + 1])
            {
                rule.words[at].kind = WordKind::Bar;
                account.say_once("double bar", || {
                    Diagnostic::warning("`||` was read as separating alternatives")
                        .at(
                            rule.words[at].span,
                            "it has no quotes, and its neighbours have",
                        )
                        .with_help(
                            "write `|` if that is meant, and put it in quotes if it is a terminal",
                        )
                });
            }
        }
    }
}

/// A file that gives each production a line of its own has no use for `|`, except as a terminal.
pub(super) fn read_bars_as_terminals(rules: &mut [Rule], account: &mut Account<'_>) {
    // Several productions must be further ones for their heads, and few rules may have a `|`.
    let heads: HashSet<&String> = rules.iter().map(|rule| &rule.head.name).collect();
    let implied = all_words(rules)
        .filter(|word| word.is_bar() && !is_a_written_bar(word))
        .count();
    let with_bars = rules.iter().filter(|rule| has_a_written_bar(rule)).count();
    if rules.len() + implied < heads.len() + 2 * LEAST_FOR_A_HABIT || with_bars >= LEAST_FOR_A_HABIT
    {
        return;
    }

    // As a separator, such a bar would give an empty alternative, as in `op -> |`, or one that is
    // just the head, as in `E -> E | T`.
    for rule in rules {
        let is_odd = |words: &[Word]| {
            words.is_empty() || matches!(words, [only] if only.text == rule.head.name)
        };
        if !has_a_written_bar(rule) || !rule.alternatives().any(is_odd) {
            continue;
        }
        for bar in rule.words.iter_mut().filter(|word| is_a_written_bar(word)) {
            bar.kind = WordKind::Literal;
            account.say_once("bar", || {
                Diagnostic::warning(
                    "`|` was read as a terminal, since each production has a line of its own",
                )
                .at(bar.span, "a terminal, or \"or\"?")
                .with_help("put it in quotes if it is a terminal, and begin a new line if not")
            });
        }
    }
}

/// Some authors put a `|` before every alternative, the first too, and mean no ε by it.
pub(super) fn drop_leading_bars(rules: &mut [Rule], account: &mut Account<'_>) {
    let begins_with_a_bar = |rule: &Rule| rule.words.first().is_some_and(Word::is_bar);
    let leading = rules.iter().filter(|rule| begins_with_a_bar(rule)).count();
    let with_bars = rules.iter().filter(|rule| has_a_bar(rule)).count();
    let is_a_habit = leading >= LEAST_FOR_A_HABIT && leading * 4 >= with_bars * 3;
    let was_told = account.was_told(Notation::LeadingBars);

    // Yacc's users leave an alternative blank on purpose, and so does `A -> | a`. That is less
    // likely in a file that has another way to write ε, or before a list of operators.
    let mut alternatives = rules.iter().flat_map(|rule| rule.alternatives());
    let is_epsilon = |word: &Word| word.is_name() && may_be_epsilon(&word.text) && word.text != "E";
    let writes_epsilon = alternatives.any(|words| matches!(words, [only] if is_epsilon(only)));
    let mut doubted = Vec::new();
    for rule in rules.iter_mut().filter(|rule| begins_with_a_bar(rule)) {
        let bar = rule.words[0].span;
        let is_usual = rule.head.arrow == ":" || bar.start() <= rule.span.end() + 1;
        let is_a_list = rule.words.iter().filter(|word| word.is_bar()).count() > 2
            && rule.words.iter().all(|word| !word.is_name());
        if is_a_habit || !is_usual || writes_epsilon || is_a_list {
            doubted.push((rule.head.name.clone(), bar));
        }
        if is_a_habit || was_told {
            rule.words.remove(0);
            for at in &mut rule.line_breaks {
                *at -= 1;
            }
        }
    }

    let Some(&(_, bar)) = doubted.first().filter(|_| !was_told) else {
        return;
    };
    let warning = if is_a_habit {
        Diagnostic::warning("a `|` before the first alternative was not read as giving ε")
            .at(bar, "nearly every rule has one")
    } else {
        let names = listed(doubted.iter().map(|(name, _)| name.as_str()));
        Diagnostic::warning(format!("an empty first alternative was given to {names}"))
            .at(bar, "nothing stands before this `|`")
    };
    let help = Notation::LeadingBars
        .flag()
        .within(|it| format!("write `ε` before it if that is meant; if not, use {it}"));
    account.say(warning.with_help(help));
}

pub(super) fn has_a_written_bar(rule: &Rule) -> bool {
    rule.words.iter().any(is_a_written_bar)
}

/// A bar that only "one of" or a second arrow implies has no width.
fn is_a_written_bar(word: &Word) -> bool {
    word.is_bar() && !word.span.range().is_empty()
}
