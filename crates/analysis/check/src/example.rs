//! Building the shortest sentence that takes a parser to a given place.

use frontend_cfg::{Nonterminal, ParseTree, ProductionId, Symbol, Terminal};
use frontend_lr::StateId;

use crate::context::{Contexts, Place};

/// An example with a larger tree than this would help nobody.
const MAX_NODES: usize = 2_000;

/// A sentence that brings a parser to a conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    /// The sentence, without the end marker.
    pub sentence: Vec<Terminal>,
    /// How many of its terminals the parser has taken when it must choose.
    pub position: usize,
}

/// What is still to be written of a tree, in preorder.
enum Task {
    Apply(ProductionId),
    /// The nonterminal's shortest string.
    Shortest(Nonterminal),
    /// Its shortest string that begins with the lookahead.
    Beginning(Nonterminal),
}

impl Contexts<'_> {
    /// The shortest sentence in which the parser comes to a place that is `wanted`, with the
    /// lookahead next if `lookahead_is_next`.
    pub(crate) fn example(
        &self,
        lookahead_is_next: bool,
        wanted: impl Fn(ProductionId, usize, StateId) -> bool,
    ) -> Option<Example> {
        let mut cheapest: Option<(usize, Place)> = None;
        for (&context, &(cost_outside, _)) in &self.found {
            for (place, state) in self.places(context) {
                if !wanted(place.production, place.at, state) {
                    continue;
                }
                let body = &self.grammar.production(place.production).body;
                let (before, after) = body.split_at(place.at);
                let Some(cost_inside) = self.cost_around(context, before, after, lookahead_is_next)
                else {
                    continue;
                };
                let cost = cost_inside.saturating_add(cost_outside);
                if cheapest.is_none_or(|(least, _)| cost < least) {
                    cheapest = Some((cost, place));
                }
            }
        }

        let (_, target) = cheapest?;
        self.build(target, lookahead_is_next)
    }

    /// The shortest sentence that uses a production, with the lookahead first in it if
    /// `lookahead_is_next`.
    pub(crate) fn example_of(&self, id: ProductionId, lookahead_is_next: bool) -> Option<Example> {
        self.example(lookahead_is_next, |production, at, _| {
            production == id && at == 0
        })
    }

    /// Walks up from `target` to the root, gathering what stands to the left and to the right.
    fn build(&self, target: Place, mut lookahead_is_next: bool) -> Option<Example> {
        // Both lists run outwards from the target.
        let (mut left, mut right) = (Vec::new(), Vec::new());
        let mut position: usize = 0;
        let mut here = Some(target);
        while let Some(place) = here {
            // Above the target, the symbol at the place is the subtree that has just been made.
            let body = &self.grammar.production(place.production).body;
            let is_target = left.is_empty();
            let resumes = if is_target { place.at } else { place.at + 1 };
            let (before, after) = (&body[..place.at], &body[resumes..]);

            // If the lookahead is wanted and does not come from further out, `after` must give it.
            let mut giver = None;
            if lookahead_is_next && !place.context.lookahead_follows {
                giver = self.yields.beginning(after).map(|(_, at)| at);
            }
            right.extend(tasks(after, giver));
            left.extend(tasks(before, None).rev());
            left.push(Task::Apply(place.production));

            position = position.saturating_add(self.yields.shortest.total(before)?);
            lookahead_is_next = place.context.lookahead_follows;
            (_, here) = self.found[&place.context];
        }

        // Stack the tasks with the leftmost on top.
        let mut pending = right;
        pending.reverse();
        pending.extend(left);
        let sentence = self.carry_out(pending)?.sentence(self.grammar);
        Some(Example {
            position: position.min(sentence.len()),
            sentence,
        })
    }

    /// The top of `pending` is the first task.
    fn carry_out(&self, mut pending: Vec<Task>) -> Option<ParseTree> {
        let mut productions = Vec::new();
        while let Some(task) = pending.pop() {
            let (production, giver) = match task {
                Task::Apply(production) => {
                    productions.push(production);
                    continue;
                }
                Task::Shortest(head) => (self.yields.shortest.production(head)?, None),
                Task::Beginning(head) => self
                    .yields
                    .first_step(head)
                    .map(|(id, at)| (id, Some(at)))?,
            };
            if productions.len() > MAX_NODES {
                return None;
            }
            productions.push(production);
            pending.extend(tasks(&self.grammar.production(production).body, giver).rev());
        }
        Some(ParseTree::from_preorder(productions))
    }
}

/// A task for each nonterminal of `symbols`. The one at `giver` is to begin with the lookahead.
fn tasks(symbols: &[Symbol], giver: Option<usize>) -> impl DoubleEndedIterator<Item = Task> {
    symbols.iter().enumerate().filter_map(move |(at, symbol)| {
        let nonterminal = symbol.as_nonterminal()?;
        if giver == Some(at) {
            Some(Task::Beginning(nonterminal))
        } else {
            Some(Task::Shortest(nonterminal))
        }
    })
}
