//! The table of steps, which is filled in as the parser comes to need it.
//!
//! It has a row for each fragment, and a column for each terminal and then for each nonterminal. The
//! rows are stored end to end in one list, and a fragment is known by the place where its row begins.
//! So a cell is found by one addition.

use frontend_cfg::{Nonterminal, ProductionId, Symbol, Terminal};
use frontend_repair::{Machine, Move};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::cut::place_to_cut;
use crate::{StateId, Table};

/// If the table would grow past this, the textbook loop takes over.
const MOST_STEPS: usize = 1 << 21;
/// It also takes over from a step with more reductions than this, which may be a cycle.
const MOST_REDUCTIONS: usize = 200;
/// And it takes over from a fragment with more states than this, which could not be cut.
const LONGEST_FRAGMENT: usize = 200;

/// A fragment, as the place in the table where its row begins.
pub(super) type Row = u32;

/// What the textbook loop does with one fragment and one symbol.
#[derive(Clone, Copy)]
pub(super) struct Step {
    /// Its reductions are this many of [`Steps::reductions`], from `first_reduction` on.
    reduction_count: u32,
    first_reduction: u32,
    pub(super) outcome: Outcome,
}

impl Step {
    #[inline(always)]
    pub(super) fn reduction_count(&self) -> usize {
        self.reduction_count as usize
    }
}

/// What comes after a step's reductions.
#[derive(Clone, Copy)]
pub(super) enum Outcome {
    /// A shift or a goto.
    Moved(Moved),
    /// The last reduction popped the whole fragment. The goto on its head is still to do.
    UsedUp(Nonterminal),
    /// The parser accepted, in this state.
    Accepted(StateId),
}

/// The fragment has become `upper`, with `lower` under it if it was cut in two.
#[derive(Clone, Copy)]
pub(super) struct Moved {
    pub(super) is_cut: bool,
    pub(super) lower: Row,
    pub(super) upper: Row,
}

pub(super) struct Steps<'a> {
    table: &'a Table,
    /// The fragments that have been met, in the order of their rows. Each has its top at the end.
    fragments: IndexSet<Vec<StateId>, FxBuildHasher>,
    /// `None` has not been worked out.
    cells: Vec<Option<Step>>,
    /// The reductions of all the steps.
    reductions: Vec<ProductionId>,
    /// The last of the terminals' columns. It stands for every token that the grammar does not know.
    unknown_column: usize,
    width: usize,
}

impl<'a> Steps<'a> {
    /// Nearly every step makes no more reductions than this.
    pub(super) const SPARE_SLOTS: usize = 8;

    pub(super) fn new(table: &'a Table) -> Self {
        let unknown_column = table.grammar().unknown().index();
        Self {
            table,
            fragments: IndexSet::default(),
            cells: Vec::new(),
            reductions: Vec::new(),
            unknown_column,
            width: unknown_column + 1 + table.grammar().nonterminals().len(),
        }
    }

    #[inline(always)]
    fn cell(&self, row: Row, symbol: Symbol) -> usize {
        let column = match symbol {
            Symbol::Terminal(terminal) => terminal.index().min(self.unknown_column),
            Symbol::Nonterminal(head) => self.unknown_column + 1 + head.index(),
        };
        row as usize + column
    }

    /// The step for a fragment and a symbol, if it has been worked out.
    #[inline(always)]
    pub(super) fn known(&self, row: Row, symbol: Symbol) -> Option<&Step> {
        self.cells[self.cell(row, symbol)].as_ref()
    }

    /// The same for a fragment that has just been uncovered by a reduction to `head`.
    #[inline(always)]
    pub(super) fn known_goto(&self, row: Row, head: Nonterminal) -> Option<Moved> {
        match self.known(row, head.into())?.outcome {
            Outcome::Moved(moved) => Some(moved),
            _ => unreachable!("a goto only pushes a state"),
        }
    }

    /// Copies the reductions of `step` to the front of `buffer`, which has some spare slots after them.
    #[inline(always)]
    pub(super) fn copy_reductions(&self, step: &Step, buffer: &mut [ProductionId]) {
        let reductions = &self.reductions[step.first_reduction as usize..];
        let count = step.reduction_count();

        // Copying a fixed number needs no loop to mispredict. The next step overwrites the extra ones.
        if count <= Self::SPARE_SLOTS && reductions.len() >= Self::SPARE_SLOTS {
            buffer[..Self::SPARE_SLOTS].copy_from_slice(&reductions[..Self::SPARE_SLOTS]);
        } else {
            for (slot, &reduction) in buffer.iter_mut().zip(&reductions[..count]) {
                *slot = reduction;
            }
        }
    }

    /// Fills a cell, by making the textbook's moves on a copy of its fragment. `None` at an error, or
    /// past a limit.
    pub(super) fn work_out(&mut self, row: Row, symbol: Symbol) -> Option<()> {
        let mut states = self.fragments[row as usize / self.width].clone();
        let first_reduction = self.reductions.len();
        let outcome = match symbol {
            Symbol::Terminal(lookahead) => self.reduce_and_shift(states, lookahead)?,
            Symbol::Nonterminal(_) => {
                states.push(self.table.next(*states.last()?, symbol)?);
                self.moved_to(states)?
            }
        };

        let cell = self.cell(row, symbol);
        self.cells[cell] = Some(Step {
            reduction_count: (self.reductions.len() - first_reduction) as u32,
            first_reduction: first_reduction as u32,
            outcome,
        });
        Some(())
    }

    fn reduce_and_shift(
        &mut self,
        mut states: Vec<StateId>,
        lookahead: Terminal,
    ) -> Option<Outcome> {
        let grammar = self.table.grammar();
        for _ in 0..MOST_REDUCTIONS {
            let top = *states.last()?;
            let chosen = self.table.choose(Some(top), lookahead);
            match chosen {
                Move::Apply(id) => {
                    self.reductions.push(id);

                    // `cut.rs` sees to it that no body is longer than the fragment.
                    let production = grammar.production(id);
                    if production.body.len() == states.len() {
                        return Some(Outcome::UsedUp(production.head));
                    }
                    self.table.make(chosen, &mut states, lookahead);
                }

                // A grammar that shifts its end marker is rare, and is left to the textbook loop.
                Move::Consume if lookahead == grammar.end() => return None,
                Move::Consume => {
                    self.table.make(chosen, &mut states, lookahead);
                    return self.moved_to(states);
                }
                Move::Accept => return Some(Outcome::Accepted(top)),
                Move::Reject => return None,
            }
        }
        None
    }

    /// The outcome of a step that leaves these `states`, which make one fragment or two.
    fn moved_to(&mut self, mut states: Vec<StateId>) -> Option<Outcome> {
        let upper_states = match place_to_cut(self.table, &states) {
            Some(place) => states.split_off(place),
            None => std::mem::take(&mut states),
        };
        let is_cut = !states.is_empty();
        let upper = self.row_of(upper_states)?;
        let lower = if is_cut { self.row_of(states)? } else { upper };
        Some(Outcome::Moved(Moved {
            is_cut,
            lower,
            upper,
        }))
    }

    /// The row of a fragment, added if it is new. `None` if the table would be too large.
    pub(super) fn row_of(&mut self, fragment: Vec<StateId>) -> Option<Row> {
        if fragment.len() > LONGEST_FRAGMENT {
            return None;
        }

        // `insert_full` gives the fragment's place in the set, whether or not it was there already.
        let (number, _) = self.fragments.insert_full(fragment);
        let size = self.fragments.len() * self.width;
        if size > MOST_STEPS {
            return None;
        }
        self.cells.resize(size, None);
        Some((number * self.width) as Row)
    }
}
