//! Applying every cure that helps.
//!
//! 1. Go through the causes of the table's conflicts, and try the cure for each.
//! 2. Keep the first that leaves fewer conflicts, and begin again with that grammar.
//! 3. Stop when none does. Each round leaves fewer conflicts than the last, so this ends.

use std::collections::HashSet;

use frontend_cfg::Grammar;
use frontend_token::LimitExceeded;

use crate::advice::Adviser;
use crate::conflict::{Conflict, conflicts_of};
use crate::groups::{groups, representative};
use crate::{Class, Classes, Explainer, Remedy};

/// Each cause that is looked at may cost a new table.
const MOST_CAUSES: usize = 100;

/// A grammar with the advice applied.
#[derive(Clone, Debug)]
pub struct Fixed {
    /// The grammar. It may still have conflicts.
    pub grammar: Grammar,
    /// What was done to it, in order.
    pub remedies: Vec<Remedy>,
}

/// Cures what can be cured of the conflicts that a grammar has in the table for `class`.
pub fn fix(classes: &Classes<'_>, class: Class) -> Result<Fixed, LimitExceeded> {
    let mut fixed = Fixed {
        grammar: classes.grammar().clone(),
        remedies: Vec::new(),
    };
    let mut seen = HashSet::new();
    let mut next = first_cure(classes, class, &mut seen)?;
    while let Some((remedy, cured)) = next {
        fixed.remedies.push(remedy);
        fixed.grammar = cured.clone();
        next = first_cure(
            &Classes::owning(cured, classes.max_states)?,
            class,
            &mut seen,
        )?;
    }
    Ok(fixed)
}

/// The first cure that helps, among those of the conflicts that have not been `seen`.
fn first_cure(
    classes: &Classes<'_>,
    class: Class,
    seen: &mut HashSet<String>,
) -> Result<Option<(Remedy, Grammar)>, LimitExceeded> {
    let grammar = classes.grammar();
    let conflicts = conflicts_of(classes, class, true, usize::MAX)?;
    let explainer = Explainer::new(grammar, classes.sets(), classes);
    let mut adviser = Adviser::new(classes, &explainer, class, &conflicts);

    for group in groups(&explainer, &conflicts) {
        if seen.len() == MOST_CAUSES {
            break;
        }
        if !seen.insert(describe(grammar, group[0])) {
            continue;
        }
        let (conflict, explanation) = representative(grammar, &explainer, &group);
        let advice = adviser.advise(conflict, &explanation.cause);
        if advice.cure.helps()
            && let Some(cured) = advice.cured
        {
            return Ok(Some((advice.cure.remedy, cured)));
        }
    }
    Ok(None)
}

/// A conflict in names, which stay the same from one round to the next as numbers do not.
fn describe(grammar: &Grammar, conflict: &Conflict) -> String {
    let productions: Vec<String> = conflict
        .productions
        .iter()
        .map(|&id| grammar.show(id))
        .collect();
    format!(
        "{productions:?} on {}",
        grammar.spell_all(&conflict.lookaheads)
    )
}
