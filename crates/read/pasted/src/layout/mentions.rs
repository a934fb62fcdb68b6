//! Which heads a text mentions. A line that has none, among many words, is a sentence of prose.

use indexmap::IndexSet;

use super::head;
use super::head::MOST_WORDS;
use crate::words::{is_blank, is_name_character, quoted};

/// The words with which a part of an exercise usually begins.
const TASK_WORDS: &str = "Build Calculate Check Compute Construct Convert Derive Describe Determine Does \
                          Draw Eliminate Explain Find Give Is List Parse Prove Remove Rewrite Show \
                          What Which Why Write";

/// The place of a name among the heads.
pub(super) type HeadId = usize;

/// Every name that stands before an arrow, whether or not its line turns out to be a rule.
#[derive(Default)]
pub(super) struct Heads {
    names: IndexSet<String>,
    has_spaced_names: bool,
}

impl Heads {
    pub(super) fn add(&mut self, name: &str) -> HeadId {
        self.has_spaced_names |= name.contains(' ');
        self.names.insert_full(name.to_owned()).0
    }

    pub(super) fn find(&self, name: &str) -> Option<HeadId> {
        self.names.get_index_of(name)
    }

    pub(super) fn count(&self) -> usize {
        self.names.len()
    }

    /// The heads that `text` mentions outside quotes, and how many other words it has.
    pub(super) fn mentioned_in(&self, mut text: &str) -> (Vec<HeadId>, usize) {
        let (mut mentioned, mut other_words) = (Vec::new(), 0);
        while let Some(first) = text.chars().next() {
            // Of a run of digits, `head::name` would look at every tail.
            if is_blank(first) || first.is_ascii_digit() {
                text = &text[first.len_utf8()..];
            } else if let Some((name, is_angled, rest)) = head::name(text) {
                let before = mentioned.len();
                self.add_mentions(&name, rest, &mut mentioned);
                if mentioned.len() == before && !is_angled {
                    other_words += word_count(&name);
                }
                text = rest;
            } else {
                let window = &text[..text.floor_char_boundary(40)];
                text = &text[quoted(window).map_or(first.len_utf8(), |(_, length)| length)..];
            }
        }
        (mentioned, other_words)
    }

    /// The heads that are `name`, or begin with it and go on in `rest`, or are run together in it.
    fn add_mentions(&self, name: &str, mut rest: &str, mentioned: &mut Vec<HeadId>) {
        if self.has_spaced_names {
            let mut phrase = name.to_owned();
            for _ in 1..MOST_WORDS {
                let Some((word, false, after)) = head::name(rest) else {
                    break;
                };
                (phrase, rest) = (format!("{phrase} {word}"), after);
                mentioned.extend(self.find(&phrase));
            }
        }

        // A subscript may say that the symbol is optional.
        let plain = name.trim_end_matches("ₒₚₜ");
        let optional = name
            .strip_suffix("opt")
            .map(|stem| stem.trim_end_matches(['_', '-']));
        if let Some(head) = self.find(plain).or_else(|| self.find(optional?)) {
            return mentioned.push(head);
        }

        // In `aSb` and `TE'`, each capital may be a head. That of `The` is not.
        let small_letters = name.chars().filter(|c| c.is_lowercase()).count();
        if small_letters > 2 || small_letters == 2 && name.ends_with(['e', 'r', 'd', 's', 't']) {
            return;
        }
        for (at, capital) in name.match_indices(char::is_uppercase) {
            let after = name[at + capital.len()..].trim_start_matches('\'');
            mentioned.extend(self.find(&name[at..name.len() - after.len()]));
        }
    }

    /// Whether `text` is a part of an exercise, such as `(b) Compute FIRST(S)`.
    pub(super) fn is_a_task(&self, text: &str) -> bool {
        let Some(task) = head::without_label(text) else {
            return false;
        };
        let Some((verb, _)) = task.trim_start().split_once(' ') else {
            return false;
        };
        let is_a_task_word = TASK_WORDS.split(' ').any(|word| word == verb);
        let has_notation = text.contains('|') || head::has_strong_arrow(text);
        is_a_task_word && self.find(verb).is_none() && !has_notation
    }

    /// Whether `text` reads as a sentence: it has several words, few of them heads, and no bar.
    pub(super) fn is_prose(&self, text: &str) -> bool {
        if self.is_a_task(text) {
            return true;
        }
        let (mentioned, other_words) = self.mentioned_in(text);
        let is_mark =
            |word: &&str| !word.contains(is_name_character) || word.starts_with(['"', '\'']);
        let marks = text.split_whitespace().filter(is_mark).count();
        other_words >= 4 && other_words > 3 * mentioned.len() + 2 * marks && !text.contains('|')
    }
}

/// How many words of prose a name counts for. One in capitals, such as `NUM`, counts for none.
/// Chinese and Japanese put no space between words, and a word is about two characters long.
fn word_count(name: &str) -> usize {
    let is_ideograph = |c: &char| ('\u{3040}'..='\u{9fff}').contains(c);
    let is_token_name = !name.contains(char::is_lowercase) && name.is_ascii();
    let ideographs = name.chars().filter(is_ideograph).count();
    if is_token_name {
        0
    } else {
        (ideographs / 2).max(1)
    }
}
