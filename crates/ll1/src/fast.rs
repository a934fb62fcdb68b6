//! The fast LL(1) loop: one table look-up for each token.
//!
//! The textbook loop takes three or four moves for a token, each with a branch that the processor
//! cannot predict. But what it does up to the next match depends only on the token and on the top few
//! symbols of the stack. So call those few symbols a *fragment*, and make them a state. For each
//! fragment and token, run the textbook's moves once and remember the outcome: the productions that
//! were predicted, and the fragment that is left.
//!
//! The real stack then holds only fragments, and is touched only when the input nests. Outcomes are
//! worked out when they are first needed, so a short input builds next to nothing.

use std::hint::select_unpredictable;

use frontend_cfg::{ParseTree, ProductionId, Symbol, Terminal};
use frontend_repair::{Machine, Move, ParseError, move_budget};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::Table;

/// A fragment with more symbols than this is cut in two.
const MOST_SYMBOLS: usize = 5;
/// The most predictions in one step. Copying this many, always, is quicker than counting.
const MOST_PREDICTIONS: usize = 5;
/// The most tokens that the hot loop takes at once.
const BURST: usize = 256;
/// If the table would grow past this, the textbook loop takes over.
const MOST_STEPS: usize = 1 << 20;

/// A fragment, as the index of its row of steps.
type Row = u32;

/// What the textbook loop does with one fragment and one token. It is 32 bytes: half a cache line.
#[derive(Clone, Copy)]
struct Step {
    predictions: [ProductionId; MOST_PREDICTIONS],
    count: u8,
    /// If not, the fragment ran out or there were too many predictions, and the token must wait.
    consumes: bool,
    /// 1 if the fragment grew too long, and `lower` goes on the stack. -1 if it is used up, and the
    /// next comes off the stack in place of `next`.
    growth: i8,
    lower: Row,
    next: Row,
}

impl Table {
    /// The same as [`Table::parse`], several times faster on a long sentence.
    pub fn parse_fast(&self, sentence: &[Terminal]) -> Result<ParseTree, ParseError> {
        let mut predictions = Vec::with_capacity(3 * sentence.len());
        match Fragments::new(self).run(sentence, |more| predictions.extend_from_slice(more)) {
            Some(()) => Ok(ParseTree::from_preorder(predictions)),
            None => self.parse(sentence),
        }
    }

    /// The errors of `sentence`, as [`Table::parse`] finds them, without the memory for a tree.
    pub fn check_fast(&self, sentence: &[Terminal]) -> Result<(), ParseError> {
        Fragments::new(self)
            .run(sentence, |_| {})
            .map_or_else(|| frontend_repair::check(self, sentence), Ok)
    }
}

/// Where the parser is: the top fragment, and the others in the first `depth` entries of `stack`.
struct State {
    row: Row,
    stack: Vec<Row>,
    depth: usize,
}

impl State {
    /// The hot loop. Takes tokens for as long as each has a step that is known and consumes it. Gives
    /// how many it took, and how many predictions it put in `buffer`.
    ///
    /// It calls nothing and grows nothing, so that all its variables can stay in registers.
    #[inline(never)]
    fn sprint(
        &mut self,
        steps: &[Option<Step>],
        unknown: usize,
        tokens: &[Terminal],
        buffer: &mut [ProductionId],
    ) -> (usize, usize) {
        self.stack
            .resize(self.stack.len().max(self.depth + BURST + 2), 0);
        let (mut row, mut depth, stack) = (self.row, self.depth, &mut self.stack[..]);
        let (mut taken, mut count) = (0, 0);
        for token in tokens {
            let Some(step @ Step { consumes: true, .. }) =
                &steps[row as usize + token.index().min(unknown)]
            else {
                break;
            };
            buffer[count..count + MOST_PREDICTIONS].copy_from_slice(&step.predictions);
            (row, depth) = step.moves(stack, depth);
            (taken, count) = (taken + 1, count + usize::from(step.count));
        }
        (self.row, self.depth) = (row, depth);
        (taken, count)
    }
}

impl Step {
    /// The next fragment and depth. Brackets come at random, so this pushes and pops with no branch.
    #[inline(always)]
    fn moves(&self, stack: &mut [Row], depth: usize) -> (Row, usize) {
        let row = select_unpredictable(self.growth < 0, stack[depth - 1], self.next);
        stack[depth] = self.lower;
        (row, depth.wrapping_add_signed(self.growth.into()))
    }
}

struct Fragments<'a> {
    table: &'a Table,
    /// Each with its top at the end.
    fragments: IndexSet<Vec<Symbol>, FxBuildHasher>,
    /// A row for each fragment, with a column for each terminal.
    steps: Vec<Option<Step>>,
    width: usize,
}

impl<'a> Fragments<'a> {
    fn new(table: &'a Table) -> Self {
        Self {
            table,
            fragments: IndexSet::default(),
            steps: Vec::new(),
            width: table.grammar.unknown().index() + 1,
        }
    }

    /// `None` means that the textbook loop must be asked: there is an error, or a limit was passed.
    fn run(mut self, sentence: &[Terminal], mut keep: impl FnMut(&[ProductionId])) -> Option<()> {
        let empty = self.row_of(Vec::new())?;
        let mut state = State {
            row: self.row_of(self.table.initial_stack())?,
            stack: vec![empty],
            depth: 1,
        };
        let mut budget = move_budget(sentence.len());
        let mut buffer = [ProductionId::new(0); BURST * MOST_PREDICTIONS];
        let mut at = 0;
        while state.row != empty {
            // A written end marker can be matched once, which takes `at` one past the end.
            let rest = sentence
                .get(at..)
                .or((at == sentence.len() + 1).then_some(&[]))?;
            let burst = &rest[..rest.len().min(BURST)];
            let (taken, count) = state.sprint(&self.steps, self.width - 1, burst, &mut buffer);
            keep(&buffer[..count]);
            at += taken;
            if taken < burst.len().max(1) && state.row != empty {
                let step = self.step(
                    state.row,
                    sentence
                        .get(at)
                        .copied()
                        .unwrap_or(self.table.grammar.end()),
                )?;
                keep(&step.predictions[..usize::from(step.count)]);
                (state.row, state.depth) = step.moves(&mut state.stack, state.depth);
                at += usize::from(step.consumes);
                budget.spend(usize::from(step.count)).ok()?;
            }
        }
        matches!(at.checked_sub(sentence.len()), Some(0 | 1)).then_some(())
    }

    /// The step for a fragment and a token, worked out now if it is new.
    fn step(&mut self, row: Row, lookahead: Terminal) -> Option<Step> {
        let cell = row as usize + lookahead.index().min(self.width - 1);
        if self.steps[cell].is_none() {
            self.steps[cell] = Some(self.work_out(row, lookahead)?);
        }
        self.steps[cell]
    }

    /// Runs the textbook's moves on one fragment, up to a match.
    #[cold]
    fn work_out(&mut self, row: Row, lookahead: Terminal) -> Option<Step> {
        let mut symbols = self.fragments[row as usize / self.width].clone();
        let mut step = Step {
            predictions: [ProductionId::new(0); MOST_PREDICTIONS],
            count: 0,
            consumes: false,
            growth: 0,
            lower: 0,
            next: 0,
        };
        while !step.consumes && !symbols.is_empty() {
            let chosen = self.table.choose(symbols.last().copied(), lookahead);
            match (chosen, step.predictions.get_mut(usize::from(step.count))) {
                (Move::Apply(production), Some(slot)) => {
                    (*slot, step.count) = (production, step.count + 1)
                }
                (Move::Apply(_), None) => break,
                (Move::Consume, _) => step.consumes = true,
                (Move::Accept | Move::Reject, _) => return None,
            }
            self.table.make(chosen, &mut symbols, lookahead);
        }
        if symbols.is_empty() {
            step.growth = -1;
        } else if symbols.len() > MOST_SYMBOLS {
            // Best cut below a terminal such as `)`: matching it then empties the fragment exactly.
            let lowest = symbols.len() - MOST_SYMBOLS;
            let cut = (lowest..symbols.len())
                .find(|&at| symbols[at].as_terminal().is_some())
                .unwrap_or(symbols.len() - 2);
            let upper = symbols.split_off(cut);
            (step.growth, step.lower) = (1, self.row_of(std::mem::replace(&mut symbols, upper))?);
        }
        step.next = self.row_of(symbols)?;
        Some(step)
    }

    fn row_of(&mut self, fragment: Vec<Symbol>) -> Option<Row> {
        let row = self.fragments.insert_full(fragment).0 * self.width;
        let size = Some(self.fragments.len() * self.width).filter(|&size| size <= MOST_STEPS)?;
        self.steps.resize(size, None);
        Row::try_from(row).ok()
    }
}

#[cfg(test)]
mod tests;
