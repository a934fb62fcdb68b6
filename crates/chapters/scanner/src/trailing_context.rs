//! Trailing context: flex's `r/s`, which matches `r` only if `s` comes next.
//!
//! The scanner's DFA matches `r` and `s` together, and does not know where one ended and the other
//! began. That is worked out afterwards, with a DFA for each.
//!
//! 1. Run the DFA for `r` over the matched text, and note each place where it accepts.
//! 2. Try those places from the last to the first. Take the first from which `s` matches the rest.
//!
//! For `a+/ab`, which has matched `aaab`:
//!
//! ```text
//! a+ accepts after   the rest   does ab match it?
//! aaa                b          no
//! aa                 ab         yes, so the token is `aa`
//! a                  aab        not tried
//! ```

use frontend_automata::{Dfa, Regex};
use frontend_token::LimitExceeded;

/// The two halves of a rule with trailing context.
#[derive(Debug)]
pub(crate) struct TrailingContext {
    token: Dfa,
    context: Dfa,
}

impl TrailingContext {
    pub(crate) fn new(
        token: &Regex,
        context: &Regex,
        max_states: usize,
    ) -> Result<Self, LimitExceeded> {
        Ok(Self {
            token: Dfa::from_regex(token, max_states)?,
            context: Dfa::from_regex(context, max_states)?,
        })
    }

    /// How many bytes of `matched`, which the whole rule has matched, belong to the token.
    pub(crate) fn token_length(&self, matched: &str) -> usize {
        let lengths = self.possible_lengths(matched);

        // Step 2. Try the longest token first.
        for &length in lengths.iter().rev() {
            let rest = &matched[length..];
            if self.context.matches(rest).is_some() {
                return length;
            }
        }
        unreachable!("the rule matched, so the text is a token and then its context")
    }

    /// Step 1: the length of each prefix of `text` that the token's regex matches, shortest first.
    fn possible_lengths(&self, text: &str) -> Vec<usize> {
        let mut lengths = Vec::new();
        let mut state = self.token.start();
        if self.token.accepts(state).is_some() {
            lengths.push(0);
        }

        for (offset, character) in text.char_indices() {
            let Some(next) = self.token.next(state, character) else {
                break;
            };
            state = next;
            if self.token.accepts(state).is_some() {
                lengths.push(offset + character.len_utf8());
            }
        }
        lengths
    }
}
