//! What separates alternatives, where it is not simply a `|` between them.

use std::collections::HashSet;

use frontend_language::Notation;
use frontend_token::Diagnostic;

use super::bars::{drop_leading_bars, has_no_choice, read_bars_as_terminals, read_double_bars};
use super::compact::is_short;
use super::line_breaks::{insert_bars, read_line_breaks};
use crate::account::{Account, how_to_accept};
use crate::words::{Rule, WordKind};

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

/// Some courses write `S -> a A / b`. That is believed if nothing else in the file gives a choice.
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
                    how_to_accept(Notation::Slashes)
                );
                Diagnostic::note("`/` was read as separating alternatives, since nothing else does")
                    .at(word.span, "read as `|`")
                    .with_help(help)
            });
        }
    }
}

/// Some programs take `S -> aSb ab` for two alternatives. That is believed of a compact grammar
/// that is recursive and has no other choice, since it would then derive nothing.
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
                Diagnostic::warning(
                    "a space was read as separating alternatives, since nothing \
                    else does",
                )
                .at(rule.words[first].span, "read as a new alternative")
                .with_help(Notation::Compact.flag().within(|it| {
                    format!("put `|` between alternatives, or use {it} if a space means nothing")
                }))
            });
        }
        insert_bars(rule, &gaps, false);
    }
}
