//! Cells of the ACTION table that hold more than one action.

use frontend_cfg::Terminal;
use frontend_sets::TerminalSet;
use indexmap::IndexMap;

use crate::collection::State;
use crate::{Action, StateId, Table};

/// Actions of one state that the lookahead cannot choose between.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The state.
    pub state: StateId,
    /// The actions, at least two, in the order of [`Table::actions`].
    pub actions: Vec<Action>,
    /// Each lookahead that calls for just these, in order.
    pub lookaheads: Vec<Terminal>,
}

/// The numbers of conflicts, counted as bison counts them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConflictCounts {
    /// The cells that hold a shift and a reduction.
    pub shift_reduce: usize,
    /// The reductions beyond the first in each cell.
    pub reduce_reduce: usize,
}

impl Table {
    /// The conflicts, in the order of their states.
    pub fn conflicts(&self) -> Vec<Conflict> {
        let mut conflicts = Vec::new();
        for state in self.states() {
            let mut crowded: IndexMap<Vec<Action>, Vec<Terminal>> = IndexMap::new();
            for terminal in self.claimed_twice(&self.states[state.index()]).iter() {
                crowded
                    .entry(self.actions(state, terminal).collect())
                    .or_default()
                    .push(terminal);
            }
            conflicts.extend(crowded.into_iter().map(|(actions, lookaheads)| Conflict {
                state,
                actions,
                lookaheads,
            }));
        }
        conflicts
    }

    /// How many conflicts there are of each kind.
    pub fn conflict_counts(&self) -> ConflictCounts {
        let mut counts = ConflictCounts::default();
        for Conflict {
            actions,
            lookaheads,
            ..
        } in self.conflicts()
        {
            let has_shift = usize::from(!matches!(actions[0], Action::Reduce(_)));
            counts.shift_reduce += lookaheads.len() * has_shift;
            counts.reduce_reduce += lookaheads.len() * (actions.len() - has_shift - 1);
        }
        counts
    }

    /// The lookaheads that more than one action of `state` claims.
    fn claimed_twice(&self, state: &State) -> TerminalSet {
        let at_end = TerminalSet::from_iter([self.augmented.grammar.end()]);
        let claims = state
            .goals
            .iter()
            .map(|_| &at_end)
            .chain(state.reductions.iter().map(|r| &r.1));
        let mut once: TerminalSet = state
            .moves
            .iter()
            .filter_map(|m| m.0.as_terminal())
            .collect();
        let mut twice = TerminalSet::new();
        for claim in claims {
            twice.insert_all(&claim.intersection(&once));
            once.insert_all(claim);
        }
        twice
    }
}
