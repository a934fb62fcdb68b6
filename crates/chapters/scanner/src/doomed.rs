//! Finding the character at which an error token went wrong.
//!
//! A state of the DFA is *doomed* if nothing but an error can be accepted from there on. A
//! *proper* token is one that is not an error.
//!
//! 1. A state that accepts a proper token is not doomed. Nor is one with a move to a state that is
//!    not doomed. Search backwards to find them all; the rest are doomed.
//! 2. Run the error token through the DFA. It went wrong where it first came to a doomed state.
//!
//! With a rule for strings whose only escape is `\n`, and an error rule for those with any other:
//!
//! ```text
//! read                       "     a     \     q     b     "
//! could still be a string    yes   yes   yes   no    no    no      it went wrong at `q`
//! ```

use frontend_automata::StateId;
use frontend_token::Span;

use crate::reach::can_reach;
use crate::{Role, Scanner};

impl Scanner {
    /// In the text of an error token, the first character that leads to a doomed state: the bad
    /// escape in a string, say. `None` if that is the very first, or if the text merely ends early.
    pub(crate) fn first_doomed_character(&self, written: &str) -> Option<Span> {
        // With modes and scripts, the text alone does not tell which state the token began in.
        if !self.rules.are_plain() {
            return None;
        }
        let is_doomed = self.doomed.get_or_init(|| self.find_doomed_states());

        // Step 2. Run the token through the DFA, as far as the first doomed state.
        let mut state = self.dfa.start();
        for (offset, character) in written.char_indices() {
            state = self.dfa.next(state, character)?;
            if is_doomed[state.index()] {
                // A token that is doomed from the start is wrong as a whole.
                if offset == 0 {
                    return None;
                }
                return Some(Span::new(offset, offset + character.len_utf8()));
            }
        }
        None
    }

    /// Step 1: for each state, whether it is doomed.
    fn find_doomed_states(&self) -> Vec<bool> {
        let has_hope = can_reach(&self.dfa, |state| self.accepts_proper_token(state));
        has_hope.into_iter().map(|has_hope| !has_hope).collect()
    }

    fn accepts_proper_token(&self, state: StateId) -> bool {
        let Some(rule) = self.dfa.accepts(state) else {
            return false;
        };
        let kind = self.rules.rule(rule).kind();
        self.rules.kind(kind).role() != Role::Error
    }
}
