//! What every reader hands back.

use frontend_token::{Diagnostic, Span};

use crate::vocabulary::{Lexical, Syntactic};

/// What a reader makes of a file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Contents {
    pub(crate) lexical: Lexical,
    pub(crate) syntactic: Option<Syntactic>,
    pub(crate) extensions: Vec<String>,
    /// The directives of a `.bnf` file that describe its tokens.
    pub(crate) token_lines: Vec<String>,
    /// The stretches of the file that are no part of the language, and what each was taken for.
    pub(crate) left_out: Vec<(Span, &'static str)>,
    /// Warnings that leave no doubt about how the file was read.
    pub(crate) warnings: Vec<Diagnostic>,
}
