//! Keeping out of the chart the items that the next token rules out.
//!
//! The book's chart has every item that fits the tokens *so far*. Most of them come to nothing, and one
//! token of lookahead shows which:
//!
//! 1. A predicted item comes to nothing unless the next token is in its production's PREDICT set.
//! 2. A completed item comes to nothing unless the next token is in FOLLOW of its head.
//!
//! With `L → a L | a`, the book's column k completes all k lists that are still open, so the time is
//! quadratic. No `a` can follow L, so the sieve lets none of them in until the input ends. That makes the
//! parser linear for most real grammars. Right recursion stays quadratic only if the token that
//! continues a list can also follow it.

use frontend_cfg::{Grammar, ProductionId, Terminal};
use frontend_sets::Sets;

#[derive(Clone, Copy)]
pub(crate) struct Sieve<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) sets: &'a Sets,
    /// The token after each column. Nothing is kept out of a column that has none.
    pub(crate) tokens: &'a [Terminal],
}

impl Sieve<'_> {
    /// Whether an item of `column`, with its dot at `dot`, may come to something.
    pub(crate) fn keeps(&self, id: ProductionId, dot: usize, column: usize) -> bool {
        let Some(&next) = self.tokens.get(column) else {
            return true;
        };
        let production = self.grammar.production(id);
        if dot == 0 {
            return self.sets.predict(id).contains(next);
        }
        if dot < production.body.len() {
            return true;
        }

        // The input may end after the start symbol, even in a grammar that writes its own end marker.
        let may_be_a_root = production.head == self.grammar.start() && next == self.grammar.end();
        may_be_a_root || self.sets.follow(production.head).contains(next)
    }
}
