//! Cells of the ACTION table that hold more than one action.
//!
//! 1. In each state, find the lookaheads that two or more actions claim.
//! 2. Put together those that are claimed by just the same actions. They are one [`Conflict`].
//!
//! With `else` next, this state could do either of two things, so it has a *shift/reduce* conflict:
//!
//! ```text
//! S → if c then S •           reduce, on else or $
//! S → if c then S • else S    shift, on else
//! ```

use frontend_cfg::Terminal;
use frontend_sets::TerminalSet;
use indexmap::IndexMap;

use crate::state::State;
use crate::{Action, StateId, Table};

/// Actions of one state that the lookahead cannot choose between.
#[derive(Clone, Debug, PartialEq, Eq)]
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
            // A cell with two or more actions is crowded. File its terminal under the list of them.
            let mut crowded: IndexMap<Vec<Action>, Vec<Terminal>> = IndexMap::new();
            for terminal in self.claimed_twice(&self.states[state.index()]).iter() {
                let actions = self.actions(state, terminal).collect();
                crowded.entry(actions).or_default().push(terminal);
            }

            for (actions, lookaheads) in crowded {
                conflicts.push(Conflict {
                    state,
                    actions,
                    lookaheads,
                });
            }
        }
        conflicts
    }

    /// How many conflicts there are of each kind.
    pub fn conflict_counts(&self) -> ConflictCounts {
        let mut counts = ConflictCounts::default();
        for conflict in self.conflicts() {
            let cell_count = conflict.lookaheads.len();

            // A shift always comes first in its cell. Accepting counts as shifting the end marker.
            let mut reduction_count = conflict.actions.len();
            if matches!(conflict.actions[0], Action::Shift(_) | Action::Accept) {
                reduction_count -= 1;
                counts.shift_reduce += cell_count;
            }
            counts.reduce_reduce += cell_count * (reduction_count - 1);
        }
        counts
    }

    /// The lookaheads that more than one action of `state` claims.
    fn claimed_twice(&self, state: &State) -> TerminalSet {
        // There is at most one shift on each terminal.
        let mut claimed = state.shifted_terminals();
        let mut twice = TerminalSet::new();

        // Each goal claims the end marker.
        let end = self.augmented.original.end();
        for _ in &state.goals {
            if claimed.contains(end) {
                twice.insert(end);
            }
            claimed.insert(end);
        }

        // Each reduction claims its lookaheads.
        for (_, lookaheads) in &state.reductions {
            twice.insert_all(&lookaheads.intersection(&claimed));
            claimed.insert_all(lookaheads);
        }
        twice
    }
}
