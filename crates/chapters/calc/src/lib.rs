//! The calculator language, written by hand.
//!
//! A generator is not the only way to make a front end, and most production compilers use none.
//! Their scanners and parsers are written by hand, like the ones here. Read the files in this order:
//!
//! 1. `kind.rs` lists the kinds of token.
//! 2. `adhoc.rs` is the scanner, from text to tokens.
//! 3. `ast.rs` is the abstract syntax tree, and prints it.
//! 4. `descent.rs` is the parser, from tokens to that tree.
//! 5. `from_tree.rs` gets the same tree from the parse tree of a table-driven parser.
//! 6. `fast.rs` gets it sooner than any of those, by operator precedence.
//!
//! So every parser of the calculator, hand-written or generated, builds the same [`Ast`].
//! `direct.rs` is not written by hand. It is a generated scanner, to compare with `adhoc.rs`.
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
mod fast;
mod from_tree;
mod kind;

pub use adhoc::scan;
pub use ast::{Ast, Expression, ExpressionId, Operator, Part, Statement};
pub use descent::{MAX_DEPTH, parse};
pub use fast::parse_fast;
pub use kind::Kind;

/// Why the recursive-descent parser, or one that LALRPOP generated, built no tree.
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
