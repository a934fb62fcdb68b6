//! The bare brackets of a rule, each with its partner.

use crate::words::{CLOSERS, OPENERS, Word};

/// Two brackets that balance, by their places in a rule's words.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) open: usize,
    pub(super) close: usize,
    /// Whether a `|` is directly inside.
    pub(super) has_a_bar: bool,
}

pub(super) struct Brackets {
    /// An inner pair comes before the one around it.
    pub(super) pairs: Vec<Pair>,
    /// The places of those that have no partner.
    pub(super) strays: Vec<usize>,
}

impl Pair {
    pub(super) fn inside(self, words: &[Word]) -> &[Word] {
        &words[self.open + 1..self.close]
    }
}

pub(super) fn find(words: &[Word]) -> Brackets {
    let (mut pairs, mut strays) = (Vec::new(), Vec::new());
    let mut open: Vec<Pair> = Vec::new();
    for (at, word) in words.iter().enumerate() {
        if is_only_listed(words, at) {
            continue;
        }

        if word.is_mark(OPENERS) {
            open.push(Pair {
                open: at,
                close: at,
                has_a_bar: false,
            });
        } else if word.is_bar()
            && let Some(innermost) = open.last_mut()
        {
            innermost.has_a_bar = true;
        } else if word.is_mark(CLOSERS) {
            match open.pop_if(|pair| are_partners(&words[pair.open], word)) {
                Some(pair) => pairs.push(Pair { close: at, ..pair }),
                None => strays.push(at),
            }
        }
    }
    strays.extend(open.iter().map(|pair| pair.open));
    Brackets { pairs, strays }
}

/// `bracket -> ( | )` only lists the brackets. Each is a whole alternative.
fn is_only_listed(words: &[Word], at: usize) -> bool {
    let is_first = at == 0 || words[at - 1].is_bar();
    let is_last = words.get(at + 1).is_none_or(Word::is_bar);
    let is_bracket = |word: &Word| word.is_mark(OPENERS) || word.is_mark(CLOSERS);
    let has_such_a_neighbour = [at.wrapping_sub(2), at + 2]
        .into_iter()
        .any(|other| words.get(other).is_some_and(is_bracket));
    is_first && is_last && (has_such_a_neighbour || words.len() == 1) && !words[at].is_bar()
}

fn are_partners(opener: &Word, closer: &Word) -> bool {
    OPENERS
        .iter()
        .zip(CLOSERS)
        .any(|(&open, &close)| opener.text == open && closer.text == close)
}
