//! The search for a cheapest repair.
//!
//! After Burke and Fisher (1987). A parser notices a slip at the first token that no sentence could
//! have there, which may be a little after the slip itself. So edits are tried at the error and just
//! before it. Inserting, deleting or replacing one token costs 1. For a cost of 1, then 2, then 3:
//!
//! 1. Find each string of that many terminals that the parser would take at one of those places.
//! 2. Try each edit of that cost, and see how far the parser then gets.
//! 3. Take the edit that gets furthest. If it gets far enough past the error, it is the repair.
//!
//! These are some of the edits of cost 1 for `write ( a + b write c`, which fails at the second `write`:
//!
//! ```text
//! edit                         the parser then gets
//! delete write                 no further than c
//! replace write with +         to the end, where it lacks a )
//! insert ) before write        past the end: it accepts
//! ```
//!
//! Edits are always tried in the same order, and of equally good ones the first wins.

use std::collections::HashSet;

use frontend_cfg::Terminal;
use frontend_token::LimitExceeded;

use crate::overlay::{Overlay, OverlayKey};
use crate::trial::Trial;
use crate::{Machine, Repair};

const MAX_COST: usize = 3;

/// For each unit of its cost, an edit must let the parser take more than this many tokens. The more is
/// changed, the more evidence it takes that the change is right.
const EVIDENCE_PER_COST: usize = 2;

/// How many tokens past the error a trial looks. An unmatched bracket can take a while to tell.
const HORIZON: usize = 250;

/// Terminals inserted at some place, and the stack that they leave.
struct Insertion<'a, Entry> {
    at: usize,
    terminals: Vec<Terminal>,
    stack: Overlay<'a, Entry>,
}

/// An edit that has been tried.
struct Candidate {
    repair: Repair,
    /// The place of the next error.
    reached: usize,
}

/// A repair for the error at `error`. `stack` is the parser's stack before the token at `earliest`.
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
    match search.run(stack, earliest) {
        Ok(Some(repair)) => Some(repair),
        // No edit was convincing, or the moves ran out.
        Ok(None) | Err(_) => search.fallback,
    }
}

struct Search<'a, 't, M: Machine> {
    trial: &'a mut Trial<'t, M>,
    error: usize,
    /// Those at the error come first, and then those at each earlier place.
    insertions: Vec<Insertion<'a, M::Entry>>,
    /// Insertions that leave the same stack at the same place have the same future, so one is enough.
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
        // At each place, begin with the insertion of nothing.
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
            if self.progress(&best) > EVIDENCE_PER_COST * cost {
                return Ok(Some(best.repair));
            }

            // Keep the first edit that is the smallest possible, or that leads to acceptance.
            let is_smallest = cost == 1 && best.repair.delete.start == self.error;
            let accepts = best.reached == self.trial.past_the_end();
            if self.fallback.is_none() && (is_smallest || accepts) {
                self.fallback = Some(best.repair);
            }
        }
        Ok(None)
    }

    /// Step 1: adds every insertion of `length` terminals that the parser would take.
    fn lengthen_insertions(&mut self, length: usize) -> Result<(), LimitExceeded> {
        let end = self.trial.machine.grammar().end();
        let mut longer = Vec::new();
        for shorter in &self.insertions {
            if shorter.terminals.len() + 1 != length {
                continue;
            }
            for (terminal, stack) in self.trial.continuations(&shorter.stack)? {
                if terminal == end {
                    continue;
                }
                let is_new = self.seen.insert((shorter.at, stack.key()));
                if is_new {
                    let mut terminals = shorter.terminals.clone();
                    terminals.push(terminal);
                    longer.push(Insertion {
                        at: shorter.at,
                        terminals,
                        stack,
                    });
                }
            }
        }

        self.insertions.extend(longer);
        self.insertions
            .sort_by_key(|insertion| self.error - insertion.at);
        Ok(())
    }

    /// Step 2: tries each edit of this `cost`, and gives the one that gets furthest past the error.
    fn furthest_edit(&mut self, cost: usize) -> Result<Option<Candidate>, LimitExceeded> {
        let horizon = (self.error + HORIZON).min(self.trial.past_the_end());
        let mut best = None;
        let mut furthest = self.error;

        for (insertion, deleted) in edits(&self.insertions, cost, self.trial.sentence.len()) {
            let delete = insertion.at..insertion.at + deleted;
            let mut stack = insertion.stack.clone();
            let reached = self.trial.run(&mut stack, delete.end..horizon)?;

            // Deleting tokens is no progress in itself. The parser must take one after them.
            if reached > furthest && reached > delete.end {
                furthest = reached;
                let repair = Repair {
                    delete,
                    insert: insertion.terminals.clone(),
                };
                best = Some(Candidate { repair, reached });
            }

            // No later edit could do better than this.
            if reached == horizon {
                break;
            }
        }
        Ok(best)
    }

    /// How many of the input's own tokens, from the error on, the edit lets the parser take.
    fn progress(&self, candidate: &Candidate) -> usize {
        candidate.reached - candidate.repair.delete.end.max(self.error)
    }
}

/// Each edit of this `cost`, as an insertion and the number of tokens that it takes the place of.
fn edits<'i, 'a, Entry>(
    insertions: &'i [Insertion<'a, Entry>],
    cost: usize,
    sentence_length: usize,
) -> Vec<(&'i Insertion<'a, Entry>, usize)> {
    let mut edits = Vec::new();
    for at_one_place in insertions.chunk_by(|a, b| a.at == b.at) {
        let tokens_left = sentence_length - at_one_place[0].at;
        for deleted in 0..=cost.min(tokens_left) {
            for insertion in at_one_place {
                // A deletion and an insertion together are one replacement, which costs 1.
                if insertion.terminals.len().max(deleted) == cost {
                    edits.push((insertion, deleted));
                }
            }
        }
    }
    edits
}
