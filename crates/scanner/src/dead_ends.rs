//! Remembering where the DFA has run in vain, which keeps longest match linear.
//!
//! With the rules `a` and `a*b`, each token of `aaaa…` reads to the end of the text before it backs
//! up: quadratic time. But a DFA that is in the same state at the same place will fail the same way
//! again, so it can stop at once (Reps, "Maximal-munch tokenization in linear time", 1998).
//!
//! Only long back-ups are recorded, so ordinary text pays one comparison. Only one place in
//! [`SPACING`] is stored, since a doomed run will come to a stored place soon enough.

use std::ops::Range;

use frontend_automata::{Dfa, StateId};
use rustc_hash::FxHashSet;

const SPACING: usize = 16;

#[derive(Default)]
pub(crate) struct DeadEnds {
    places: FxHashSet<(StateId, u32)>,
    /// Nothing is recorded beyond this offset.
    horizon: usize,
}

impl DeadEnds {
    /// Whether it is known that no accepting state can be reached from `state` at `offset`.
    #[inline]
    pub(crate) fn contains(&self, state: StateId, offset: usize) -> bool {
        offset < self.horizon && self.places.contains(&(state, offset as u32))
    }

    /// Notes that reading the `wasted` part of `text` from `state` came to no accepting state.
    #[inline]
    pub(crate) fn record(&mut self, dfa: &Dfa, state: StateId, text: &str, wasted: Range<usize>) {
        if wasted.len() > 2 * SPACING {
            self.retrace(dfa, state, text, wasted);
        }
    }

    #[cold]
    fn retrace(&mut self, dfa: &Dfa, mut state: StateId, text: &str, wasted: Range<usize>) {
        if wasted.start >= self.horizon {
            self.places = FxHashSet::default();
        }
        self.horizon = self.horizon.max(wasted.end);
        let mut offset = wasted.start;
        for character in text[wasted].chars() {
            let Some(next) = dfa.next(state, character) else {
                return;
            };
            let end = offset + character.len_utf8();
            if offset / SPACING != end / SPACING {
                self.places.insert((next, end as u32));
            }
            (state, offset) = (next, end);
        }
    }
}
