//! Remembering where the DFA has run in vain, which keeps longest match linear.
//!
//! With the rules `a` and `a*b`, each token of `aaaa…` reads to the end of the text before it backs
//! up: quadratic time. But a DFA that is in the same state at the same place will fail the same way
//! again, so it can stop at once (Reps, "Maximal-munch tokenization in linear time", 1998).
//!
//! 1. When the driver backs up, run the DFA again over the text that it gives back.
//! 2. Record the pairs of a state and an offset on the way. Each is a *dead end*: no accepting
//!    state came after it.
//! 3. Stop any later run that comes to a recorded pair.
//!
//! With those two rules, call the state after one `a` A, which accepts, and the state after more B:
//!
//! ```text
//! offset         0   1   2   3   4   5   6
//! text             a   a   a   a   a   a
//! first token    →   A   B   B   B   B   B     backs up to 1, and records B at 2 to 6
//! second token       →   A   B                 B at 3 is a dead end: back up to 2
//! third token            →   A   B             B at 4 is a dead end: back up to 3
//! ```
//!
//! The code saves on this picture in two ways. Only long back-ups are recorded, so ordinary text
//! pays one comparison. And only one place in [`SPACING`] is stored, since a run that has joined a
//! failed one follows it, and will come to a stored place soon enough.

use std::ops::Range;

use frontend_automata::{Dfa, StateId};
use rustc_hash::FxHashSet;

/// The distance in bytes between the places that are stored.
const SPACING: usize = 16;

#[derive(Default)]
pub(crate) struct DeadEnds {
    /// Each dead end, as a state and an offset. A `u32` holds any offset, in half the room.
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

    /// Steps 1 and 2. `#[cold]` tells the compiler that this is seldom called, so that it is kept
    /// out of the driver's loop.
    #[cold]
    fn retrace(&mut self, dfa: &Dfa, mut state: StateId, text: &str, wasted: Range<usize>) {
        // If the scan has passed all the old dead ends, no run can meet them again.
        if wasted.start >= self.horizon {
            self.places = FxHashSet::default();
        }
        self.horizon = self.horizon.max(wasted.end);

        let mut offset = wasted.start;
        for character in text[wasted].chars() {
            let next = dfa.next(state, character);
            state = next.expect("the driver has just made these moves");

            // A character of several bytes may step over a multiple of `SPACING` without landing
            // on it, so look for the crossing.
            let next_offset = offset + character.len_utf8();
            if offset / SPACING != next_offset / SPACING {
                self.places.insert((state, next_offset as u32));
            }
            offset = next_offset;
        }
    }
}
