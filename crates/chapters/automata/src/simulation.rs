//! Running an NFA directly, by keeping the set of states that it could be in.
//!
//! Aho, Lam, Sethi and Ullman, *Compilers*, §3.7.
//!
//! 1. Begin with the ε-closure of the start state.
//! 2. For each character, follow the edges that read it, and take the ε-closure of their targets.
//! 3. The text matches if the last set holds an accepting state.
//!
//! The NFA for `a|b*`, which `thompson.rs` draws, on the text `ba`:
//!
//! ```text
//! read   move   ε-closure
//!               {0, 1, 3, 4, 6, 7}
//!  b     {5}    {4, 5, 6, 7}         7 accepts, so `b` matches
//!  a     ∅      ∅                    `ba` does not
//! ```

use crate::closure::ClosureFinder;
use crate::{Nfa, StateId};

impl Nfa {
    /// Runs `text` from `start`. Gives the set of states that the NFA could be in, sorted, before
    /// the first character and after each one. Step 3 is left to the caller.
    pub fn run(&self, start: StateId, text: &str) -> impl Iterator<Item = Vec<StateId>> {
        let mut finder = ClosureFinder::new(self);
        let mut characters = text.chars();

        // Step 1. Before it reads anything, the NFA may follow ε edges.
        let first = sorted(finder.epsilon_closure(&[start]));

        // Step 2. `successors` makes an iterator that runs this closure to get each set from the
        // one before. Each run reads a character. When none is left, `?` ends the iterator.
        std::iter::successors(Some(first), move |current| {
            let character = characters.next()?;
            let reached = self.move_on(current, character);
            Some(sorted(finder.epsilon_closure(&reached)))
        })
    }

    /// The book's *move*: the states that `states` reach by one edge that reads `character`.
    fn move_on(&self, states: &[StateId], character: char) -> Vec<StateId> {
        let mut reached = Vec::new();
        for &state in states {
            if let Some((set, target)) = self.edge(state)
                && set.contains(character)
            {
                reached.push(target);
            }
        }
        reached
    }
}

fn sorted(states: &[StateId]) -> Vec<StateId> {
    let mut sorted = states.to_vec();
    sorted.sort_unstable();
    sorted
}
