//! The other DFAs that are made from an [`Automaton`], for comparing and for minimising.

use frontend_token::LimitExceeded;

use crate::{Automaton, Dfa, PatternId};

impl Automaton {
    /// The smallest DFA for the same language, unless a DFA would pass `max_states`.
    pub fn to_minimal_dfa(&self, max_states: usize) -> Result<Dfa, LimitExceeded> {
        Ok(self.to_dfa(max_states, |_| {})?.minimise(|_| {}))
    }

    /// The table of an automaton that is deterministic already, with the same numbers for its states.
    ///
    /// Its accepting states have pattern 0, and *all the others have pattern 1*. No state is then
    /// dead, so minimising treats a dead state like any other, as books on total DFAs do.
    pub fn to_two_pattern_dfa(&self) -> Option<Dfa> {
        if !self.is_deterministic() {
            return None;
        }
        let alphabet = self.alphabet();
        let mut dfa = Dfa::with_no_states(alphabet.clone());
        dfa.starts = self.starts().to_vec();
        for state in self.states() {
            let pattern = if self.is_accepting(state) { 0 } else { 1 };
            dfa.add_state(Some(PatternId::new(pattern)));
            for (class, targets) in alphabet
                .classes()
                .zip(self.move_on_each_class(&[state], &alphabet))
            {
                if let Some(&target) = targets.first() {
                    dfa.add_move(state, class, target);
                }
            }
        }
        Some(dfa)
    }
}
