//! What the states of an automaton are called.

use std::collections::HashSet;

use frontend_automata::StateId;

use crate::wording::braces;

/// A set of states in the working shows this many members.
pub(crate) const MOST_STATES: usize = 60;

/// A set serves as a name if it has no more characters than this, and a row of them fits a line.
const LONGEST_NAME: usize = 24;
const LONGEST_ROW: usize = 84;

#[derive(Clone)]
pub(crate) struct StateNames {
    names: Vec<String>,
    /// Where each state stands in a list. That is the order of the user's file, if there is one.
    ranks: Vec<usize>,
    /// The set that each state stands for, if those were too long to be names.
    pub(crate) stands_for: Option<Vec<String>>,
}

impl StateNames {
    pub(crate) fn new(names: Vec<String>) -> Self {
        Self {
            ranks: (0..names.len()).collect(),
            names,
            stands_for: None,
        }
    }

    /// `count` numbers in a row.
    pub(crate) fn numbers_from(first: usize, count: usize) -> Self {
        Self::new(
            (first..first + count)
                .map(|number| number.to_string())
                .collect(),
        )
    }

    pub(crate) fn all(&self) -> &[String] {
        &self.names
    }

    pub(crate) fn of(&self, state: StateId) -> &str {
        &self.names[state.index()]
    }

    /// The names of `states` in order, as far as they are shown.
    pub(crate) fn of_each(&self, states: &[StateId]) -> Vec<String> {
        let mut sorted = states.to_vec();
        sorted.sort_by_key(|state| self.ranks[state.index()]);
        let shown = sorted
            .iter()
            .take(MOST_STATES)
            .map(|&state| self.of(state).to_owned());
        shown
            .chain((sorted.len() > MOST_STATES).then(|| "…".to_owned()))
            .collect()
    }

    /// `{p, q}`
    pub(crate) fn set(&self, states: &[StateId]) -> String {
        braces(self.of_each(states))
    }

    /// Names for new states, each of which stands for one of the `sets` of these states. With
    /// `keeps_lone_names`, a set of one is called what its member was.
    pub(crate) fn for_sets(
        &self,
        sets: &[Vec<StateId>],
        keeps_lone_names: bool,
        column_count: usize,
    ) -> Self {
        let names: Vec<String> = sets
            .iter()
            .map(|set| self.name_for(set, keeps_lone_names))
            .collect();
        let lowest_rank =
            |set: &Vec<StateId>| set.iter().map(|state| self.ranks[state.index()]).min();

        // Only names that were made here can be too long. The user's own always stay.
        let room = LONGEST_NAME.min(LONGEST_ROW / (column_count + 1).min(6));
        let is_kept = |set: &Vec<StateId>| keeps_lone_names && set.len() == 1;
        let fit = names
            .iter()
            .zip(sets)
            .all(|(name, set)| is_kept(set) || name.chars().count() <= room);
        let are_distinct = names.iter().collect::<HashSet<_>>().len() == names.len();
        if fit && are_distinct && self.stands_for.is_none() {
            let mut named = Self::new(names);
            if keeps_lone_names {
                named.ranks = sets
                    .iter()
                    .map(|set| lowest_rank(set).unwrap_or(usize::MAX))
                    .collect();
            }
            return named;
        }

        // Otherwise number them, after a letter that no old name begins with.
        let is_free = |letter: &char| !self.names.iter().any(|name| name.starts_with(*letter));
        let letter = "DMNPRT".chars().find(is_free).unwrap_or('#');
        let mut numbered = Self::new(
            (0..sets.len())
                .map(|number| format!("{letter}{number}"))
                .collect(),
        );
        numbered.stands_for = Some(sets.iter().map(|set| self.set(set)).collect());
        numbered
    }

    /// `{p,q}`, which has no spaces, so that it reads as one word.
    pub(crate) fn name_for(&self, set: &[StateId], keeps_lone_names: bool) -> String {
        match set {
            [] => "∅".to_owned(),
            &[only] if keeps_lone_names => self.of(only).to_owned(),
            _ => format!("{{{}}}", self.of_each(set).join(",")),
        }
    }

    /// `wanted`, with primes after it if a state has that name.
    pub(crate) fn unused(&self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.names.contains(&name) {
            name.push('\'');
        }
        name
    }

    /// Names one more state, which stands for the empty set.
    pub(crate) fn add_dead_state(&mut self) {
        self.names.push(self.unused("∅"));
        self.ranks.push(usize::MAX);
        if let Some(sets) = &mut self.stands_for {
            sets.push("∅".to_owned());
        }
    }
}
