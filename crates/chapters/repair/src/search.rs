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
//!
//! When the end of the input or another error is near, it may be that no edit gets far enough. The repair
//! is then the *fallback*: the first edit of step 3 that either costs 1 and is at the error itself, or
//! lets the parser accept.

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

/// How many tokens past the error a trial looks. An edit that leaves a bracket unmatched may not fail
/// until much later.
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

/// A repair for the error at `error`, which begins no sooner than the token at `earliest`. `stack` is the
/// parser's stack before that token.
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

/// The search at one error. It borrows the trial and the real stack for `'a`, and the trial in its turn
/// borrows the machine and the sentence for `'t`.
struct Search<'a, 't, M: Machine> {
    trial: &'a mut Trial<'t, M>,
    error: usize,
    /// Those at the error come first, and then those at each earlier place.
    insertions: Vec<Insertion<'a, M::Entry>>,
    /// Insertions that leave the same stack at the same place have the same future, so one is enough.
    seen: HashSet<(usize, OverlayKey<M::Entry>)>,
    /// The edit to make if none gets far enough past the error.
    fallback: Option<Repair>,
}

impl<'a, M: Machine> Search<'a, '_, M> {
    fn run(
        &mut self,
        stack: &'a [M::Entry],
        earliest: usize,
    ) -> Result<Option<Repair>, LimitExceeded> {
        // At each place, begin with the insertion of nothing. Longer insertions grow from it, and an
        // edit that only deletes is made of it.
        for at in (earliest..=self.error).rev() {
            let mut copy = Overlay::on(stack);
            self.trial.run(&mut copy, earliest..at)?;
            self.insertions.push(Insertion {
                at,
                terminals: Vec::new(),
                stack: copy,
            });
        }

        for cost in 1..=MAX_COST {
            self.lengthen_insertions(cost)?;
            let Some(best) = self.furthest_edit(cost)? else {
                continue;
            };

            // Step 3.
            if self.progress(&best) > EVIDENCE_PER_COST * cost {
                return Ok(Some(best.repair));
            }

            // It did not get far enough, but it may do as the fallback.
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

        // Sort by distance from the error. The sort is stable, so at one place the shorter stay first.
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

    // The insertions are sorted by place, and `chunk_by` cuts them into a run for each place.
    for at_one_place in insertions.chunk_by(|a, b| a.at == b.at) {
        let tokens_left = sentence_length - at_one_place[0].at;
        for deleted in 0..=cost.min(tokens_left) {
            for insertion in at_one_place {
                // A deletion and an insertion together are one replacement, which costs 1. So the cost
                // of an edit is the greater of the two counts, and not their sum.
                if insertion.terminals.len().max(deleted) == cost {
                    edits.push((insertion, deleted));
                }
            }
        }
    }
    edits
}
