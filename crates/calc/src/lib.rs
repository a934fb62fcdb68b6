//! The calculator language, written by hand.
//!
//! A generator is not the only way to make a front end, and most production compilers use none.
//! `adhoc.rs` is a scanner and `descent.rs` a parser of the kind that they have. Every parser of the
//! calculator, these and the generated ones, builds the same [`Ast`].
//!
//! ```
//! use frontend_calc::{parse, scan};
//!
//! let text = "x := 10 - 4 - 3";
//! let tokens: Vec<_> = scan(text).filter(|token| !token.kind.is_skipped()).collect();
//! let ast = parse(&tokens).unwrap();
//! assert_eq!(ast.to_lists(text), "(assign x (- (- 10 4) 3))\n");
//! ```

mod adhoc;
mod ast;
mod descent;
/// The calculator's direct-coded scanner, as `frontend generate scanner calc` writes it.
#[rustfmt::skip]
pub mod direct;
mod from_tree;
mod kind;

pub use adhoc::scan;
pub use ast::{Ast, Expression, ExpressionId, Operator, Part, Statement};
pub use descent::{MAX_DEPTH, parse};
pub use kind::Kind;

/// Why a parser that is compiled in, and not driven by a table, built no tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// The syntax errors, in order. There is at least one.
    Syntax(Vec<Mistake>),
    /// The parenthesis at this place in the list of tokens is nested deeper than [`MAX_DEPTH`].
    TooDeep(usize),
}

/// A token that cannot come where it does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    /// Its place in the list of tokens. The list's length stands for the end of the input.
    pub at: usize,
    /// What could have come there, as the grammar spells it.
    pub expected: Vec<String>,
}
