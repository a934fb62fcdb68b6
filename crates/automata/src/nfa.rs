//! Nondeterministic finite automata, and how to run one: keep the set of states it could be in.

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
    pub(crate) epsilon_edges: Vec<StateId>,
    pub(crate) edge: Option<(CharSet, StateId)>,
    pub(crate) accepts: Option<PatternId>,
}

impl Nfa {
    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// Every state, in order.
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
        self.states[state.index()]
            .edge
            .as_ref()
            .map(|(set, target)| (set, *target))
    }

    /// The pattern that ends at `state`.
    pub fn accepts(&self, state: StateId) -> Option<PatternId> {
        self.states[state.index()].accepts
    }

    /// Runs `text` from `start`. Gives the live states, sorted, before the first character and
    /// after each one.
    pub fn run(&self, start: StateId, text: &str) -> impl Iterator<Item = Vec<StateId>> {
        let mut closure = Closure::new(self);
        let mut characters = text.chars();
        let mut live = Some(closure.sorted(&[start]));
        std::iter::from_fn(move || {
            let now = live.take()?;
            live = characters.next().map(|character| {
                let edges = now.iter().filter_map(|&state| self.edge(state));
                let taken = edges.filter(|(set, _)| set.contains(character));
                closure.sorted(&taken.map(|(_, target)| target).collect::<Vec<_>>())
            });
            Some(now)
        })
    }
}

/// Finds ε-closures. It keeps its buffers between calls, so a closure costs only its own size.
pub(crate) struct Closure<'a> {
    nfa: &'a Nfa,
    members: Vec<StateId>,
    is_member: Vec<bool>,
}

impl<'a> Closure<'a> {
    pub(crate) fn new(nfa: &'a Nfa) -> Self {
        Self {
            nfa,
            members: Vec::new(),
            is_member: vec![false; nfa.state_count()],
        }
    }

    /// Every state that ε edges alone lead to from `seeds`, the seeds included, once each.
    pub(crate) fn of(&mut self, seeds: &[StateId]) -> &[StateId] {
        for state in self.members.drain(..) {
            self.is_member[state.index()] = false;
        }
        seeds.iter().for_each(|&seed| self.add(seed));
        // `members` is also the work list: those before `done` have had their edges followed.
        let mut done = 0;
        while let Some(&state) = self.members.get(done) {
            self.nfa
                .epsilon_edges(state)
                .iter()
                .for_each(|&target| self.add(target));
            done += 1;
        }
        &self.members
    }

    fn sorted(&mut self, seeds: &[StateId]) -> Vec<StateId> {
        let mut members = self.of(seeds).to_vec();
        members.sort_unstable();
        members
    }

    fn add(&mut self, state: StateId) {
        if !std::mem::replace(&mut self.is_member[state.index()], true) {
            self.members.push(state);
        }
    }
}
