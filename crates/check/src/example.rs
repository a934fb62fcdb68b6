//! Building the shortest sentence that takes a parser to a given place.

use frontend_cfg::{Nonterminal, ParseTree, ProductionId, Symbol, Terminal};
use frontend_lr::StateId;

use crate::context::{Contexts, Place};

/// An example with a larger tree than this would help nobody.
const MAX_NODES: usize = 2_000;

/// A sentence that brings a parser to a conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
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
        let candidates = self.found.iter().flat_map(|(&context, &(cost, _))| {
            let places = self
                .places(context)
                .filter(|&(place, state)| wanted(place.production, place.at, state));
            places.filter_map(move |(place, _)| {
                let (before, after) = self
                    .grammar
                    .production(place.production)
                    .body
                    .split_at(place.at);
                Some((
                    self.cost_around(context, before, after, lookahead_is_next)?
                        .saturating_add(cost),
                    place,
                ))
            })
        });
        let (_, target) = candidates.min_by_key(|&(cost, _)| cost)?;
        self.build(target, lookahead_is_next)
    }

    /// Walks up from `target` to the root, gathering what stands to the left and to the right.
    fn build(&self, target: Place, mut lookahead_is_next: bool) -> Option<Example> {
        let (mut left_reversed, mut right, mut position) = (Vec::new(), Vec::new(), 0_usize);
        for place in std::iter::successors(Some(target), |place| self.found[&place.context].1) {
            let body = &self.grammar.production(place.production).body;
            // Above the target, the symbol at the place is the subtree that has just been made.
            let (before, after) = (
                &body[..place.at],
                &body[place.at + usize::from(!left_reversed.is_empty())..],
            );
            let giver = self
                .yields
                .beginning(after)
                .filter(|_| lookahead_is_next && !place.context.lookahead_follows);
            right.extend(tasks(after, giver.map(|(_, at)| at)));
            left_reversed.extend(
                tasks(before, None)
                    .rev()
                    .chain([Task::Apply(place.production)]),
            );
            position = position.saturating_add(self.yields.shortest.total(before)?);
            lookahead_is_next = place.context.lookahead_follows;
        }
        let sentence = self
            .carry_out(right.into_iter().rev().chain(left_reversed).collect())?
            .sentence(self.grammar);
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
        symbol.as_nonterminal().map(if giver == Some(at) {
            Task::Beginning
        } else {
            Task::Shortest
        })
    })
}
