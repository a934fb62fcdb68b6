//! The finished sets.

use frontend_cfg::{Nonterminal, ProductionId, Symbol};

use crate::TerminalSet;

/// Nullable, FIRST, FOLLOW and PREDICT for one grammar. [`Sets::new`] computes them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sets {
    pub(crate) nullable: Vec<bool>,
    pub(crate) first: Vec<TerminalSet>,
    pub(crate) follow: Vec<TerminalSet>,
    pub(crate) predict: Vec<TerminalSet>,
}

impl Sets {
    /// The most members that all the sets together may have. Sets can grow as the square of the
    /// grammar; PostgreSQL's have under a million.
    pub const MAX_MEMBERS: usize = 50_000_000;

    /// Whether the symbol derives ε.
    pub fn is_nullable(&self, symbol: impl Into<Symbol>) -> bool {
        match symbol.into() {
            Symbol::Terminal(_) => false,
            Symbol::Nonterminal(nonterminal) => self.nullable[nonterminal.index()],
        }
    }

    /// Whether all of `symbols` derive ε, as is so when there are none.
    pub fn are_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.is_nullable(symbol))
    }

    /// FIRST of a nonterminal.
    pub fn first(&self, nonterminal: Nonterminal) -> &TerminalSet {
        &self.first[nonterminal.index()]
    }

    /// FIRST of a string of symbols.
    pub fn first_of(&self, symbols: &[Symbol]) -> TerminalSet {
        let mut first = TerminalSet::new();
        for &symbol in self.leading(symbols) {
            match symbol {
                Symbol::Terminal(terminal) => first.insert(terminal),
                Symbol::Nonterminal(nonterminal) => {
                    first.insert_all(self.first(nonterminal));
                }
            }
        }
        first
    }

    /// The symbols that could come first: up to and including the first that is not nullable.
    pub fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        for (at, &symbol) in symbols.iter().enumerate() {
            if !self.is_nullable(symbol) {
                return &symbols[..=at];
            }
        }
        symbols
    }

    /// FOLLOW of a nonterminal.
    pub fn follow(&self, nonterminal: Nonterminal) -> &TerminalSet {
        &self.follow[nonterminal.index()]
    }

    /// PREDICT of a production.
    pub fn predict(&self, production: ProductionId) -> &TerminalSet {
        &self.predict[production.index()]
    }
}
