//! Whether a line with no `|` begins an alternative, or goes on with one.

use std::collections::{HashMap, HashSet};

use frontend_language::Notation;
use frontend_token::Diagnostic;

use super::bars::{LEAST_FOR_A_HABIT, has_a_bar, has_a_written_bar, has_no_choice};
use crate::account::{Account, either};
use crate::words::{CLOSERS, OPENERS, Rule, Word, WordKind};

/// How the rules that take several lines are laid out.
struct Layouts {
    /// Those that have a lone head and no bar.
    as_standards: usize,
    with_bars: usize,
    /// Whether the file has no other choice, and one of them would be unproductive if its lines
    /// were one alternative.
    needs_a_choice: bool,
    /// The heads of those that would be, and that have no other rule.
    endless: HashSet<String>,
}

impl Layouts {
    fn of(rules: &[Rule]) -> Self {
        let broken = || rules.iter().filter(|rule| !rule.line_breaks.is_empty());
        let is_recursive = |rule: &Rule| {
            let kind = if rule.head.is_angled {
                WordKind::Angled
            } else {
                WordKind::Name
            };
            let has_brackets = rule
                .words
                .iter()
                .any(|word| word.is_mark(&["[", "{", "?", "*"]));
            !has_brackets
                && rule
                    .words
                    .iter()
                    .any(|word| word.kind == kind && word.text == rule.head.name)
        };
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for rule in rules {
            *counts.entry(&rule.head.name).or_default() += 1;
        }
        let is_endless = |rule: &&Rule| {
            is_recursive(rule) && !has_a_bar(rule) && counts[rule.head.name.as_str()] == 1
        };
        Self {
            endless: broken()
                .filter(is_endless)
                .map(|rule| rule.head.name.clone())
                .collect(),
            as_standards: broken().filter(|rule| is_as_in_a_standard(rule)).count(),
            with_bars: rules.iter().filter(|rule| has_a_written_bar(rule)).count(),
            needs_a_choice: has_no_choice(rules) && broken().any(is_recursive),
        }
    }
}

fn is_as_in_a_standard(rule: &Rule) -> bool {
    rule.has_a_lone_head && !rule.is_closed && !has_a_bar(rule)
}

/// Language standards give each alternative a line of its own, with no `|`. Elsewhere a line
/// without one merely goes on with the alternative. Says whether the file is like a standard.
pub(super) fn read_line_breaks(rules: &mut [Rule], account: &mut Account<'_>) -> bool {
    let told = account.options.says(Notation::Lines, Notation::Wrapped);
    let layouts = Layouts::of(rules);
    let is_a_standard =
        layouts.as_standards >= LEAST_FOR_A_HABIT && layouts.as_standards > 2 * layouts.with_bars;
    let prefers_bars = layouts.with_bars > LEAST_FOR_A_HABIT * layouts.as_standards;

    for rule in rules.iter_mut() {
        // A line that begins inside brackets cannot be an alternative of the rule.
        let breaks = breaks_outside_brackets(rule, is_a_standard);
        let Some(&first) = breaks.first() else {
            continue;
        };
        let is_lines = told.unwrap_or(if is_a_standard {
            rule.has_a_lone_head
        } else {
            layouts.needs_a_choice
                || is_as_in_a_standard(rule) && !prefers_bars
                || layouts.endless.contains(&rule.head.name)
                || is_a_list_of_symbols(rule, &breaks)
        });

        // A rule that runs on to its closing `;` needs no remark. Any other reading gets one, which
        // is a warning if the rest of the file speaks against it.
        if told.is_none() && (is_lines || !rule.is_closed) {
            let is_doubtful = if is_lines {
                !is_a_standard && layouts.with_bars > 0
            } else {
                is_as_in_a_standard(rule)
                    || layouts.with_bars == 0
                    || !has_a_bar(rule) && is_a_column(rule, &breaks)
            };
            say_how_lines_were_read(&rule.words[first], is_lines, is_doubtful, account);
        }
        if is_lines {
            insert_bars(rule, &breaks, is_a_standard);
        }
    }
    is_a_standard
}

/// Whether a rule is a long choice of single symbols, with a `|` or a line break between each two.
fn is_a_list_of_symbols(rule: &Rule, breaks: &[usize]) -> bool {
    let words = &rule.words;
    let is_apart = |at: usize| {
        words[at].is_bar() || words[at - 1].is_bar() || breaks.binary_search(&at).is_ok()
    };
    words.iter().filter(|word| word.is_bar()).count() >= LEAST_FOR_A_HABIT
        && (1..words.len()).all(is_apart)
}

/// Whether a rule is several lines that are each too short to have been wrapped.
fn is_a_column(rule: &Rule, breaks: &[usize]) -> bool {
    let has_ebnf = rule
        .words
        .iter()
        .any(|word| word.is_mark(&["[", "{", "*", "?"]));
    !has_ebnf && rule.words.len() <= 6 * (breaks.len() + 1)
}

fn breaks_outside_brackets(rule: &Rule, are_brackets_terminals: bool) -> Vec<usize> {
    let mut breaks = Vec::new();
    let mut depth: usize = 0;
    for (at, word) in rule.words.iter().enumerate() {
        let is_outside = depth == 0 || are_brackets_terminals;
        if is_outside && at > 0 && rule.line_breaks.binary_search(&at).is_ok() {
            breaks.push(at);
        }
        depth += usize::from(word.is_mark(OPENERS));
        depth = depth.saturating_sub(usize::from(word.is_mark(CLOSERS)));
    }
    breaks
}

/// Puts a bar before each of the `breaks`. A standard does not separate alternatives with `|`, so
/// there any bar that the rule has already becomes a terminal.
pub(super) fn insert_bars(rule: &mut Rule, breaks: &[usize], is_a_standard: bool) {
    let mut words = Vec::new();
    for (at, mut word) in std::mem::take(&mut rule.words).into_iter().enumerate() {
        if breaks.binary_search(&at).is_ok() {
            words.push(Word::bar(word.span.start()));
        }
        if is_a_standard && word.is_bar() {
            word.kind = WordKind::Literal;
        }
        words.push(word);
    }
    rule.words = words;
}

fn say_how_lines_were_read(
    word: &Word,
    is_lines: bool,
    is_doubtful: bool,
    account: &mut Account<'_>,
) {
    let (message, help) = if is_lines {
        let help = either(
            Notation::Lines,
            Notation::Wrapped,
            "they are one alternative",
        );
        ("each line of a rule was read as an alternative", help)
    } else {
        let help = either(
            Notation::Wrapped,
            Notation::Lines,
            "each line is an alternative",
        );
        (
            "a line with no `|` was joined to the alternative above it",
            help,
        )
    };
    let remark = if is_doubtful {
        Diagnostic::warning(message)
    } else {
        Diagnostic::note(message)
    };
    let topic = if is_doubtful {
        "doubtful lines"
    } else {
        message
    };
    account.say_once(topic, || remark.at(word.span, "as here").with_help(help));
}
