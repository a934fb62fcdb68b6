//! What every reader hands back.

use frontend_token::Span;

use crate::vocabulary::{Lexical, Syntactic};

/// What a reader makes of a file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Contents {
    pub(crate) lexical: Lexical,
    pub(crate) syntactic: Option<Syntactic>,
    pub(crate) extensions: Vec<String>,
    /// The lines of a `.bnf` file that describe tokens.
    pub(crate) token_lines: Vec<Span>,
}
