//! Trying tokens on a parser without disturbing its real stack.

use frontend_cfg::Terminal;
use frontend_token::{Budget, LimitExceeded};

use crate::{Machine, Move, Stack};

/// How much of the real stack is left, and what has been pushed on it.
pub(crate) type OverlayKey<Entry> = (usize, Vec<Entry>);

/// A terminal, and the stack that it would leave.
type Continuation<'s, Entry> = (Terminal, Overlay<'s, Entry>);

/// A stack that begins as a view of another. Copying it costs only what has been pushed since, so a
/// trial is cheap however deep the real stack is.
#[derive(Clone)]
pub(crate) struct Overlay<'a, Entry> {
    base: &'a [Entry],
    pushed: Vec<Entry>,
}

impl<'a, Entry: Copy> Overlay<'a, Entry> {
    pub(crate) fn on(base: &'a [Entry]) -> Self {
        Self {
            base,
            pushed: Vec::new(),
        }
    }

    /// Two overlays on one stack are equal if their keys are.
    pub(crate) fn key(&self) -> OverlayKey<Entry> {
        (self.base.len(), self.pushed.clone())
    }
}

impl<Entry: Copy> Stack<Entry> for Overlay<'_, Entry> {
    fn top(&self) -> Option<Entry> {
        self.pushed.last().or(self.base.last()).copied()
    }

    fn push(&mut self, entry: Entry) {
        self.pushed.push(entry);
    }

    fn drop_top(&mut self, count: usize) {
        let from_base = count.saturating_sub(self.pushed.len());
        self.pushed.drop_top(count);
        self.base = &self.base[..self.base.len().saturating_sub(from_base)];
    }
}

/// A machine and its input, with an allowance of moves.
pub(crate) struct Trial<'a, M> {
    pub(crate) machine: &'a M,
    pub(crate) sentence: &'a [Terminal],
    pub(crate) budget: Budget,
}

impl<M: Machine> Trial<'_, M> {
    /// Makes moves until `terminal` is consumed, or for the end marker until the machine accepts.
    /// Says whether that happened.
    pub(crate) fn feed(
        &mut self,
        stack: &mut impl Stack<M::Entry>,
        terminal: Terminal,
    ) -> Result<bool, LimitExceeded> {
        let mut is_consumed = false;
        loop {
            self.budget.spend(1)?;
            let chosen = self.machine.choose(stack.top(), terminal);
            match chosen {
                Move::Accept => return Ok(true),
                Move::Reject => return Ok(false),
                Move::Consume if is_consumed => return Ok(false),
                Move::Consume => is_consumed = true,
                Move::Apply(_) => {}
            }
            self.machine.make(chosen, stack, terminal);
            if is_consumed && terminal != self.machine.grammar().end() {
                return Ok(true);
            }
        }
    }

    /// Feeds the tokens at `places`, and gives the place of the first that is not taken. The end
    /// marker's place is the sentence's length, so one more than that means acceptance.
    pub(crate) fn run(
        &mut self,
        stack: &mut impl Stack<M::Entry>,
        places: std::ops::Range<usize>,
    ) -> Result<usize, LimitExceeded> {
        let end = places.end.min(self.sentence.len() + 1);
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
        for terminal in grammar
            .terminals()
            .filter(|&terminal| !grammar.is_reserved(terminal))
        {
            if self.machine.choose(stack.top(), terminal) != Move::Reject {
                let mut after = stack.clone();
                if self.feed(&mut after, terminal)? {
                    found.push((terminal, after));
                }
            }
        }
        Ok(found)
    }
}
