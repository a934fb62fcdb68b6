//! The headings of item sets, such as `I3:`, `State 3` and `I3 = goto(I0, a) =`.

use std::ops::Range;

use crate::paper::is_among;

/// The words that may come before the number of a state.
const STATE_WORDS: &str = "i s q e j c cc state set estado état etat zustand 状态";

const GOTO_WORDS: [&str; 5] = ["goto", "go(", "go (", "ir_a", "ir a"];

/// Whether `text`, which holds no item, begins a new set. If `must_be_worded`, a bare number does not.
pub(super) fn is_heading(text: &str, must_be_worded: bool) -> bool {
    let lower = text.to_lowercase();
    let first_word = text.trim_start_matches(|it: char| !it.is_alphanumeric());
    GOTO_WORDS.iter().any(|word| lower.contains(word))
        || !names(text).is_empty()
        || !must_be_worded && first_word.starts_with(|it: char| it.is_ascii_digit())
}

/// The name that a heading gives to its set. In `goto(I0, a)`, `I0` is another set.
pub(super) fn name_in(heading: &str) -> Option<String> {
    let is_outside = |name: &Range<usize>| {
        let before = &heading[..name.start];
        before.matches('(').count() <= before.matches(')').count()
    };
    let name = names(heading).into_iter().find(is_outside)?;
    Some(heading[name].to_owned())
}

/// Where a heading begins in `text`, which begins inside an item. Without its `:` or `=`, a name such
/// as `S 1` could be two symbols of that item.
pub(super) fn next_heading(text: &str) -> Option<usize> {
    let is_set_off = |name: &Range<usize>| text[name.end..].trim_start().starts_with([':', '=']);
    let name = names(text).into_iter().find(is_set_off)?;

    // `… } = I3` names the set before it.
    (!text[..name.start].trim_end().ends_with('=')).then_some(name.start)
}

/// Where `text` has a word for a state, and then a number.
fn names(text: &str) -> Vec<Range<usize>> {
    let mut names = Vec::new();
    for (at, _) in text.match_indices(|it: char| it.is_ascii_digit()) {
        let before = text[..at].trim_end_matches([' ', '_', '(', '{']);
        let start = before.trim_end_matches(char::is_alphabetic).len();
        if is_among(&before[start..], STATE_WORDS) {
            let after = text[at..].trim_start_matches(|it: char| it.is_ascii_digit());
            names.push(start..text.len() - after.len());
        }
    }
    names
}
