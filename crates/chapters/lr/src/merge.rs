//! LALR(1) as the book first builds it: by merging the LR(1) states that have the same core.
//!
//! Aho, Lam, Sethi and Ullman, *Compilers*, §4.7.4. The *core* of a state is its items without their
//! lookaheads.
//!
//! 1. Build the canonical LR(1) automaton.
//! 2. Group its states by their cores.
//! 3. Make each group one state. Each item gets every lookahead that it has in any state of the group.
//! 4. Point each move at the group of the state that it led to. The states of one group agree on
//!    that, since GOTO depends only on the core.
//!
//! For `S → C C` and `C → c C | d`, the ten LR(1) states become seven. This is one of the merges:
//!
//! ```text
//! state 4:  C → d •   {c, d}   ┐
//!                              ├─▶   C → d •   {c, d, $}
//! state 7:  C → d •   {$}      ┘
//! ```
//!
//! The LR(1) automaton of a real language can be huge. `lalr.rs` gets the same table without it.

use indexmap::IndexMap;

use crate::state::{State, StateId};
use crate::{Item, Method, Table};

impl Table {
    /// Merges the states that have the same core. Gives the LALR(1) table and, for each of its states,
    /// the states of this table that it was made from.
    ///
    /// # Panics
    /// If this is not a canonical LR(1) table. It must also be as it was built, before precedence.
    pub fn merge_cores(&self) -> (Table, Vec<Vec<StateId>>) {
        assert_eq!(
            self.method,
            Method::Lr1,
            "only LR(1) states have lookaheads to merge"
        );
        let groups = group_by_core(&self.states);

        // The merged state that each LR(1) state becomes.
        let mut merged_id = vec![StateId::new(0); self.states.len()];
        for (number, group) in groups.iter().enumerate() {
            for member in group {
                merged_id[member.index()] = StateId::new(number);
            }
        }

        let mut states = Vec::new();
        for group in &groups {
            states.push(merge(&self.states, group, &merged_id));
        }
        let mut table = Table::from_states(self.augmented.clone(), Method::Lalr, states);
        table.items_have_lookaheads = true;
        (table, groups)
    }
}

/// Step 2. The groups are in the order of their first states.
fn group_by_core(states: &[State]) -> Vec<Vec<StateId>> {
    // The kernel decides the rest of the items, so it is enough to compare kernels.
    let mut groups: IndexMap<Vec<Item>, Vec<StateId>> = IndexMap::new();
    for (number, state) in states.iter().enumerate() {
        let core = state.kernel.iter().map(|&(item, _)| item).collect();
        groups.entry(core).or_default().push(StateId::new(number));
    }
    groups.into_values().collect()
}

/// Steps 3 and 4, for one group. `merged_id` gives the merged state that each LR(1) state becomes.
fn merge(states: &[State], group: &[StateId], merged_id: &[StateId]) -> State {
    let mut merged = states[group[0].index()].clone();

    // States with one core list the same items and reductions, in the same order.
    for member in &group[1..] {
        let other = &states[member.index()];
        for (place, (_, lookaheads)) in other.kernel.iter().enumerate() {
            let (_, union) = &mut merged.kernel[place];
            union.insert_all(lookaheads);
        }
        for (place, (_, lookaheads)) in other.reductions.iter().enumerate() {
            let (_, union) = &mut merged.reductions[place];
            union.insert_all(lookaheads);
        }
    }

    for (_, target) in &mut merged.moves {
        *target = merged_id[target.index()];
    }
    merged
}
