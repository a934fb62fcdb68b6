//! Sorting the conflicts of a table by their causes.
//!
//! Ten operators with no precedence give a hundred conflicts, and one mistake. So conflicts that
//! look alike are put together, and just one of each group is explained.

use frontend_cfg::{Grammar, Nonterminal, ProductionId};
use frontend_lr::Method;
use indexmap::IndexMap;

use crate::conflict::{Conflict, Shape};
use crate::{Cause, Explainer, Explanation};

/// How many conflicts of a group are looked at, to find one that shows the cause of its shape.
const MOST_CANDIDATES: usize = 3;

/// What the conflicts of a group have in common.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Likeness {
    LeftRecursion,
    Operators(Nonterminal),
    GoneIn(usize),
    /// The productions to predict or to reduce by, and whether one is a dangling else's.
    Productions(Vec<ProductionId>, bool),
}

/// The conflicts in groups. Those of a well-known shape come first, so that no cap leaves them out.
pub(crate) fn groups<'c>(
    explainer: &Explainer<'_>,
    conflicts: &'c [Conflict],
) -> Vec<Vec<&'c Conflict>> {
    let mut groups: IndexMap<Likeness, Vec<&Conflict>> = IndexMap::new();
    for conflict in conflicts {
        let likeness = match conflict.shape {
            Shape::LeftRecursion => Likeness::LeftRecursion,
            Shape::Operator { operand, .. } => Likeness::Operators(operand),
            Shape::Dangling => Likeness::Productions(conflict.productions.clone(), true),
            Shape::Other => match explainer.causes.stronger_method(conflict, true) {
                Some(method @ (Method::Slr | Method::Lalr)) => Likeness::GoneIn(method as usize),
                _ => Likeness::Productions(conflict.productions.clone(), false),
            },
        };
        groups.entry(likeness).or_default().push(conflict);
    }

    let mut groups: Vec<Vec<&Conflict>> = groups.into_values().collect();
    groups.sort_by_key(|group| group[0].shape == Shape::Other);
    groups
}

/// The conflict that stands for a group, explained.
pub(crate) fn representative<'c>(
    grammar: &Grammar,
    explainer: &Explainer<'_>,
    group: &[&'c Conflict],
) -> (&'c Conflict, Explanation) {
    let mut candidates = group.to_vec();
    candidates.sort_by_key(|conflict| !is_between_two_operators(grammar, conflict));
    let first = (candidates[0], explainer.explain_one(candidates[0], true));
    if first.1.cause != Cause::NeedsLookahead || first.0.shape == Shape::Other {
        return first;
    }

    // It has the shape of an ambiguity, but none was found. Another may show it.
    for &conflict in candidates.iter().take(MOST_CANDIDATES).skip(1) {
        let explanation = explainer.explain_one(conflict, true);
        if explanation.ambiguity.is_some() {
            return (conflict, explanation);
        }
    }
    first
}

/// `E + E • * E` makes the best example, since it shows two different operators.
fn is_between_two_operators(grammar: &Grammar, conflict: &Conflict) -> bool {
    let Shape::Operator { operand, .. } = conflict.shape else {
        return false;
    };
    let body = &grammar.production(conflict.productions[0]).body;
    matches!(body[..], [left, operator, _] if left == operand.into() && operator != conflict.lookaheads[0].into())
}
