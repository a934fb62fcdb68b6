//! FIRST, FOLLOW and PREDICT for k tokens of lookahead.
//!
//! Aho and Ullman, *The Theory of Parsing, Translation, and Compiling*, §5.1. Members are now
//! strings, and union alone no longer does: FIRST of `X Y` is each string of X followed by each of
//! Y, cut to k terminals. A set can have tᵏ members for t terminals, hence the budget.

use std::collections::BTreeSet;

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use frontend_token::{Budget, LimitExceeded};

use crate::rounds::Rounds;

/// A set of strings of at most k terminals. One that is shorter is all that there is: a whole
/// string in FIRST (where the empty one is ε), and the end of the input in FOLLOW and PREDICT.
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
        let budget = Budget::new(Self::MAX_STEPS, "steps for sets of strings");
        let first = vec![Lookahead::new(); grammar.nonterminals().len()];
        let mut solver = Solver {
            grammar,
            k,
            first,
            budget,
        };
        solver.find_first()?;
        let follow = solver.find_follow()?;
        let predict = (grammar.productions())
            .map(|(_, production)| {
                solver.first_of(&production.body, &follow[production.head.index()])
            })
            .collect::<Result<_, _>>()?;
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
        grammar.nonterminals().all(|head| {
            let mut seen = BTreeSet::new();
            grammar
                .alternatives(head)
                .iter()
                .flat_map(|&id| self.predict(id))
                .all(|s| seen.insert(s))
        })
    }
}

struct Solver<'a> {
    grammar: &'a Grammar,
    k: usize,
    first: Vec<Lookahead>,
    budget: Budget,
}

impl Solver<'_> {
    fn find_first(&mut self) -> Result<(), LimitExceeded> {
        let nothing_more = Lookahead::from([Vec::new()]);
        let mut rounds = Rounds::new(self.grammar);
        while let Some(id) = rounds.next() {
            let production = self.grammar.production(id);
            let found = self.first_of(&production.body, &nothing_more)?;
            if grow(&mut self.first[production.head.index()], found) {
                rounds.revisit(self.grammar.uses(production.head));
            }
        }
        Ok(())
    }

    /// The start symbol is followed by the end marker, or by ε if the grammar writes its own.
    fn find_follow(&mut self) -> Result<Vec<Lookahead>, LimitExceeded> {
        let mut follow = vec![Lookahead::new(); self.first.len()];
        if !self.grammar.writes_its_end() {
            follow[self.grammar.start().index()].insert(vec![self.grammar.end()]);
        }
        let mut rounds = Rounds::new(self.grammar);
        while let Some(id) = rounds.next() {
            let production = self.grammar.production(id);
            for (at, symbol) in production.body.iter().enumerate() {
                let &Symbol::Nonterminal(here) = symbol else {
                    continue;
                };
                let found =
                    self.first_of(&production.body[at + 1..], &follow[production.head.index()])?;
                if grow(&mut follow[here.index()], found) {
                    rounds.revisit(self.grammar.alternatives(here));
                }
            }
        }
        Ok(follow)
    }

    /// The beginnings of what `symbols` derive when one of `then` comes after them.
    fn first_of(
        &mut self,
        symbols: &[Symbol],
        then: &Lookahead,
    ) -> Result<Lookahead, LimitExceeded> {
        let mut finished = Lookahead::new();
        let mut open = Lookahead::from([Vec::new()]);
        for symbol in symbols.iter().map(Some).chain([None]) {
            let endings = match symbol {
                Some(&Symbol::Terminal(terminal)) => &Lookahead::from([vec![terminal]]),
                Some(&Symbol::Nonterminal(nonterminal)) => &self.first[nonterminal.index()],
                None => then,
            };
            for beginning in std::mem::take(&mut open) {
                for ending in endings {
                    let joined: Vec<Terminal> = beginning
                        .iter()
                        .chain(ending)
                        .take(self.k)
                        .copied()
                        .collect();
                    self.budget.spend(1 + joined.len())?;
                    let is_full =
                        joined.len() == self.k || joined.last() == Some(&self.grammar.end());
                    if is_full { &mut finished } else { &mut open }.insert(joined);
                }
            }
        }
        finished.append(&mut open);
        Ok(finished)
    }
}

/// Adds `more` to `set`, and says whether any was new.
fn grow(set: &mut Lookahead, more: Lookahead) -> bool {
    more.into_iter()
        .fold(false, |grew, string| set.insert(string) | grew)
}
