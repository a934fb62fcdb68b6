//! How far a wrong regular language is from the right one.

use std::collections::BTreeSet;

use frontend_automata::{Dfa, Difference, Side};

use crate::kinds::problem::Share;

/// The two languages are tried on about so many of the shortest strings.
const STRINGS: usize = 1_000;
const LONGEST: usize = 12;

/// A shortest counterexample, in words. The right language is the left side of `difference`.
pub(super) fn counterexample(difference: &Difference, verb: &str) -> String {
    let word = if difference.word.is_empty() {
        "the empty string".to_owned()
    } else {
        format!("`{}`", difference.word.escape_debug())
    };
    match difference.matched_by {
        Side::Left => format!("It should {verb} {word}, and does not."),
        Side::Right => format!("It should not {verb} {word}, and does."),
    }
}

/// The share of short members that `given` accepts, less the share of other strings that it accepts.
/// So accepting everything earns as little as accepting nothing.
pub(super) fn agreement(right: &Dfa, given: &Dfa) -> Share {
    // One character stands for all those that an edge treats alike.
    let mut letters = BTreeSet::new();
    for automaton in [right.to_automaton(), given.to_automaton()] {
        for state in automaton.states() {
            letters.extend(
                automaton
                    .edges(state)
                    .iter()
                    .filter_map(|(label, _)| label.as_ref()?.example()),
            );
        }
    }

    let (mut members, mut others) = (Share::of(0, 0), Share::of(0, 0));
    let mut strings = vec![String::new()];
    for _ in 0..LONGEST {
        for string in &strings {
            let tally = if right.matches(string).is_some() {
                &mut members
            } else {
                &mut others
            };
            if given.matches(string).is_some() {
                tally.add_right()
            } else {
                tally.add_wrong()
            }
        }
        if strings.len() * letters.len() > STRINGS {
            break;
        }
        strings = strings
            .iter()
            .flat_map(|string| {
                letters
                    .iter()
                    .map(move |letter| format!("{string}{letter}"))
            })
            .collect();
    }
    Share::of(
        members.rounded(1000).saturating_sub(others.rounded(1000)),
        1000,
    )
}
