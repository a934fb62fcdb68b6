//! The shortest surroundings in which a parser meets each nonterminal.
//!
//! Dijkstra's algorithm again, now down from the start symbol. A *context* is a nonterminal, the LR
//! state in which it begins, and whether the lookahead of interest comes straight after it. Its
//! cost is the number of terminals around it. A top-down parser is the case of a single state.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use frontend_lr::{StateId, Table};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::yields::Yields;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Context {
    pub(crate) state: StateId,
    pub(crate) nonterminal: Nonterminal,
    pub(crate) lookahead_follows: bool,
}

/// A place in a production that is applied in a context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub(crate) context: Context,
    pub(crate) production: ProductionId,
    pub(crate) at: usize,
}

pub(crate) struct Contexts<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) yields: Yields<'a>,
    table: Option<&'a Table>,
    /// Each context with its cost, and the place of its nonterminal in the context above.
    pub(crate) found: IndexMap<Context, (usize, Option<Place>), FxBuildHasher>,
}

impl<'a> Contexts<'a> {
    pub(crate) fn new(
        grammar: &'a Grammar,
        shortest: &'a frontend_cfg::Shortest,
        table: Option<&'a Table>,
        lookahead: Terminal,
    ) -> Self {
        let yields = Yields::new(grammar, shortest, lookahead);
        let mut contexts = Self {
            grammar,
            yields,
            table,
            found: IndexMap::default(),
        };
        let root = |lookahead_follows| Context {
            state: StateId::new(0),
            nonterminal: grammar.start(),
            lookahead_follows,
        };
        let ends_input = lookahead == grammar.end() && !grammar.writes_its_end();
        let mut queue =
            BinaryHeap::from([false, ends_input].map(|follows| Reverse((0, root(follows), None))));
        let mut best_offer: FxHashMap<Context, usize> = FxHashMap::default();
        while let Some(Reverse((cost, context, parent))) = queue.pop() {
            if contexts.found.contains_key(&context) {
                continue;
            }
            contexts.found.insert(context, (cost, parent));
            for (extra, inner, place) in contexts.below(context) {
                let cost = extra.saturating_add(cost);
                if best_offer.get(&inner).is_none_or(|&best| cost < best) {
                    best_offer.insert(inner, cost);
                    queue.push(Reverse((cost, inner, Some(place))));
                }
            }
        }
        contexts
    }

    /// The contexts one production further down, each with what that production adds to the cost.
    fn below(&self, context: Context) -> Vec<(usize, Context, Place)> {
        let mut below = Vec::new();
        for (place, state) in self.places(context) {
            let body = &self.grammar.production(place.production).body;
            let Some(&Symbol::Nonterminal(nonterminal)) = body.get(place.at) else {
                continue;
            };
            for lookahead_follows in [false, true] {
                let extra = self.cost_around(
                    context,
                    &body[..place.at],
                    &body[place.at + 1..],
                    lookahead_follows,
                );
                below.extend(extra.map(|extra| {
                    (
                        extra,
                        Context {
                            state,
                            nonterminal,
                            lookahead_follows,
                        },
                        place,
                    )
                }));
            }
        }
        below
    }

    /// The fewest terminals for `before` and `after`, such that the lookahead comes first after
    /// `before` if it must.
    pub(crate) fn cost_around(
        &self,
        outer: Context,
        before: &[Symbol],
        after: &[Symbol],
        lookahead_is_next: bool,
    ) -> Option<usize> {
        let shortest = self.yields.shortest;
        let after = match (lookahead_is_next, outer.lookahead_follows) {
            (false, false) => shortest.total(after)?,
            (true, false) => self.yields.beginning(after)?.0,
            (true, true) => shortest.total(after).filter(|&length| length == 0)?,
            (false, true) => return None,
        };
        Some(shortest.total(before)?.saturating_add(after))
    }

    /// Every place in every production of the context's nonterminal, with the parser's state there.
    pub(crate) fn places(&self, context: Context) -> impl Iterator<Item = (Place, StateId)> {
        self.grammar
            .alternatives(context.nonterminal)
            .iter()
            .flat_map(move |&production| {
                let body = &self.grammar.production(production).body;
                let step = move |&(place, state): &(Place, StateId)| {
                    let symbol = *body.get(place.at)?;
                    let next = self
                        .table
                        .map_or(Some(state), |table| table.next(state, symbol))?;
                    Some((
                        Place {
                            at: place.at + 1,
                            ..place
                        },
                        next,
                    ))
                };
                std::iter::successors(
                    Some((
                        Place {
                            context,
                            production,
                            at: 0,
                        },
                        context.state,
                    )),
                    step,
                )
            })
    }
}
