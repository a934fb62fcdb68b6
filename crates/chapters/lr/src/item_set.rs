//! A set of items, filed by the symbol after the dot.
//!
//! GOTO(I, X) looks for the items of I that have X after their dots. A state of a real grammar may have
//! a thousand items and hundreds of symbols, so the items are filed once, and not searched for each symbol.

use frontend_cfg::Symbol;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::augmented::Augmented;
use crate::item::Items;

pub(crate) struct ItemSet {
    by_next_symbol: IndexMap<Symbol, Items, FxBuildHasher>,
}

impl ItemSet {
    /// Completed items are left out, since no move is made from them.
    pub(crate) fn new(grammar: &Augmented, items: Items) -> Self {
        let mut by_next_symbol: IndexMap<Symbol, Items, FxBuildHasher> = IndexMap::default();
        for (item, lookaheads) in items {
            if let Some(&next) = grammar.rest(item).first() {
                by_next_symbol
                    .entry(next)
                    .or_default()
                    .push((item, lookaheads));
            }
        }
        Self { by_next_symbol }
    }

    /// The symbols that stand after a dot, in the order first met.
    pub(crate) fn next_symbols(&self) -> impl Iterator<Item = Symbol> {
        self.by_next_symbol.keys().copied()
    }

    /// The items that have `symbol` after their dots. It must be one of the `next_symbols`.
    pub(crate) fn waiting_for(&self, symbol: Symbol) -> &Items {
        &self.by_next_symbol[&symbol]
    }
}
