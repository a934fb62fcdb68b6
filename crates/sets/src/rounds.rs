//! The order in which a fixed-point computation visits productions.
//!
//! The textbook goes through all the productions, round after round, until a round adds nothing. On
//! a long chain of rules that is quadratic. This visits a production again only when something that
//! it reads has changed, and at just the moment when the textbook would next come to it. So the
//! rounds are the textbook's, with the idle visits left out.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use frontend_cfg::{Grammar, ProductionId};

pub(crate) struct Rounds {
    /// The visits to come, each a round and a production.
    due: BinaryHeap<Reverse<(usize, ProductionId)>>,
    is_due: Vec<bool>,
    now: (usize, ProductionId),
}

impl Rounds {
    /// Round 1 visits every production.
    pub(crate) fn new(grammar: &Grammar) -> Self {
        Self {
            due: grammar
                .production_ids()
                .map(|id| Reverse((1, id)))
                .collect(),
            is_due: vec![true; grammar.production_ids().len()],
            now: (0, ProductionId::new(0)),
        }
    }

    /// The next production to visit, or `None` once nothing more can change.
    pub(crate) fn next(&mut self) -> Option<ProductionId> {
        Reverse(self.now) = self.due.pop()?;
        self.is_due[self.now.1.index()] = false;
        Some(self.now.1)
    }

    /// The round of the last visit.
    pub(crate) fn round(&self) -> usize {
        self.now.0
    }

    /// Visits each of `productions` again: in this round if it is still to come, else in the next.
    pub(crate) fn revisit(&mut self, productions: &[ProductionId]) {
        let (round, current) = self.now;
        for &id in productions {
            if !std::mem::replace(&mut self.is_due[id.index()], true) {
                self.due
                    .push(Reverse((if id > current { round } else { round + 1 }, id)));
            }
        }
    }
}
