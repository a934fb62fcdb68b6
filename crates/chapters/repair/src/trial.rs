//! Feeding tokens to a parser, to see how far it gets.
//!
//! A token is named by its *place*. In a sentence of n tokens, the end marker is at place n. So a
//! parser that reaches place n + 1 has accepted.

use std::ops::Range;

use frontend_cfg::Terminal;
use frontend_token::{Budget, LimitExceeded};

use crate::overlay::Overlay;
use crate::{Machine, Move, Stack};

/// A terminal, and the stack that it would leave.
type Continuation<'s, Entry> = (Terminal, Overlay<'s, Entry>);

/// A machine and its input, with an allowance of moves.
pub(crate) struct Trial<'a, M> {
    pub(crate) machine: &'a M,
    pub(crate) sentence: &'a [Terminal],
    pub(crate) budget: Budget,
}

impl<M: Machine> Trial<'_, M> {
    /// The place that a parser has reached once it has accepted.
    pub(crate) fn past_the_end(&self) -> usize {
        self.sentence.len() + 1
    }

    /// Makes moves until `terminal` is consumed, or for the end marker until the machine accepts.
    /// Says whether that happened.
    pub(crate) fn feed(
        &mut self,
        stack: &mut impl Stack<M::Entry>,
        terminal: Terminal,
    ) -> Result<bool, LimitExceeded> {
        let is_end = terminal == self.machine.grammar().end();
        let mut is_consumed = false;
        loop {
            self.budget.spend(1)?;
            let chosen = self.machine.choose(stack.top(), terminal);
            self.machine.check_limit()?;
            match chosen {
                Move::Accept => return Ok(true),
                Move::Reject => return Ok(false),
                // A grammar may write the end marker more than once, but the input has only one.
                Move::Consume if is_consumed => return Ok(false),
                Move::Consume => is_consumed = true,
                Move::Apply(_) => {}
            }
            self.machine.make(chosen, stack, terminal);

            // An ordinary token is done with once it is consumed. If the grammar writes the end marker,
            // that is consumed too, but the moves go on until the parser accepts.
            if is_consumed && !is_end {
                return Ok(true);
            }
        }
    }

    /// Feeds the tokens at `places`, and gives the place of the first that is not taken. If all are
    /// taken, that is the place after them.
    pub(crate) fn run(
        &mut self,
        stack: &mut impl Stack<M::Entry>,
        places: Range<usize>,
    ) -> Result<usize, LimitExceeded> {
        let end = places.end.min(self.past_the_end());
        for at in places.start..end {
            let terminal = self
                .sentence
                .get(at)
                .copied()
                .unwrap_or(self.machine.grammar().end());
            if !self.feed(stack, terminal)? {
                return Ok(at);
            }
        }
        Ok(end)
    }

    /// Each terminal that could come next, with the stack that it would leave.
    pub(crate) fn continuations<'s>(
        &mut self,
        stack: &Overlay<'s, M::Entry>,
    ) -> Result<Vec<Continuation<'s, M::Entry>>, LimitExceeded> {
        let grammar = self.machine.grammar();
        let mut found = Vec::new();
        for terminal in grammar.terminals() {
            // Most terminals fail at the first move, which takes no copy of the stack to find out.
            let fails_at_once = self.machine.choose(stack.top(), terminal) == Move::Reject;
            self.machine.check_limit()?;
            if fails_at_once || grammar.is_reserved(terminal) {
                continue;
            }

            let mut after = stack.clone();
            if self.feed(&mut after, terminal)? {
                found.push((terminal, after));
            }
        }
        Ok(found)
    }
}
