//! Removing the ε edges of an automaton, while keeping its states.
//!
//! Hopcroft and Ullman, *Introduction to Automata Theory* (1979), §2.4. For each state q:
//!
//! 1. Find its ε-closure.
//! 2. q accepts if some state of that closure does.
//! 3. For each edge that leaves the closure and reads a character, give q an edge that reads the
//!    same character, to every state in the ε-closure of that edge's target.
//!
//! For `a*b*`, as `p ──ε──▶ q` with a loop on `a` at p and a loop on `b` at q:
//!
//! ```text
//! state   a     b     ε        ε-closure        state   a        b
//!   →p    {p}   -     {q}      {p, q}            →*p    {p, q}   {q}
//!   *q    -     {q}   -        {q}                *q    -        {q}
//! ```
//!
//! Some books leave out the second closure, so that p goes only to {p} on `a`. The language is the
//! same.

use frontend_token::{Budget, LimitExceeded};

use crate::{Automaton, CharSet, IndexSet, StateId};

/// The result can have an edge from every state to every other, hence the limit.
const MAX_STEPS: usize = 5_000_000;

impl Automaton {
    /// An automaton with the same states and the same language, and no ε edges. `observe` sees the
    /// ε-closure of each state in turn.
    pub fn without_epsilon(
        &self,
        mut observe: impl FnMut(&[StateId]),
    ) -> Result<Automaton, LimitExceeded> {
        let mut steps = step_budget();

        // Step 1.
        let mut closures = Vec::new();
        for state in self.states() {
            let closure = self.epsilon_closure(&[state]);
            steps.spend(self.size_of(&closure))?;
            observe(&closure);
            closures.push(closure);
        }

        let mut result = Automaton::new();
        for closure in &closures {
            // Step 2. The states are added in order, so each keeps its number.
            let state = result.add_state(closure.iter().any(|&member| self.is_accepting(member)));

            // Step 3. Several paths may give the same edge, so the edges are gathered in a set.
            let mut edges: IndexSet<(&CharSet, StateId)> = IndexSet::default();
            for &member in closure {
                for (characters, target) in self.edges(member) {
                    let Some(characters) = characters else {
                        continue;
                    };
                    steps.spend(closures[target.index()].len())?;
                    for &end in &closures[target.index()] {
                        edges.insert((characters, end));
                    }
                }
            }
            for (characters, end) in edges {
                result.add_edge(state, Some(characters.clone()), end);
            }
        }

        for &start in self.starts() {
            result.add_start(start);
        }
        Ok(result)
    }
}

fn step_budget() -> Budget {
    Budget::new(MAX_STEPS, "steps to remove ε moves")
}
