//! The subset construction for an [`Automaton`] of any shape, just as the book gives it.
//!
//! The four steps are those at the top of `subset.rs`. That file knows a subset by its kernel, which
//! is right only for Thompson's NFAs. In this automaton an ε edge leads back into a kernel:
//!
//! ```text
//! state   a     b     ε           on a:  kernel {q}, ε-closure {q, r}
//!   →p    {q}   {r}   -           on b:  kernel {r}, ε-closure {q, r}
//!    q    -     -     {r}
//!   *r    -     -     {q}
//! ```
//!
//! Two kernels give one subset, which must be one DFA state. So here the ε-closure is taken after
//! every move, and whole subsets are compared.

use frontend_token::LimitExceeded;

use crate::subset::{Progress, WorkList};
use crate::{Alphabet, Automaton, Dfa, PatternId, StateId, SubsetStep};

impl Automaton {
    /// The DFA of the subsets that can be reached, numbered in the order they are found.
    pub fn to_dfa(
        &self,
        max_states: usize,
        observe: impl FnMut(SubsetStep<'_>),
    ) -> Result<Dfa, LimitExceeded> {
        self.subsets_from(&[self.starts()], max_states, observe)
    }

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

    /// A DFA that has one start state for each of `start_sets`.
    pub(crate) fn subsets_from(
        &self,
        start_sets: &[&[StateId]],
        max_states: usize,
        observe: impl FnMut(SubsetStep<'_>),
    ) -> Result<Dfa, LimitExceeded> {
        let alphabet = self.alphabet();
        let mut progress = Progress::new(max_states, observe);
        let mut dfa = Dfa::with_no_states(alphabet.clone());

        // Step 1. The DFA starts wherever the automaton could be before it reads anything.
        let mut work_list = WorkList::default();
        for starts in start_sets {
            dfa.starts
                .push(work_list.push(&self.epsilon_closure(starts)));
        }

        while let Some(state) = work_list.pop() {
            // Step 2. A subset accepts if one of its members does.
            let subset = work_list.kernel(state).to_vec();
            progress.visit(state, &subset)?;
            let accepts = subset.iter().any(|&member| self.is_accepting(member));
            dfa.add_state(accepts.then_some(PatternId::new(0)));

            // Step 3. Where could the automaton be after one more character?
            let kernels = self.move_on_each_class(&subset, &alphabet);
            progress.count_steps(self.size_of(&subset))?;
            for (class, kernel) in alphabet.classes().zip(kernels) {
                let closure = self.epsilon_closure(&kernel);
                progress.count_steps(1 + self.size_of(&closure))?;
                if closure.is_empty() {
                    continue;
                }

                // A subset that has not been seen is a new state, whose own moves are still to do.
                let (target, is_new) = match work_list.find(&closure) {
                    Some(known) => (known, false),
                    None => (work_list.push(&closure), true),
                };
                dfa.add_move(state, class, target);
                progress.found_move(class, &kernel, target, is_new);
            }
        }
        Ok(dfa)
    }

    /// For each class of `alphabet`, the states that `states` reach by one edge that reads it, in
    /// order. No edge may split a class.
    pub fn move_on_each_class(&self, states: &[StateId], alphabet: &Alphabet) -> Vec<Vec<StateId>> {
        let mut reached = vec![Vec::new(); alphabet.classes().len()];
        for &state in states {
            for (characters, target) in self.edges(state) {
                let Some(characters) = characters else {
                    continue;
                };
                for class in alphabet.classes_in(characters) {
                    reached[class.index()].push(*target);
                }
            }
        }

        for targets in &mut reached {
            targets.sort_unstable();
            targets.dedup();
        }
        reached
    }
}
