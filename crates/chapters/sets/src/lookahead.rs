//! FIRST, FOLLOW and PREDICT for k tokens of lookahead.
//!
//! Aho and Ullman, *The Theory of Parsing, Translation, and Compiling*, §5.1. The members of a set are
//! now strings of up to k terminals, so union is not enough. FIRST of `X Y` is each string of X followed
//! by each string of Y, cut to k terminals. With k = 2:
//!
//! ```text
//! FIRST(X)      FIRST(Y)      FIRST(X Y)
//! {ε, a, b b}   {c, d d}      {c, d d, a c, a d, b b}
//! ```
//!
//! 1. For `A → α`, FIRST(A) holds FIRST(α). Repeat until nothing changes.
//! 2. For `A → α B β`, FOLLOW(B) holds FIRST(β) joined to FOLLOW(A). Repeat until nothing changes.
//! 3. PREDICT(`A → α`) is FIRST(α) joined to FOLLOW(A).
//!
//! Steps 1 and 2 repeat by a work list, as in `fast.rs`. With t terminals a set can have tᵏ members, so
//! the work has a budget.

use std::collections::BTreeSet;

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use frontend_token::{Budget, LimitExceeded};

use crate::work_list::WorkList;

/// A set of strings of at most k terminals. In FIRST, a string with fewer than k is a whole string that
/// the nonterminal derives, and the empty one is ε. In FOLLOW and PREDICT, it runs to the end of the input.
pub type Lookahead = BTreeSet<Vec<Terminal>>;

/// The sets of a grammar for some k.
///
/// ```
/// # use frontend_cfg::Grammar;
/// # use frontend_sets::LookaheadSets;
/// let grammar = Grammar::from_rules([("S", "a b"), ("S", "a c")])?;
/// assert!(!LookaheadSets::new(&grammar, 1)?.is_strong_ll(&grammar));
/// assert!(LookaheadSets::new(&grammar, 2)?.is_strong_ll(&grammar));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct LookaheadSets {
    first: Vec<Lookahead>,
    follow: Vec<Lookahead>,
    predict: Vec<Lookahead>,
}

impl LookaheadSets {
    /// The most terminals that may be written while joining strings.
    pub const MAX_STEPS: usize = 10_000_000;

    /// Computes the sets for `k` tokens.
    pub fn new(grammar: &Grammar, k: usize) -> Result<Self, LimitExceeded> {
        let count = grammar.nonterminals().len();
        let mut solver = Solver {
            grammar,
            k,
            first: vec![Lookahead::new(); count],
            budget: Budget::new(Self::MAX_STEPS, "steps for sets of strings"),
        };
        solver.find_first()?;
        let follow = solver.find_follow()?;

        // Step 3.
        let mut predict = Vec::new();
        for (_, production) in grammar.productions() {
            predict.push(solver.first_of(&production.body, &follow[production.head.index()])?);
        }
        Ok(Self {
            first: solver.first,
            follow,
            predict,
        })
    }

    /// FIRSTₖ of a nonterminal.
    pub fn first(&self, nonterminal: Nonterminal) -> &Lookahead {
        &self.first[nonterminal.index()]
    }

    /// FOLLOWₖ of a nonterminal.
    pub fn follow(&self, nonterminal: Nonterminal) -> &Lookahead {
        &self.follow[nonterminal.index()]
    }

    /// PREDICTₖ of a production.
    pub fn predict(&self, production: ProductionId) -> &Lookahead {
        &self.predict[production.index()]
    }

    /// Whether the grammar is strong LL(k): no string predicts two alternatives of a nonterminal.
    pub fn is_strong_ll(&self, grammar: &Grammar) -> bool {
        for head in grammar.nonterminals() {
            let mut seen = BTreeSet::new();
            for &id in grammar.alternatives(head) {
                for string in self.predict(id) {
                    let is_new = seen.insert(string);
                    if !is_new {
                        return false;
                    }
                }
            }
        }
        true
    }
}

/// What steps 1 and 2 work with. It does for k tokens what the `Solver` of `solver.rs` does for one.
struct Solver<'a> {
    grammar: &'a Grammar,
    k: usize,
    first: Vec<Lookahead>,
    budget: Budget,
}

/// The strings that are being joined, from left to right.
#[derive(Default)]
struct Beginnings {
    /// Those that nothing more can be added to: they have k terminals, or end in the end marker.
    finished: Lookahead,
    /// Those that the next symbol can still make longer.
    open: Lookahead,
}

impl Solver<'_> {
    /// Step 1: fills `self.first`.
    fn find_first(&mut self) -> Result<(), LimitExceeded> {
        // Nothing comes after the body here, and joining ε to a string leaves it as it was.
        let only_epsilon = Lookahead::from([Vec::new()]);
        let mut work_list = WorkList::new(self.grammar);
        while let Some(visit) = work_list.pop() {
            let production = self.grammar.production(visit.production);
            let found = self.first_of(&production.body, &only_epsilon)?;

            // FIRST(A) is read by the productions that have A in their bodies.
            if grow(&mut self.first[production.head.index()], found) {
                work_list.revisit(self.grammar.uses(production.head), visit);
            }
        }
        Ok(())
    }

    /// Step 2: the FOLLOW set of each nonterminal.
    fn find_follow(&mut self) -> Result<Vec<Lookahead>, LimitExceeded> {
        // The end marker follows the start symbol, unless the grammar writes its own.
        let mut follow = vec![Lookahead::new(); self.first.len()];
        if !self.grammar.writes_its_end() {
            follow[self.grammar.start().index()].insert(vec![self.grammar.end()]);
        }

        let mut work_list = WorkList::new(self.grammar);
        while let Some(visit) = work_list.pop() {
            let production = self.grammar.production(visit.production);
            for (at, &symbol) in production.body.iter().enumerate() {
                let Symbol::Nonterminal(here) = symbol else {
                    continue;
                };
                let rest = &production.body[at + 1..];
                let found = self.first_of(rest, &follow[production.head.index()])?;

                // FOLLOW(A) is read by the productions that have A as their head.
                if grow(&mut follow[here.index()], found) {
                    work_list.revisit(self.grammar.alternatives(here), visit);
                }
            }
        }
        Ok(follow)
    }

    /// The beginnings of what `symbols` derive, when one of the strings of `after` comes next.
    fn first_of(
        &mut self,
        symbols: &[Symbol],
        after: &Lookahead,
    ) -> Result<Lookahead, LimitExceeded> {
        let joiner = Joiner {
            k: self.k,
            end: self.grammar.end(),
        };
        let mut beginnings = Beginnings::default();
        beginnings.open.insert(Vec::new());

        for &symbol in symbols {
            let endings = match symbol {
                Symbol::Terminal(terminal) => &Lookahead::from([vec![terminal]]),
                Symbol::Nonterminal(nonterminal) => &self.first[nonterminal.index()],
            };
            joiner.join(&mut beginnings, endings, &mut self.budget)?;
        }
        joiner.join(&mut beginnings, after, &mut self.budget)?;

        // A string that is still open is shorter than k, because nothing more comes after it.
        beginnings.finished.append(&mut beginnings.open);
        Ok(beginnings.finished)
    }
}

/// What it takes to tell whether a string is finished.
struct Joiner {
    k: usize,
    end: Terminal,
}

impl Joiner {
    /// Puts each of `endings` after each open string, and cuts the results to k terminals.
    ///
    /// `endings` may be a set that is still empty. The open strings are then lost, to be found again once
    /// that set has grown, but the finished ones stay.
    fn join(
        &self,
        beginnings: &mut Beginnings,
        endings: &Lookahead,
        budget: &mut Budget,
    ) -> Result<(), LimitExceeded> {
        let mut still_open = Lookahead::new();
        for beginning in &beginnings.open {
            for ending in endings {
                let mut joined = [&beginning[..], &ending[..]].concat();
                joined.truncate(self.k);
                budget.spend(1 + joined.len())?;

                if joined.len() == self.k || joined.last() == Some(&self.end) {
                    beginnings.finished.insert(joined);
                } else {
                    still_open.insert(joined);
                }
            }
        }
        beginnings.open = still_open;
        Ok(())
    }
}

/// Adds `more` to `set`, and says whether any was new.
fn grow(set: &mut Lookahead, more: Lookahead) -> bool {
    let old_size = set.len();
    set.extend(more);
    set.len() > old_size
}
