//! The working of `table --states --textbook`: LALR(1) from the canonical LR(1) states.

use std::collections::HashMap;

use frontend_cfg::Terminal;
use frontend_check::Classes;
use frontend_lr::{Item, Method, StateId, Table};
use frontend_sets::Sets;
use frontend_token::LimitExceeded;

pub(crate) struct Merging {
    /// The LALR(1) table, after precedence has settled what it can.
    pub(crate) table: Table,
    /// One for each state that merging gave, in order.
    pub(crate) groups: Vec<Group>,
}

/// The LR(1) states that have one core.
pub(crate) struct Group {
    pub(crate) members: Vec<StateId>,
    /// The state of the table that they become, unless precedence has left no way to it.
    pub(crate) state: Option<StateId>,
    /// The lookaheads on which the merged state has a conflict that none of the members has.
    pub(crate) new_conflicts: Vec<Terminal>,
}

pub(crate) fn merge(classes: &Classes<'_>) -> Result<Merging, LimitExceeded> {
    let canonical = classes.lr(Method::Lr1, false)?;
    let (merged, members_of) = canonical.merge_cores();

    // Precedence may remove states and renumber the rest, so each is found again by its core.
    let table = merged.clone().with_precedence();
    let mut state_with_core = HashMap::new();
    for state in table.states() {
        state_with_core.insert(core(&table, state, classes.sets()), state);
    }

    let mut groups = Vec::new();
    for (state, members) in merged.states().zip(members_of) {
        let mut new_conflicts = Vec::new();
        for terminal in merged.lookaheads(state).iter() {
            let had_one = |&member: &StateId| has_conflict(canonical, member, terminal);
            if has_conflict(&merged, state, terminal) && !members.iter().any(had_one) {
                new_conflicts.push(terminal);
            }
        }
        groups.push(Group {
            members,
            state: state_with_core
                .get(&core(&merged, state, classes.sets()))
                .copied(),
            new_conflicts,
        });
    }

    Ok(Merging { table, groups })
}

fn core(table: &Table, state: StateId, sets: &Sets) -> Vec<Item> {
    table
        .items(state, sets)
        .iter()
        .map(|listed| listed.item)
        .collect()
}

/// Whether this cell of the table has more than one action.
pub(crate) fn has_conflict(table: &Table, state: StateId, terminal: Terminal) -> bool {
    table.actions(state, terminal).count() > 1
}
