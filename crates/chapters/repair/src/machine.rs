//! What repair needs to know of a parser: its stack, and how it makes one move.
//!
//! The `ll1` and `lr` crates each have a loop of their own. Each also describes its moves as a
//! [`Machine`], so that one search for repairs can try edits on either kind of parser.

use std::hash::Hash;

use frontend_cfg::{Grammar, ProductionId, Terminal};
use frontend_token::{Budget, LimitExceeded};

/// A deterministic parser, seen as a pushdown automaton.
pub trait Machine {
    /// What its stack holds: symbols for a top-down parser, and states for a bottom-up one.
    type Entry: Copy + Eq + Hash;

    /// The grammar that it parses.
    fn grammar(&self) -> &Grammar;

    /// The stack before the first move.
    fn initial_stack(&self) -> Vec<Self::Entry>;

    /// Chooses a move from the top of the stack and the next token.
    fn choose(&self, top: Option<Self::Entry>, lookahead: Terminal) -> Move;

    /// Changes the stack as a move requires. The move is one that `choose` has just chosen.
    fn make(&self, chosen: Move, stack: &mut impl Stack<Self::Entry>, lookahead: Terminal);

    /// Fails if the machine has passed a limit of its own, so that its last choice means nothing.
    /// A machine whose moves each take constant time needs no such limit.
    #[inline]
    fn check_limit(&self) -> Result<(), LimitExceeded> {
        Ok(())
    }
}

/// One move of a [`Machine`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Use a production: predict it, or reduce by it.
    Apply(ProductionId),
    /// Take the next token: match it, or shift it.
    Consume,
    /// The input is a sentence.
    Accept,
    /// The next token cannot come here.
    Reject,
}

/// A stack. It is a trait so that error repair can try moves on a stack that it will throw away.
pub trait Stack<Entry> {
    /// The top entry.
    fn top(&self) -> Option<Entry>;
    /// Adds an entry.
    fn push(&mut self, entry: Entry);
    /// Removes the top `count` entries.
    fn drop_top(&mut self, count: usize);
}

impl<Entry: Copy> Stack<Entry> for Vec<Entry> {
    #[inline]
    fn top(&self) -> Option<Entry> {
        self.last().copied()
    }

    #[inline]
    fn push(&mut self, entry: Entry) {
        // This names the vector's own `push`, as opposed to the trait's, which is being defined here.
        Vec::push(self, entry);
    }

    #[inline]
    fn drop_top(&mut self, count: usize) {
        self.truncate(self.len().saturating_sub(count));
    }
}

/// The moves that a parser may make on a sentence of `length` tokens. Real grammars take a few for
/// each token. The limit stops a cyclic grammar whose conflicts were resolved into a loop.
pub fn move_budget(length: usize) -> Budget {
    Budget::new(
        length.saturating_mul(100).saturating_add(10_000_000),
        "parser moves",
    )
}
