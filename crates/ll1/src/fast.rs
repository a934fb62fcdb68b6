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
        match Fragments::new(self).run(sentence, &mut predictions, true) {
            Some(()) => Ok(ParseTree::from_preorder(predictions)),
            None => self.parse(sentence),
        }
    }

    /// The errors of `sentence`, as [`Table::parse`] finds them, without the memory for a tree.
    pub fn check_fast(&self, sentence: &[Terminal]) -> Result<(), ParseError> {
        Fragments::new(self)
            .run(sentence, &mut Vec::new(), false)
            .map_or_else(|| frontend_repair::check(self, sentence), Ok)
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
    #[inline(always)]
    fn run(
        mut self,
        sentence: &[Terminal],
        predictions: &mut Vec<ProductionId>,
        keeps_them: bool,
    ) -> Option<()> {
        let empty = self.row_of(Vec::new())?;
        let mut row = self.row_of(self.table.initial_stack())?;
        // The entries below `depth` are the stack. The one at `depth` is scratch.
        let (mut stack, mut depth) = (vec![empty; 2], 1);
        let mut budget = move_budget(sentence.len());
        let unknown = self.width - 1;
        for (at, &lookahead) in sentence.iter().chain(&[self.table.grammar.end(); 2]).enumerate() {
            loop {
                let cell = row as usize + lookahead.index().min(unknown);
                let Some(step) = &self.steps[cell] else {
                    if row == empty {
                        return (at >= sentence.len()).then_some(());
                    }
                    self.steps[cell] = Some(self.work_out(row, lookahead)?);
                    continue;
                };
                if keeps_them {
                    let length = predictions.len() + usize::from(step.count);
                    predictions.extend_from_slice(&step.predictions);
                    predictions.truncate(length);
                }
                // Brackets come at random, so pushing and popping are done with no branch.
                row = select_unpredictable(step.growth < 0, stack[depth - 1], step.next);
                stack[depth] = step.lower;
                depth = depth.wrapping_add_signed(step.growth.into());
                if depth == stack.len() {
                    stack.resize(2 * depth, empty);
                }
                if step.consumes {
                    break;
                }
                budget.spend(MOST_PREDICTIONS).ok()?;
            }
        }
        // The grammar wanted a second end marker.
        None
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
