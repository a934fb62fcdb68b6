//! The search for a cheapest repair.
//!
//! After Burke and Fisher (1987). A parser notices a slip at the first token that cannot go on a
//! sentence, which may be a little after the slip itself. So edits are tried at the error and just
//! before it. Inserting, deleting or replacing one token costs 1.
//!
//! All edits of one cost are tried before any of the next, always in the same order. The first cost
//! at which parsing convincingly goes on wins, and within it the edit that gets furthest.

use std::collections::HashSet;

use frontend_cfg::Terminal;
use frontend_token::LimitExceeded;

use crate::trial::{Overlay, OverlayKey, Trial};
use crate::{Machine, Repair};

const MAX_COST: usize = 3;

/// How many tokens past the error a trial looks. An unmatched bracket can take a while to tell.
const HORIZON: usize = 250;

/// Terminals inserted at some place, and the stack that they leave.
struct Insertion<'a, Entry> {
    at: usize,
    terminals: Vec<Terminal>,
    stack: Overlay<'a, Entry>,
}

struct Candidate {
    repair: Repair,
    /// The place of the next error.
    reached: usize,
}

/// A repair for the error at `error`. `stack` is the parser's stack before the token at `earliest`.
/// If the budget runs out, the answer is the best so far.
pub(crate) fn cheapest_repair<M: Machine>(
    trial: &mut Trial<'_, M>,
    stack: &[M::Entry],
    earliest: usize,
    error: usize,
) -> Option<Repair> {
    let mut search = Search {
        trial,
        error,
        insertions: Vec::new(),
        seen: HashSet::new(),
        fallback: None,
    };
    search
        .run(stack, earliest)
        .ok()
        .flatten()
        .or(search.fallback)
}

struct Search<'a, 't, M: Machine> {
    trial: &'a mut Trial<'t, M>,
    error: usize,
    insertions: Vec<Insertion<'a, M::Entry>>,
    /// Insertions that leave the same stack at the same place have the same future.
    seen: HashSet<(usize, OverlayKey<M::Entry>)>,
    /// An edit that had no chance to convince, because the end or another error came so soon.
    fallback: Option<Repair>,
}

impl<'a, M: Machine> Search<'a, '_, M> {
    fn run(
        &mut self,
        stack: &'a [M::Entry],
        earliest: usize,
    ) -> Result<Option<Repair>, LimitExceeded> {
        for at in (earliest..=self.error).rev() {
            let mut stack = Overlay::on(stack);
            self.trial.run(&mut stack, earliest..at)?;
            self.insertions.push(Insertion {
                at,
                terminals: Vec::new(),
                stack,
            });
        }
        for cost in 1..=MAX_COST {
            self.lengthen_insertions(cost)?;
            let Some(best) = self.furthest_edit(cost)? else {
                continue;
            };
            // The more is changed, the more evidence it takes that the change is right.
            if self.progress(&best) > 2 * cost {
                return Ok(Some(best.repair));
            }
            let is_minimal = cost == 1 && best.repair.delete.start == self.error;
            if is_minimal || best.reached > self.trial.sentence.len() {
                self.fallback.get_or_insert(best.repair);
            }
        }
        Ok(None)
    }

    /// Adds every insertion of `length` terminals that the parser would take.
    fn lengthen_insertions(&mut self, length: usize) -> Result<(), LimitExceeded> {
        let end = self.trial.machine.grammar().end();
        let mut longer = Vec::new();
        for shorter in self
            .insertions
            .iter()
            .filter(|old| old.terminals.len() + 1 == length)
        {
            for (terminal, stack) in self.trial.continuations(&shorter.stack)? {
                if terminal != end && self.seen.insert((shorter.at, stack.key())) {
                    let terminals = [&shorter.terminals[..], &[terminal]].concat();
                    longer.push(Insertion {
                        at: shorter.at,
                        terminals,
                        stack,
                    });
                }
            }
        }
        self.insertions.extend(longer);
        // Of equally good edits the first wins, so those at the error itself go first.
        self.insertions
            .sort_by_key(|insertion| self.error - insertion.at);
        Ok(())
    }

    fn furthest_edit(&mut self, cost: usize) -> Result<Option<Candidate>, LimitExceeded> {
        let length = self.trial.sentence.len();
        let horizon = (self.error + HORIZON).min(length + 1);
        let mut best: Option<Candidate> = None;
        for at_one_place in self.insertions.chunk_by(|a, b| a.at == b.at) {
            for deleted in 0..=cost.min(length - at_one_place[0].at) {
                for insertion in at_one_place
                    .iter()
                    .filter(|i| i.terminals.len().max(deleted) == cost)
                {
                    let delete = insertion.at..insertion.at + deleted;
                    let reached = self
                        .trial
                        .run(&mut insertion.stack.clone(), delete.end..horizon)?;
                    let to_beat = best.as_ref().map_or(self.error, |best| best.reached);
                    if reached > to_beat.max(delete.end) {
                        let repair = Repair {
                            delete,
                            insert: insertion.terminals.clone(),
                        };
                        best = Some(Candidate { repair, reached });
                    }
                    if reached == horizon {
                        return Ok(best);
                    }
                }
            }
        }
        Ok(best)
    }

    /// How many of the input's own tokens, from the error on, the edit lets the parser take.
    fn progress(&self, candidate: &Candidate) -> usize {
        candidate.reached - candidate.repair.delete.end.max(self.error)
    }
}
