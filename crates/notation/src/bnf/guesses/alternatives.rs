//! What separates alternatives, where it is not simply a `|` between them.

use std::collections::{HashMap, HashSet};

use frontend_token::Diagnostic;

use super::compact::is_short;
use crate::Notation;
use crate::bnf::account::{Account, either, silenced_by};
use crate::bnf::epsilon::is_epsilon;
use crate::bnf::words::{CLOSERS, OPENERS, Rule, Word, WordKind, all_words};
use crate::listed::listed;

/// A habit that so many rules have is no accident.
const LEAST_FOR_A_HABIT: usize = 3;

/// Puts a bar wherever one is meant. Says whether the file is laid out as language standards are,
/// with each alternative on a line of its own.
pub(super) fn separate(rules: &mut [Rule], account: &mut Account<'_>) -> bool {
    read_double_bars(rules, account);
    read_bars_as_terminals(rules, account);

    drop_leading_bars(rules, account);
    let is_a_standard = read_line_breaks(rules, account);
    read_slashes(rules, account);
    read_spaces(rules, account);
    is_a_standard
}

fn has_a_bar(rule: &Rule) -> bool {
    rule.words.iter().any(Word::is_bar)
}

/// Whether nothing in the grammar gives a nonterminal a second alternative.
fn has_no_choice(rules: &[Rule]) -> bool {
    let mut heads = HashSet::new();
    rules
        .iter()
        .all(|rule| heads.insert(&rule.head.name) && !has_a_bar(rule))
}

/// Between quoted terminals, a bare `||` is no terminal, but a programmer's "or".
fn read_double_bars(rules: &mut [Rule], account: &mut Account<'_>) {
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
fn read_bars_as_terminals(rules: &mut [Rule], account: &mut Account<'_>) {
    let heads: HashSet<&String> = rules.iter().map(|rule| &rule.head.name).collect();
    let implied = all_words(rules)
        .filter(|word| word.is_bar() && !is_a_written_bar(word))
        .count();
    let with_bars = rules.iter().filter(|rule| has_a_written_bar(rule)).count();
    if rules.len() + implied < heads.len() + 2 * LEAST_FOR_A_HABIT || with_bars >= LEAST_FOR_A_HABIT
    {
        return;
    }

    // As a separator, such a bar would give an empty alternative, or one that is just the head.
    for rule in rules {
        let is_odd = |words: &[Word]| {
            words.is_empty() || matches!(words, [only] if only.text == rule.head.name)
        };
        if !has_a_written_bar(rule) || !rule.words.split(Word::is_bar).any(is_odd) {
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
fn drop_leading_bars(rules: &mut [Rule], account: &mut Account<'_>) {
    let begins_with_a_bar = |rule: &Rule| rule.words.first().is_some_and(Word::is_bar);
    let leading = rules.iter().filter(|rule| begins_with_a_bar(rule)).count();
    let with_bars = rules.iter().filter(|rule| has_a_bar(rule)).count();
    let is_a_habit = leading >= LEAST_FOR_A_HABIT && leading * 4 >= with_bars * 3;
    let was_told = account.was_told(Notation::LeadingBars);

    // Yacc's users leave an alternative blank on purpose, and so does `A -> | a`. That is less likely
    // in a file that has another way to write ε, or before a list of operators.
    let writes_epsilon = all_words(rules).any(|word| word.is_name() && is_epsilon(&word.text));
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
    account.say(
        warning.with_help(
            "write `ε` before it if that is meant; if not, use `--notation leading-bars`",
        ),
    );
}

/// How the rules that take several lines are laid out.
struct Layouts {
    /// Those that have a lone head and no bar.
    as_standards: usize,
    with_bars: usize,
    /// Whether one would be unproductive if its lines were one alternative.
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

fn has_a_written_bar(rule: &Rule) -> bool {
    rule.words.iter().any(is_a_written_bar)
}

/// A bar that only "one of" or a second arrow implies has no width.
fn is_a_written_bar(word: &Word) -> bool {
    word.is_bar() && !word.span.range().is_empty()
}

/// Language standards give each alternative a line of its own, with no `|`. Elsewhere a line without
/// one merely goes on with the alternative.
fn read_line_breaks(rules: &mut [Rule], account: &mut Account<'_>) -> bool {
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
        });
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

/// Puts a bar before each of the `breaks`. A standard has no other, so one that it writes is a terminal.
fn insert_bars(rule: &mut Rule, breaks: &[usize], is_a_standard: bool) {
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
            "a line with no `|` was read as more of the alternative above it",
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

/// Some courses write `S -> a A / b`. That is believed if the grammar has no other way to give a choice.
fn read_slashes(rules: &mut [Rule], account: &mut Account<'_>) {
    let was_told = account.was_told(Notation::Slashes);
    if !was_told && !has_no_choice(rules) {
        return;
    }
    for word in rules.iter_mut().flat_map(|rule| &mut rule.words) {
        if !word.is_mark(&["/"]) {
            continue;
        }
        word.kind = WordKind::Bar;
        if !was_told {
            account.say_once("slash", || {
                let help = format!(
                    "quote it if it is a terminal; {}",
                    silenced_by(Notation::Slashes)
                );
                Diagnostic::note("`/` was read as separating alternatives, since nothing else does")
                    .at(word.span, "read as `|`")
                    .with_help(help)
            });
        }
    }
}

/// Some programs take `S -> aSb ab` for two alternatives. That is believed of a compact grammar that
/// is recursive and has no other choice, since it would then derive nothing.
fn read_spaces(rules: &mut [Rule], account: &mut Account<'_>) {
    let is_told = account
        .options
        .says(Notation::Compact, Notation::Spaced)
        .is_some();
    if is_told || !has_no_choice(rules) || !rules.iter().all(|rule| is_short(&rule.head.name)) {
        return;
    }

    // A rule is recursive if it has its own head or an earlier one, perhaps inside a word.
    let mut earlier = HashSet::new();
    let (mut is_recursive, mut is_compact) = (false, false);
    for rule in rules.iter() {
        earlier.extend(rule.head.name.chars().next());
        for word in &rule.words {
            is_recursive |= word.is_name() && word.text.contains(|c| earlier.contains(&c));
            is_compact |= word.is_glued
                || word.is_name()
                    && !is_short(&word.text)
                    && word.text.contains(char::is_uppercase);
        }
    }
    let has_brackets = rules
        .iter()
        .flat_map(|rule| &rule.words)
        .any(|word| word.is_mark(&["[", "{", "?"]));
    if !is_recursive || !is_compact || has_brackets {
        return;
    }

    for rule in rules {
        let gaps: Vec<usize> = (1..rule.words.len())
            .filter(|&at| !rule.words[at].is_glued)
            .collect();
        if let Some(&first) = gaps.first() {
            account.say_once("spaces", || {
                Diagnostic::warning("a space was read as separating alternatives, since nothing else does")
                    .at(rule.words[first].span, "read as a new alternative")
                    .with_help("put `|` between alternatives, or use `--notation compact` if a space means nothing")
            });
        }
        insert_bars(rule, &gaps, false);
    }
}
