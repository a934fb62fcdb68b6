//! The heart of a table-driven scanner: run the DFA as far as it goes, then back up.
//!
//! Scott, *Programming Language Pragmatics*, §2.2.3. Stopping at the first accepting state would
//! cut `3.14` after `3`. Stopping only where the DFA is stuck would lose the `3` of Pascal's
//! `3..5`. So the driver remembers the last accepting state and returns to it.
//!
//! 1. Begin in the start state, at the first character of the token.
//! 2. Move on each character in turn. Whenever the new state accepts, remember it and the place.
//! 3. Stop when there is no move, or no more text.
//! 4. Back up to the place last remembered. The token ends there.
//!
//! With rules for an integer, a real and `..`, on the text `3..5`:
//!
//! ```text
//! read   the state means       accepts   remembered
//!  3     digits                integer   integer, ending at 1
//!  .     digits and a point    nothing   integer, ending at 1
//!  .     there is no move, so back up to 1: the token is `3`
//! ```
//!
//! A move costs two table look-ups: the character's class, and then the next state. Backing up
//! means that text is read again, and `dead_ends.rs` keeps the whole scan linear in spite of that.

use frontend_automata::{Dfa, PatternId, StateId};

use crate::dead_ends::DeadEnds;

/// What the driver has just done. Offsets are in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

/// Finds longest matches in one text.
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
        // Step 1. Until some state accepts, the place to back up to is the beginning.
        let mut state = start_state;
        let mut offset = start;
        let mut last_accepting_state = start_state;
        let mut match_end = start;
        observe(ScanStep::Begin { state, offset });

        for character in self.text[start..].chars() {
            // Steps 2 and 3. Move on the character, or stop if there is no move.
            let Some(next) = self.dfa.next(state, character) else {
                break;
            };
            observe(ScanStep::Move { offset, to: next });
            state = next;
            offset += character.len_utf8();

            // An accepting state is remembered, in case no longer match follows.
            if self.dfa.accepts(state).is_some() {
                last_accepting_state = state;
                match_end = offset;
            } else if self.dead_ends.contains(state, offset) {
                // An earlier run was in this state at this place, and found nothing further on.
                break;
            }
        }

        // Whatever was read after the end of the match was read in vain. Note that for later runs.
        let wasted = match_end..offset;
        self.dead_ends
            .record(self.dfa, last_accepting_state, self.text, wasted);

        // Step 4. The answer is what was last remembered, unless that is an empty match.
        let remembered = match self.dfa.accepts(last_accepting_state) {
            Some(rule) if match_end > start => Some((rule, match_end)),
            _ => None,
        };
        observe(ScanStep::Stop { offset, remembered });
        remembered
    }
}
