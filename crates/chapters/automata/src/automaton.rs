//! A finite automaton of any shape, such as an exercise gives.
//!
//! An [`Nfa`] has the shape of Thompson's construction, and a [`Dfa`] is a table. This
//! is just the book's definition: states, labelled edges, and which states start and accept.

use crate::{Alphabet, CharSet, Dfa, IndexSet, Nfa, PatternId, StateId};

/// A finite automaton. A state may have any number of edges, on the same characters or on ε.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Automaton {
    states: Vec<State>,
    starts: Vec<StateId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct State {
    is_accepting: bool,
    edges: Vec<(Option<CharSet>, StateId)>,
}

impl Automaton {
    /// No states yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a state with no edges.
    pub fn add_state(&mut self, is_accepting: bool) -> StateId {
        self.states.push(State {
            is_accepting,
            edges: Vec::new(),
        });
        StateId::new(self.states.len() - 1)
    }

    /// Makes `state` one of the start states.
    pub fn add_start(&mut self, state: StateId) {
        if !self.starts.contains(&state) {
            self.starts.push(state);
        }
    }

    /// Adds an edge that reads one of `characters`, or with `None` reads nothing. `from` must have
    /// been added already, and `to` must be before the automaton is used.
    pub fn add_edge(&mut self, from: StateId, characters: Option<CharSet>, to: StateId) {
        self.states[from.index()].edges.push((characters, to));
    }

    /// Every state, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    /// The start states. Usually there is one.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// Whether a text may end in `state`.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.states[state.index()].is_accepting
    }

    /// The edges out of `state`. One with no characters is an ε edge.
    pub fn edges(&self, state: StateId) -> &[(Option<CharSet>, StateId)] {
        &self.states[state.index()].edges
    }

    /// Whether it has one start state, no ε edge, and at most one move on any character.
    pub fn is_deterministic(&self) -> bool {
        let alphabet = self.alphabet();
        for state in self.states() {
            let has_epsilon = self.edges(state).iter().any(|(label, _)| label.is_none());
            let moves = self.move_on_each_class(&[state], &alphabet);
            if has_epsilon || moves.iter().any(|targets| targets.len() > 1) {
                return false;
            }
        }
        self.starts.len() == 1
    }

    /// Adds a *dead state*, which is never left, and sends to it every move on `characters` that is
    /// missing. If none is missing, it adds nothing.
    pub fn add_dead_state(&mut self, characters: &CharSet) -> Option<StateId> {
        let dead = StateId::new(self.states.len());
        let mut is_needed = false;
        for state in self.states() {
            let present = self.edges(state).iter().flat_map(|(label, _)| label);
            let present = CharSet::union_of(present);
            let missing = characters.without(&present);
            if !missing.is_empty() {
                self.add_edge(state, Some(missing), dead);
                is_needed = true;
            }
        }
        if !is_needed {
            return None;
        }

        self.add_state(false);
        self.add_edge(dead, Some(characters.clone()), dead);
        Some(dead)
    }

    /// The classes of characters that its edges tell apart.
    pub(crate) fn alphabet(&self) -> Alphabet {
        let mut sets: IndexSet<&CharSet> = IndexSet::default();
        for state in &self.states {
            sets.extend(state.edges.iter().flat_map(|(label, _)| label));
        }
        Alphabet::distinguishing(&Vec::from_iter(sets))
    }

    /// The number of `states` and of their edges, which is the work of looking through them.
    pub(crate) fn size_of(&self, states: &[StateId]) -> usize {
        states
            .iter()
            .map(|&state| 1 + self.edges(state).len())
            .sum()
    }
}

impl Nfa {
    /// The same automaton, as a list of edges. It does not say which pattern a state accepts.
    pub fn to_automaton(&self) -> Automaton {
        let mut automaton = Automaton::new();
        for state in self.states() {
            automaton.add_state(self.accepts(state).is_some());
            if let Some((characters, target)) = self.edge(state) {
                automaton.add_edge(state, Some(characters.clone()), target);
            }
            for &target in self.epsilon_edges(state) {
                automaton.add_edge(state, None, target);
            }
        }
        for &start in self.starts() {
            automaton.add_start(start);
        }
        automaton
    }
}

impl Dfa {
    /// The same automaton, as a list of edges.
    pub fn to_automaton(&self) -> Automaton {
        self.to_automaton_for(|_| true)
    }

    /// The same states and edges, accepting only the patterns that are wanted.
    pub fn to_automaton_for(&self, is_wanted: impl Fn(PatternId) -> bool) -> Automaton {
        let mut automaton = Automaton::new();
        for state in self.states() {
            automaton.add_state(self.accepts(state).is_some_and(&is_wanted));
            for (characters, target) in self.edges(state) {
                automaton.add_edge(state, Some(characters), target);
            }
        }
        automaton.add_start(self.start());
        automaton
    }

    /// An automaton for all the texts that this one does not match.
    pub fn complement(&self) -> Automaton {
        // Swap the accepting states with the others. The dead state must be there to be swapped.
        let mut automaton = self.to_automaton();
        automaton.add_dead_state(&CharSet::default().complement());
        for state in &mut automaton.states {
            state.is_accepting = !state.is_accepting;
        }
        automaton
    }
}
