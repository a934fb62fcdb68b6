//! A state of an LR automaton, which is also a row of the table.

use frontend_cfg::{Nonterminal, ProductionId, Symbol};
use frontend_sets::TerminalSet;

use crate::Item;
use crate::item::Items;

frontend_token::id_type! {
    /// A state of an LR automaton. State 0 is the start.
    pub struct StateId;
}

/// A limit on states. LALR(1) tables of real languages have a few thousand.
pub(crate) const DEFAULT_MAX_STATES: usize = 100_000;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct State {
    /// The rest of its items can be found again from these, so they are not kept.
    pub(crate) kernel: Items,
    /// Shifts and gotos, sorted by symbol.
    pub(crate) moves: Vec<(Symbol, StateId)>,
    /// The completed productions in order, each with the lookaheads that call for it.
    pub(crate) reductions: Vec<(ProductionId, TerminalSet)>,
    /// The completed goal items. With one, the state accepts on the end marker.
    pub(crate) goals: Vec<Item>,
}

impl State {
    /// Where the shift or the goto on `symbol` leads.
    #[inline]
    pub(crate) fn next(&self, symbol: Symbol) -> Option<StateId> {
        let place = self
            .moves
            .binary_search_by_key(&symbol, |&(symbol, _)| symbol)
            .ok()?;
        let (_, target) = self.moves[place];
        Some(target)
    }

    /// Its moves on nonterminals. They are sorted after the shifts.
    pub(crate) fn gotos(&self) -> impl Iterator<Item = (Nonterminal, StateId)> {
        let is_shift = |(symbol, _): &(Symbol, StateId)| symbol.as_terminal().is_some();
        let gotos = self.moves[self.moves.partition_point(is_shift)..].iter();
        gotos.filter_map(|&(symbol, target)| Some((symbol.as_nonterminal()?, target)))
    }

    /// The terminals that it shifts.
    pub(crate) fn shifted_terminals(&self) -> TerminalSet {
        self.moves
            .iter()
            .filter_map(|&(symbol, _)| symbol.as_terminal())
            .collect()
    }
}
