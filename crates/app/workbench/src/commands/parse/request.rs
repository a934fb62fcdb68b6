//! What `parse` can be asked.

use frontend_cfg::Order;
use frontend_check::Class;
use strum::{IntoStaticStr, VariantArray};

use crate::request::{Derived, Input, Word};

/// Parse programs.
#[derive(Clone, Debug, Default)]
pub struct Parse {
    /// The programs.
    pub programs: Vec<Input>,
    /// A bundled language or a file, or a scanner and a grammar. With none, the extension tells.
    pub languages: Vec<String>,
    /// Which parser to run. With none, the first that the grammar allows.
    pub parser: Option<ParserName>,
    /// Whether to use a table despite its conflicts, as yacc does.
    pub resolve: bool,
    /// What to show of each parse.
    pub show: Show,
    /// Which derivation to show. With none, the one that the parser finds.
    pub order: Option<Order>,
    /// Steps of the trace at which there is a conflict, each with the move to make there. Both count from 1.
    pub choices: Vec<(usize, usize)>,
}

/// A parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum ParserName {
    /// Top-down, by the LL(1) table.
    Ll1,
    /// Recursive descent, written by hand for the calculator.
    Descent,
    /// Made by LALRPOP.
    Lalrpop,
    /// Bottom-up, by the LR(0) table.
    Lr0,
    /// By the SLR(1) table.
    Slr,
    /// By the LALR(1) table.
    Lalr,
    /// By the canonical LR(1) table.
    Lr1,
    /// Earley's, which takes any grammar.
    Earley,
    /// Top-down, giving each doubt to the earlier alternative, for ANTLR's grammars.
    Ordered,
}

impl Derived for ParserName {}

impl ParserName {
    /// The class of its table, if it is driven by one.
    pub(crate) fn class(self) -> Option<Class> {
        Class::named(self.word())
    }
}

/// What to show of a parse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Show {
    /// The parse tree.
    #[default]
    Tree,
    /// The abstract syntax tree.
    Ast,
    /// The parser's stack and move at each step.
    Trace,
    /// The derivation.
    Derivation,
    /// Only whether the program is accepted.
    None,
}

impl Derived for Show {}
