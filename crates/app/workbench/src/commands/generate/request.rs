//! What `generate` can be asked.

use strum::{IntoStaticStr, VariantArray};

use crate::request::{Derived, GrammarInput};

/// Write a scanner or a parser as source code.
#[derive(Clone, Debug, Default)]
pub struct Generate {
    /// The grammar.
    pub grammar: GrammarInput,
    /// What to write.
    pub product: Product,
}

/// Source code that can be generated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Product {
    /// A direct-coded scanner, in Rust.
    #[default]
    Scanner,
    /// A recursive-descent parser with its scanner, in Rust.
    Parser,
    /// A grammar for LALRPOP.
    Lalrpop,
}

impl Derived for Product {}
