//! The table of steps, which is filled in as the parser comes to need it.
//!
//! It has a row for each fragment and a column for each terminal. The rows are stored end to end in one
//! list. With four columns, the third fragment's row begins at 8, so that fragment is known as 8, and
//! its step for terminal 1 is in cell 9. The inner loop then finds a cell by one addition.

use frontend_cfg::{ProductionId, Symbol, Terminal};
use frontend_repair::{Machine, Move};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::Table;

/// A fragment with more symbols than this is cut in two.
const MOST_SYMBOLS: usize = 5;
/// The most predictions in one step.
pub(super) const MOST_PREDICTIONS: usize = 5;
/// If the table would grow past this, the textbook loop takes over.
const MOST_STEPS: usize = 1 << 20;

/// A fragment, as the place in the table where its row begins. Adding a terminal's index gives a cell.
pub(super) type Row = u32;

/// What the textbook loop does with one fragment and one token. It is 32 bytes: half a cache line.
#[derive(Clone, Copy)]
pub(super) struct Step {
    /// Only the first `prediction_count` mean anything.
    pub(super) prediction_slots: [ProductionId; MOST_PREDICTIONS],
    pub(super) prediction_count: u8,
    /// Whether it ends by matching the token. If not, the fragment or the slots ran out first.
    pub(super) matches: bool,
    /// How the number of fragments changes:
    ///
    /// - by 0, if the fragment becomes `top`;
    /// - by 1, if it grew too long, and becomes `lower` with `top` above it;
    /// - by -1, if it is used up, so that the one under it is the new top.
    pub(super) growth: i8,
    /// It means something only if `growth` is 1.
    pub(super) lower: Row,
    /// It means nothing if `growth` is -1.
    pub(super) top: Row,
}

impl Step {
    /// A step that has made no moves yet.
    fn new() -> Self {
        Self {
            prediction_slots: [ProductionId::new(0); MOST_PREDICTIONS],
            prediction_count: 0,
            matches: false,
            growth: 0,
            lower: 0,
            top: 0,
        }
    }

    pub(super) fn predictions(&self) -> &[ProductionId] {
        &self.prediction_slots[..usize::from(self.prediction_count)]
    }

    fn is_full(&self) -> bool {
        usize::from(self.prediction_count) == MOST_PREDICTIONS
    }

    fn add_prediction(&mut self, production: ProductionId) {
        self.prediction_slots[usize::from(self.prediction_count)] = production;
        self.prediction_count += 1;
    }
}

pub(super) struct Steps<'a> {
    table: &'a Table,
    /// The fragments that have been met, in the order of their rows. Each has its top at the end.
    fragments: IndexSet<Vec<Symbol>, FxBuildHasher>,
    /// A row for each fragment, with a column for each terminal. `None` has not been worked out.
    pub(super) cells: Vec<Option<Step>>,
    /// The last column stands for every token that the grammar does not know.
    pub(super) last_column: usize,
}

impl<'a> Steps<'a> {
    pub(super) fn new(table: &'a Table) -> Self {
        let last_column = table.grammar.unknown().index();
        Self {
            table,
            fragments: IndexSet::default(),
            cells: Vec::new(),
            last_column,
        }
    }

    /// The step for a fragment and a token, worked out now if it is new. `None` at an error.
    pub(super) fn find(&mut self, row: Row, lookahead: Terminal) -> Option<Step> {
        let cell = row as usize + lookahead.index().min(self.last_column);
        if self.cells[cell].is_none() {
            self.cells[cell] = Some(self.work_out(row, lookahead)?);
        }
        self.cells[cell]
    }

    /// Makes the textbook's moves on a copy of one fragment, up to a match.
    #[cold]
    fn work_out(&mut self, row: Row, lookahead: Terminal) -> Option<Step> {
        let mut symbols = self.symbols_of(row).to_vec();
        let mut step = Step::new();
        while !step.matches && !symbols.is_empty() {
            let chosen = self.table.choose(symbols.last().copied(), lookahead);
            match chosen {
                Move::Apply(_) if step.is_full() => break,
                Move::Apply(production) => step.add_prediction(production),
                Move::Consume => step.matches = true,
                Move::Accept | Move::Reject => return None,
            }
            self.table.make(chosen, &mut symbols, lookahead);
        }

        // What is left of the symbols makes no fragment, or one, or two.
        if symbols.is_empty() {
            step.growth = -1;
        } else if symbols.len() <= MOST_SYMBOLS {
            step.top = self.row_of(symbols)?;
        } else {
            let (lower, upper) = symbols.split_at(place_to_cut(&symbols));
            step.growth = 1;
            step.lower = self.row_of(lower.to_vec())?;
            step.top = self.row_of(upper.to_vec())?;
        }
        Some(step)
    }

    /// The row of a fragment, added if it is new. `None` if the table would be too large.
    pub(super) fn row_of(&mut self, fragment: Vec<Symbol>) -> Option<Row> {
        // `insert_full` gives the fragment's place in the set, whether or not it was there already.
        let (number, _) = self.fragments.insert_full(fragment);
        let size = self.fragments.len() * self.width();
        if size > MOST_STEPS {
            return None;
        }
        self.cells.resize(size, None);
        Some((number * self.width()) as Row)
    }

    fn symbols_of(&self, row: Row) -> &[Symbol] {
        &self.fragments[row as usize / self.width()]
    }

    fn width(&self) -> usize {
        self.last_column + 1
    }
}

/// Where the upper part of a long fragment begins. It is best if its lowest symbol is a terminal such
/// as `)`, since matching that then uses the fragment up in the same step.
fn place_to_cut(symbols: &[Symbol]) -> usize {
    // The upper part must begin here or above, or it would be too long itself.
    let lowest = symbols.len() - MOST_SYMBOLS;
    for (place, symbol) in symbols.iter().enumerate().skip(lowest) {
        if let Symbol::Terminal(_) = symbol {
            return place;
        }
    }

    // There is no terminal to cut at, so take just the top two symbols, which leaves room to grow.
    symbols.len() - 2
}
