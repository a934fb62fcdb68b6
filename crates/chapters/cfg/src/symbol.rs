//! Symbols and productions are known by their numbers. The grammar keeps their names.
//!
//! The macro `id_type!` wraps a number in a type of its own, so that a terminal cannot be used where
//! a nonterminal is meant. `new` makes one from its number, and `index` gives the number back.

use frontend_token::id_type;

id_type! {
    /// A symbol that stands for a token.
    pub struct Terminal;
}

id_type! {
    /// A symbol that productions rewrite.
    pub struct Nonterminal;
}

id_type! {
    /// A production, by its place in the grammar.
    pub struct ProductionId;
}

/// What the body of a production is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Terminal(Terminal),
    /// A nonterminal.
    Nonterminal(Nonterminal),
}

impl Symbol {
    /// The terminal, if it is one.
    pub fn as_terminal(self) -> Option<Terminal> {
        match self {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        }
    }

    /// The nonterminal, if it is one.
    pub fn as_nonterminal(self) -> Option<Nonterminal> {
        match self {
            Symbol::Terminal(_) => None,
            Symbol::Nonterminal(nonterminal) => Some(nonterminal),
        }
    }
}

impl From<Terminal> for Symbol {
    fn from(terminal: Terminal) -> Self {
        Symbol::Terminal(terminal)
    }
}

impl From<Nonterminal> for Symbol {
    fn from(nonterminal: Nonterminal) -> Self {
        Symbol::Nonterminal(nonterminal)
    }
}
