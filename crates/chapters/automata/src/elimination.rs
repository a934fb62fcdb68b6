//! From an automaton back to a regex, by state elimination.
//!
//! Sipser, *Introduction to the Theory of Computation*, §1.3. Edges are labelled with regexes.
//!
//! 1. Add a new start state and a new accepting state, joined to the old ones by ε edges.
//! 2. Take out an old state. For each edge into it and each edge out of it, add an edge that goes
//!    around it:
//!
//!    ```text
//!               ┌─s─┐
//!               ▼   │
//!      p ──r──▶ x ──┴──t──▶ q        becomes        p ──r s* t──▶ q
//!    ```
//!
//!    If there is an edge from `p` to `q` already, the two labels become a union.
//! 3. Repeat until only the new states are left. The edge between them has the answer.
//!
//! Any order gives a right answer, but some give far longer ones. The state that goes next is the
//! one that adds the least to the labels.

use std::collections::{BTreeMap, BTreeSet};

use frontend_token::{Budget, LimitExceeded};

use crate::simplify::{concatenation, star, union};
use crate::{Automaton, CharSet, Regex, StateId};

/// The most symbols in all the labels that are ever made.
const MAX_WORK: usize = 20_000_000;

/// What state elimination has just done. The new start state has the number after the automaton's
/// own states, and the new accepting state the number after that.
#[derive(Clone, Copy, Debug)]
pub enum EliminationStep<'a> {
    /// It took this state out. The edges that replace it come next.
    Remove(StateId),
    /// It gave an edge a label. Before any state is removed, these are the edges of step 1.
    Label {
        /// Where the edge begins.
        from: StateId,
        /// Where it ends.
        to: StateId,
        /// All that it now reads.
        regex: &'a Regex,
    },
}

impl Automaton {
    /// A regex for the same language. It can be exponentially larger than the automaton, and then
    /// passes [`Regex::MAX_SIZE`].
    ///
    /// ```
    /// # use frontend_automata::{Automaton, CharSet};
    /// let mut automaton = Automaton::new();
    /// let (p, q) = (automaton.add_state(false), automaton.add_state(true));
    /// automaton.add_start(p);
    /// automaton.add_edge(p, Some(CharSet::of("a")), q);
    /// automaton.add_edge(q, Some(CharSet::of("b")), q);
    /// assert_eq!(automaton.to_regex(|_| {})?.to_string(), "ab*");
    /// # Ok::<(), frontend_token::LimitExceeded>(())
    /// ```
    pub fn to_regex(
        &self,
        mut observe: impl FnMut(EliminationStep<'_>),
    ) -> Result<Regex, LimitExceeded> {
        // Step 1.
        let start = StateId::new(self.states().len());
        let accept = StateId::new(start.index() + 1);
        let mut graph = Graph::new(self, start, accept)?;
        for (index, edges) in graph.edges_from.iter().enumerate() {
            for (&to, regex) in edges {
                let from = StateId::new(index);
                observe(EliminationStep::Label { from, to, regex });
            }
        }

        // Steps 2 and 3.
        let mut left: Vec<StateId> = self.states().collect();
        while let Some(place) = graph.cheapest(&left)? {
            let state = left.remove(place);
            observe(EliminationStep::Remove(state));
            graph.remove(state, &mut observe)?;
        }

        // With no edge left, nothing is accepted.
        let answer = graph.edges_from[start.index()].remove(&accept);
        Ok(answer.unwrap_or(Regex::set(CharSet::default())))
    }
}

/// An automaton with at most one edge from any state to any other, labelled with a regex.
struct Graph {
    edges_from: Vec<BTreeMap<StateId, Regex>>,
    /// For each state, those that have an edge to it.
    sources: Vec<BTreeSet<StateId>>,
    work: Budget,
}

impl Graph {
    fn new(automaton: &Automaton, start: StateId, accept: StateId) -> Result<Self, LimitExceeded> {
        let count = automaton.states().len() + 2;
        let mut graph = Graph {
            edges_from: vec![BTreeMap::new(); count],
            sources: vec![BTreeSet::new(); count],
            work: Budget::new(MAX_WORK, "steps of state elimination"),
        };

        let epsilon = Regex::literal("");
        for &old_start in automaton.starts() {
            graph.add_edge(start, epsilon.clone(), old_start)?;
        }
        for state in automaton.states() {
            for (characters, target) in automaton.edges(state) {
                let label = characters.clone().map_or(epsilon.clone(), Regex::set);
                graph.add_edge(state, label, *target)?;
            }
            if automaton.is_accepting(state) {
                graph.add_edge(state, epsilon.clone(), accept)?;
            }
        }
        Ok(graph)
    }

    /// Step 2.
    fn remove(
        &mut self,
        state: StateId,
        observe: &mut impl FnMut(EliminationStep<'_>),
    ) -> Result<(), LimitExceeded> {
        // Cut the state out of the graph.
        let mut exits = std::mem::take(&mut self.edges_from[state.index()]);
        let mut sources = std::mem::take(&mut self.sources[state.index()]);
        let own_loop = exits.remove(&state).unwrap_or(Regex::literal(""));
        sources.remove(&state);
        for target in exits.keys() {
            self.sources[target.index()].remove(&state);
        }

        // Join each way in to each way out.
        let any_turns = star(&own_loop);
        for from in sources {
            let entry = self.edges_from[from.index()].remove(&state);
            let entry = concatenation(&entry.expect("a source has an edge"), &any_turns);
            for (&to, exit) in &exits {
                let regex = self.add_edge(from, concatenation(&entry, exit), to)?;
                observe(EliminationStep::Label { from, to, regex });
            }
        }
        Ok(())
    }

    /// Adds `label` to what the edge reads, and gives all that it now reads.
    fn add_edge(
        &mut self,
        from: StateId,
        mut label: Regex,
        to: StateId,
    ) -> Result<&Regex, LimitExceeded> {
        let edges = &mut self.edges_from[from.index()];
        if let Some(old) = edges.remove(&to) {
            label = union(&old, &label);
        }
        self.work.spend(label.size())?;
        label.check_limits()?;

        self.sources[to.index()].insert(from);
        Ok(edges.entry(to).or_insert(label))
    }

    /// The place in `states` of the one to remove next.
    fn cheapest(&mut self, states: &[StateId]) -> Result<Option<usize>, LimitExceeded> {
        self.work.spend(states.len())?;
        Ok((0..states.len()).min_by_key(|&place| self.cost(states[place])))
    }

    /// About how many symbols the labels would gain if `state` were removed. Each label into it
    /// would be copied once for each way out, and the other way round.
    fn cost(&self, state: StateId) -> usize {
        let exits = &self.edges_from[state.index()];
        let sources = &self.sources[state.index()];
        let own_loop = exits.get(&state);
        let ways_out = exits.len() - usize::from(own_loop.is_some());
        let ways_in = sources.len() - usize::from(own_loop.is_some());

        let mut cost = own_loop.map_or(0, Regex::size) * (ways_in * ways_out).saturating_sub(1);
        for source in sources.iter().filter(|&&source| source != state) {
            cost += self.edges_from[source.index()][&state].size() * ways_out.saturating_sub(1);
        }
        for (_, exit) in exits.iter().filter(|&(&target, _)| target != state) {
            cost += exit.size() * ways_in.saturating_sub(1);
        }
        cost
    }
}
