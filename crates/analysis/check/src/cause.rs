//! Telling the usual causes of conflicts apart.

use std::cell::OnceCell;
use std::collections::HashSet;

use frontend_cfg::{Production, ProductionId, Symbol, Terminal};
use frontend_lr::{Action, Item, Method, StateId, Table};

use crate::conflict::{Conflict, Shape};
use crate::{Cause, Class, Classes};

/// A reduction in a crowded cell. Its state is named by the kernel, which all methods agree on.
type Crowded = (Vec<Item>, ProductionId, Terminal);

/// Finds the causes of one grammar's conflicts.
pub(crate) struct Causes<'a> {
    classes: &'a Classes<'a>,
    /// For the SLR(1) and LALR(1) tables, without precedence and with it. `None` after a limit.
    crowded: [[OnceCell<Option<HashSet<Crowded>>>; 2]; 2],
}

impl<'a> Causes<'a> {
    pub(crate) fn new(classes: &'a Classes<'a>) -> Self {
        Self {
            classes,
            crowded: Default::default(),
        }
    }

    /// `is_ambiguous` says that a sentence was found whose two trees differ over the conflict.
    pub(crate) fn of(
        &self,
        conflict: &Conflict,
        with_precedence: bool,
        is_ambiguous: bool,
    ) -> Cause {
        if conflict.class == Class::Ll1 {
            return self.top_down(conflict, is_ambiguous);
        }
        if is_ambiguous {
            return of_ambiguity(conflict.shape);
        }
        match self.stronger_method(conflict, with_precedence) {
            Some(method) => Cause::WeakMethod(method),
            None => Cause::NeedsLookahead,
        }
    }

    fn top_down(&self, conflict: &Conflict, is_ambiguous: bool) -> Cause {
        let (grammar, sets) = (self.classes.grammar(), self.classes.sets());
        let productions: Vec<&Production> = conflict
            .productions
            .iter()
            .map(|&id| grammar.production(id))
            .collect();

        // How does each alternative come to have the lookahead in its PREDICT set?
        let (mut nullable_count, mut beginning_count) = (0, 0);
        for production in &productions {
            if sets.are_nullable(&production.body) {
                nullable_count += 1;
            }
            if sets
                .first_of(&production.body)
                .contains(conflict.lookaheads[0])
            {
                beginning_count += 1;
            }
        }

        let prefix = longest_common_prefix(&productions);
        if conflict.shape == Shape::LeftRecursion {
            Cause::LeftRecursion(productions[0].head)
        } else if nullable_count > 1 {
            Cause::SeveralEmpty
        } else if is_ambiguous {
            of_ambiguity(conflict.shape)
        } else if !prefix.is_empty() {
            Cause::CommonPrefix(prefix.to_vec())
        } else if beginning_count > 1 {
            Cause::SameFirst
        } else {
            Cause::FirstAndFollow
        }
    }

    /// The weakest stronger method whose table does not have this conflict. One that has no conflict
    /// at all is preferred.
    pub(crate) fn stronger_method(
        &self,
        conflict: &Conflict,
        with_precedence: bool,
    ) -> Option<Method> {
        let (Class::Lr(method), Some((state, _))) = (conflict.class, &conflict.cell) else {
            return None;
        };
        for stronger in [Method::Slr, Method::Lalr, Method::Lr1] {
            if stronger > method && self.is_free_of_conflicts(stronger, with_precedence) {
                return Some(stronger);
            }
        }

        let kernel = self.kernel(self.classes.lr(method, with_precedence).ok()?, *state);
        for (stronger, known) in [Method::Slr, Method::Lalr].into_iter().zip(&self.crowded) {
            if stronger <= method {
                continue;
            }
            let find = || self.crowded_reductions(stronger, with_precedence);
            let crowded = known[usize::from(with_precedence)]
                .get_or_init(find)
                .as_ref()?;
            let is_still_there = conflict.productions.iter().any(|&production| {
                let mut lookaheads = conflict.lookaheads.iter();
                lookaheads.any(|&next| crowded.contains(&(kernel.clone(), production, next)))
            });
            if !is_still_there {
                return Some(stronger);
            }
        }
        None
    }

    fn is_free_of_conflicts(&self, method: Method, with_precedence: bool) -> bool {
        self.classes.allows(Class::Lr(method), with_precedence) == Ok(true)
    }

    fn crowded_reductions(
        &self,
        method: Method,
        with_precedence: bool,
    ) -> Option<HashSet<Crowded>> {
        let table = self.classes.lr(method, with_precedence).ok()?;
        let mut crowded = HashSet::new();
        for conflict in table.conflicts() {
            let kernel = self.kernel(table, conflict.state);
            for action in conflict.actions {
                let Action::Reduce(production) = action else {
                    continue;
                };
                for &lookahead in &conflict.lookaheads {
                    crowded.insert((kernel.clone(), production, lookahead));
                }
            }
        }
        Some(crowded)
    }

    fn kernel(&self, table: &Table, state: StateId) -> Vec<Item> {
        let items = table.items(state, self.classes.sets());
        items
            .iter()
            .filter(|listed| listed.is_kernel)
            .map(|listed| listed.item)
            .collect()
    }
}

fn of_ambiguity(shape: Shape) -> Cause {
    match shape {
        Shape::Dangling => Cause::DanglingElse,
        Shape::Operator { operand, .. } => Cause::Operators(operand),
        Shape::LeftRecursion | Shape::Other => Cause::Ambiguous,
    }
}

/// The longest beginning that any two of the bodies share.
fn longest_common_prefix<'a>(productions: &[&'a Production]) -> &'a [Symbol] {
    // Once they are sorted, the two that share most are neighbours.
    let mut bodies: Vec<&[Symbol]> = productions.iter().map(|p| &p.body[..]).collect();
    bodies.sort_unstable();

    let mut longest: &[Symbol] = &[];
    for pair in bodies.windows(2) {
        let length = pair[0]
            .iter()
            .zip(pair[1])
            .take_while(|(a, b)| a == b)
            .count();
        if length >= longest.len() {
            longest = &pair[0][..length];
        }
    }
    longest
}
