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

        // The start symbol has nothing around it. Only the end marker can follow it there.
        let mut queue = BinaryHeap::new();
        let mut root = Context {
            state: StateId::new(0),
            nonterminal: grammar.start(),
            lookahead_follows: false,
        };
        queue.push(Reverse((0, root, None)));
        if lookahead == grammar.end() && !grammar.writes_its_end() {
            root.lookahead_follows = true;
            queue.push(Reverse((0, root, None)));
        }

        // The cheapest context in the queue can be reached no more cheaply, so it is settled.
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
            let (before, after) = (&body[..place.at], &body[place.at + 1..]);
            for lookahead_follows in [false, true] {
                if let Some(extra) = self.cost_around(context, before, after, lookahead_follows) {
                    let inner = Context {
                        state,
                        nonterminal,
                        lookahead_follows,
                    };
                    below.push((extra, inner, place));
                }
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
        let after_length = if outer.lookahead_follows {
            // The lookahead comes after the whole production, so it is next only if `after` is empty.
            if !lookahead_is_next || shortest.total(after)? > 0 {
                return None;
            }
            0
        } else if lookahead_is_next {
            let (length, _) = self.yields.beginning(after)?;
            length
        } else {
            shortest.total(after)?
        };
        Some(shortest.total(before)?.saturating_add(after_length))
    }

    /// Every place in every production of the context's nonterminal, with the parser's state there.
    pub(crate) fn places(&self, context: Context) -> Vec<(Place, StateId)> {
        let mut places = Vec::new();
        for &production in self.grammar.alternatives(context.nonterminal) {
            let mut place = Place {
                context,
                production,
                at: 0,
            };
            let mut state = context.state;
            places.push((place, state));

            for &symbol in &self.grammar.production(production).body {
                // Precedence may have taken the move on this symbol out of the table.
                let Some(next) = self.state_after(state, symbol) else {
                    break;
                };
                state = next;
                place.at += 1;
                places.push((place, state));
            }
        }
        places
    }

    fn state_after(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        match self.table {
            Some(table) => table.next(state, symbol),
            None => Some(state),
        }
    }
}
