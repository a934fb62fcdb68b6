//! What `generate` can be asked.

use crate::request::{GrammarInput, Word};

/// Write a scanner or a parser as source code.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Generate {
    /// The grammar.
    pub grammar: GrammarInput,
    /// What to write.
    pub product: Product,
}

/// Source code that can be generated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Product {
    /// A direct-coded scanner, in Rust.
    #[default]
    Scanner,
    /// A recursive-descent parser with its scanner, in Rust.
    Parser,
    /// A grammar for LALRPOP.
    Lalrpop,
}

impl Word for Product {
    const WORDS: &[(&str, Self)] = &[
        ("scanner", Self::Scanner),
        ("parser", Self::Parser),
        ("lalrpop", Self::Lalrpop),
    ];
}
