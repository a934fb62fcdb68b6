//! The cells of an LL(1) table: what each should hold.

use frontend_cfg::{Grammar, Nonterminal, Terminal};
use frontend_ll1::Table;
use frontend_sets::Sets;
use frontend_token::LimitExceeded;

use crate::paper::Symbols;

pub(in crate::kinds) type Cell = (Nonterminal, Terminal);

/// A grammar's LL(1) table.
pub(in crate::kinds) struct Cells {
    pub(in crate::kinds) symbols: Symbols,
    pub(in crate::kinds) sets: Sets,
    pub(super) table: Table,
}

impl Cells {
    pub(in crate::kinds) fn new(grammar: Grammar) -> Result<Self, LimitExceeded> {
        let sets = Sets::new(&grammar)?;
        Ok(Self {
            table: Table::new(&grammar, &sets),
            symbols: Symbols::new(grammar),
            sets,
        })
    }

    pub(super) fn grammar(&self) -> &Grammar {
        &self.symbols.grammar
    }

    pub(in crate::kinds) fn name(&self, (head, lookahead): Cell) -> String {
        format!(
            "M[{}, {}]",
            self.grammar().spell(head),
            self.grammar().spell(lookahead)
        )
    }

    /// What the cell should hold, if anything.
    pub(in crate::kinds) fn expected(&self, (head, lookahead): Cell) -> Option<String> {
        let shown: Vec<String> = self
            .table
            .cell(head, lookahead)
            .map(|id| self.grammar().show(id))
            .collect();
        (!shown.is_empty()).then(|| shown.join(" / "))
    }
}
