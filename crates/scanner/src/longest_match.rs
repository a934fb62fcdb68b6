//! The heart of a table-driven scanner: run the DFA as far as it goes, then back up.
//!
//! Scott, *Programming Language Pragmatics*, §2.2.3. Stopping at the first accepting state would
//! cut `3.14` after `3`. Stopping only where the DFA is stuck would lose the `3` of Pascal's
//! `3..5`. So the driver remembers the last accepting state and returns to it.
//!
//! A character costs two table look-ups. `dead_ends.rs` keeps the whole scan linear.

use frontend_automata::{Dfa, PatternId, StateId};

use crate::dead_ends::DeadEnds;

/// What the driver has just done. Offsets are in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ScanStep {
    /// It began to look for a token.
    Begin {
        /// The start state.
        state: StateId,
        /// Where the token begins.
        offset: usize,
    },
    /// It read a character and moved. If the new state accepts, it is remembered.
    Move {
        /// Where the character is.
        offset: usize,
        /// The new state.
        to: StateId,
    },
    /// It could go no further.
    Stop {
        /// Where it stopped.
        offset: usize,
        /// The last rule remembered and where its match ended, which is where scanning backs up to.
        remembered: Option<(PatternId, usize)>,
    },
}

pub(crate) struct Matcher<'a> {
    dfa: &'a Dfa,
    text: &'a str,
    dead_ends: DeadEnds,
}

impl<'a> Matcher<'a> {
    pub(crate) fn new(dfa: &'a Dfa, text: &'a str) -> Self {
        Self {
            dfa,
            text,
            dead_ends: DeadEnds::default(),
        }
    }

    /// The winning rule for the text at `start`, and where its match ends. An empty match does not
    /// count, or the scanner would never move on.
    #[inline]
    pub(crate) fn longest_match(
        &mut self,
        start_state: StateId,
        start: usize,
        observe: &mut impl FnMut(ScanStep),
    ) -> Option<(PatternId, usize)> {
        observe(ScanStep::Begin {
            state: start_state,
            offset: start,
        });
        let (mut state, mut offset) = (start_state, start);
        let mut last_accepting = (start_state, start);
        for character in self.text[start..].chars() {
            let Some(next) = self.dfa.next(state, character) else {
                break;
            };
            observe(ScanStep::Move { offset, to: next });
            (state, offset) = (next, offset + character.len_utf8());
            if self.dfa.accepts(state).is_some() {
                last_accepting = (state, offset);
            } else if self.dead_ends.contains(state, offset) {
                break;
            }
        }
        let (accepting_state, end) = last_accepting;
        self.dead_ends
            .record(self.dfa, accepting_state, self.text, end..offset);
        let remembered = self
            .dfa
            .accepts(accepting_state)
            .filter(|_| end > start)
            .map(|r| (r, end));
        observe(ScanStep::Stop { offset, remembered });
        remembered
    }
}
