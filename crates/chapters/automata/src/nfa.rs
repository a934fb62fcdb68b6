//! Nondeterministic finite automata. `thompson.rs` builds one, and `simulation.rs` runs it.

use crate::{CharSet, PatternId, StateId};

/// A nondeterministic finite automaton, in the shape that Thompson's construction gives: a state
/// has any number of ε edges, and at most one edge that reads a character.
#[derive(Clone, Debug, Default)]
pub struct Nfa {
    pub(crate) states: Vec<State>,
    pub(crate) starts: Vec<StateId>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct State {
    /// Where it can go without reading.
    pub(crate) epsilon_edges: Vec<StateId>,
    /// The characters that it can read, and where they lead.
    pub(crate) edge: Option<(CharSet, StateId)>,
    /// The pattern that ends here, if this is an accepting state.
    pub(crate) accepts: Option<PatternId>,
}

impl Nfa {
    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// Every state, in order.
    // `use<>` tells the compiler that the iterator does not borrow the NFA.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    /// The start states. There is one, unless a scanner asked for one for each of its modes.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// Where `state` can go without reading.
    pub fn epsilon_edges(&self, state: StateId) -> &[StateId] {
        &self.states[state.index()].epsilon_edges
    }

    /// What `state` can read, and where that leads.
    pub fn edge(&self, state: StateId) -> Option<(&CharSet, StateId)> {
        let (set, target) = self.states[state.index()].edge.as_ref()?;
        Some((set, *target))
    }

    /// The pattern that ends at `state`.
    pub fn accepts(&self, state: StateId) -> Option<PatternId> {
        self.states[state.index()].accepts
    }
}
