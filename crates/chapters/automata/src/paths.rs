//! Following the edges of an [`Automaton`]: the book's *ε-closure* and *move*, and a whole run.
//!
//! These are the definitions as the book gives them. `closure.rs` and `simulation.rs` have faster
//! ones, which rely on the shape of Thompson's NFAs.

use std::collections::BTreeSet;

use crate::{Automaton, CharSet, StateId};

impl Automaton {
    /// Every state that ε edges alone lead to from `states`, those included, in order.
    pub fn epsilon_closure(&self, states: &[StateId]) -> Vec<StateId> {
        self.search(states, |characters| characters.is_none())
    }

    /// Every state that some text leads to from a start state, in order.
    pub fn reachable_states(&self) -> Vec<StateId> {
        self.search(self.starts(), |_| true)
    }

    /// Runs `text` from `starts`. Gives the states that the automaton could be in, before the first
    /// character and after each one.
    pub fn run(&self, starts: &[StateId], text: &str) -> Vec<Vec<StateId>> {
        let mut live = self.epsilon_closure(starts);
        let mut history = vec![live.clone()];
        for character in text.chars() {
            live = self.epsilon_closure(&self.move_on(&live, character));
            history.push(live.clone());
        }
        history
    }

    /// The states that `states` reach by one edge that reads `character`.
    fn move_on(&self, states: &[StateId], character: char) -> Vec<StateId> {
        let mut reached = Vec::new();
        for &state in states {
            for (characters, target) in self.edges(state) {
                if characters
                    .as_ref()
                    .is_some_and(|set| set.contains(character))
                {
                    reached.push(*target);
                }
            }
        }
        reached
    }

    /// The states that can be reached from `states`, along the edges whose labels `may_follow` allows.
    fn search(&self, states: &[StateId], may_follow: fn(&Option<CharSet>) -> bool) -> Vec<StateId> {
        let mut found: BTreeSet<StateId> = states.iter().copied().collect();
        let mut work_list = states.to_vec();

        while let Some(state) = work_list.pop() {
            for (characters, target) in self.edges(state) {
                // `insert` says whether the state is new.
                if may_follow(characters) && found.insert(*target) {
                    work_list.push(*target);
                }
            }
        }
        found.into_iter().collect()
    }
}
