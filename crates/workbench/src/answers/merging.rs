//! The working of `table --states --textbook`: LALR(1) from the canonical LR(1) states.

use frontend_cfg::Terminal;
use frontend_check::Classes;
use frontend_lr::{Method, StateId, Table};
use frontend_token::LimitExceeded;

pub(crate) struct Merging {
    /// The LALR(1) table, after precedence has settled what it can.
    pub(crate) table: Table,
    /// One for each of its states.
    pub(crate) groups: Vec<Group>,
}

/// The LR(1) states that have one core.
pub(crate) struct Group {
    pub(crate) members: Vec<StateId>,
    /// The lookaheads on which the merged state has a conflict that none of the members has.
    pub(crate) new_conflicts: Vec<Terminal>,
}

pub(super) fn merge(classes: &Classes<'_>) -> Result<Merging, LimitExceeded> {
    let canonical = classes.lr(Method::Lr1, false)?;
    let (merged, members_of) = canonical.merge_cores();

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
            new_conflicts,
        });
    }

    Ok(Merging {
        table: merged.with_precedence(),
        groups,
    })
}

fn has_conflict(table: &Table, state: StateId, terminal: Terminal) -> bool {
    table.actions(state, terminal).count() > 1
}
