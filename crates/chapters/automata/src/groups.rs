//! Groups of DFA states, and the first groups, from which both minimisations begin.
//!
//! 1. Find the *live* states, from which some text leads to an accepting state. Search backwards
//!    from the accepting states.
//! 2. Group the live states by the pattern that they accept.
//!
//! The other states are *dead*. A move to one is no better than a missing move, so both count as
//! moves to the *error group*, which is not stored. For a scanner with the patterns `a` and `bc`:
//!
//! ```text
//! ──▶ 0 ──a──▶ (1)                 accept nothing   {0, 2}
//!     │                            accept `a`       {1}
//!     └───b──▶ 2 ──c──▶ (3)        accept `bc`      {3}
//! ```
//!
//! States 1 and 3 both accept and have no moves. They must still never merge, or the scanner could
//! not tell which token it had found.

use std::collections::BTreeMap;

use crate::{ClassId, Dfa, PatternId, StateId};

frontend_token::id_type! {
    /// A group of states that no text has yet been found to tell apart.
    pub(crate) struct GroupId;
}

/// For each state, the moves that lead to it: on which class, and from which state.
pub(crate) type Arrivals = Vec<Vec<(ClassId, StateId)>>;

/// The live states of a DFA, in groups.
pub(crate) struct Groups {
    /// The members of each group.
    lists: Vec<Vec<StateId>>,
    /// The group of each state. `None` is the error group.
    group_of: Vec<Option<GroupId>>,
}

impl Groups {
    /// Any of the `state_count` states that is in none of `lists` is in the error group.
    pub(crate) fn new(state_count: usize, lists: Vec<Vec<StateId>>) -> Self {
        let mut group_of = vec![None; state_count];
        for (index, members) in lists.iter().enumerate() {
            for state in members {
                group_of[state.index()] = Some(GroupId::new(index));
            }
        }
        Self { lists, group_of }
    }

    /// The members of every group but the error group.
    pub(crate) fn lists(&self) -> &[Vec<StateId>] {
        &self.lists
    }

    pub(crate) fn members(&self, group: GroupId) -> &[StateId] {
        &self.lists[group.index()]
    }

    /// The group that `state` is in. `None` is the error group.
    pub(crate) fn group_of(&self, state: StateId) -> Option<GroupId> {
        self.group_of[state.index()]
    }

    /// The group that `state` moves into on `class`. `None` is the error group.
    pub(crate) fn target(&self, dfa: &Dfa, state: StateId, class: ClassId) -> Option<GroupId> {
        let next = dfa.next_by_class(state, class)?;
        self.group_of(next)
    }
}

impl Dfa {
    /// The table with its moves turned round.
    pub(crate) fn arrivals(&self) -> Arrivals {
        let mut arrivals = vec![Vec::new(); self.state_count()];
        for source in self.states() {
            for (class, target) in self.moves_from(source) {
                arrivals[target.index()].push((class, source));
            }
        }
        arrivals
    }

    /// Step 1: for each state, whether some text leads from it to an accepting state.
    pub(crate) fn live_states(&self, arrivals: &Arrivals) -> Vec<bool> {
        // An accepting state is live.
        let mut is_live = vec![false; self.state_count()];
        let mut work_list = Vec::new();
        for state in self.states() {
            if self.accepts(state).is_some() {
                is_live[state.index()] = true;
                work_list.push(state);
            }
        }

        // So is a state with a move to a live state.
        while let Some(state) = work_list.pop() {
            for &(_, source) in &arrivals[state.index()] {
                if !is_live[source.index()] {
                    is_live[source.index()] = true;
                    work_list.push(source);
                }
            }
        }
        is_live
    }

    /// Step 2: a group for the live states that accept nothing, and then one for each pattern. No
    /// group is empty, and each lists its states in order.
    pub(crate) fn first_groups(&self, is_live: &[bool]) -> Vec<Vec<StateId>> {
        // A `BTreeMap` keeps its keys in order, and `None` comes before every `Some`.
        let mut by_pattern: BTreeMap<Option<PatternId>, Vec<StateId>> = BTreeMap::new();
        for state in self.states() {
            if is_live[state.index()] {
                let group = by_pattern.entry(self.accepts(state)).or_default();
                group.push(state);
            }
        }
        by_pattern.into_values().collect()
    }
}
