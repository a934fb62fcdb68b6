//! What every reader hands back.

use std::collections::HashSet;

use frontend_token::{Diagnostic, Span};

use crate::tree_hints::Wish;
use crate::vocabulary::{Lexical, Syntactic};

/// What a reader makes of a file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Contents {
    pub(crate) lexical: Lexical,
    pub(crate) syntactic: Option<Syntactic>,
    pub(crate) extensions: Vec<String>,
    /// The directives of a `.bnf` file that describe its tokens.
    pub(crate) token_lines: Vec<String>,
    /// Its `%ast` directives.
    pub(crate) wishes: Vec<Wish>,
    /// The stretches of the file that are no part of the language, and what each was taken for.
    pub(crate) left_out: Vec<(Span, &'static str)>,
    /// Its comments, if it is a `.bnf` file or pasted text.
    pub(crate) comments: Vec<Span>,
    /// The nonterminals that were made for the repeats and groups of EBNF.
    pub(crate) helpers: HashSet<String>,
    /// The names of other grammars that it takes its tokens from.
    pub(crate) needs: Vec<String>,
    /// Whether it was read as an ANTLR file.
    pub(crate) is_antlr: bool,
    /// Whether it is a `.bnf` file or pasted text.
    pub(crate) is_pasted: bool,
    /// Warnings that leave no doubt about how the file was read.
    pub(crate) warnings: Vec<Diagnostic>,
}

impl Contents {
    /// A grammar that comes with no scanner, so that each token matches its own name.
    pub(crate) fn of_grammar(syntactic: Syntactic) -> Self {
        Self {
            lexical: Lexical::implied_by(&syntactic),
            syntactic: Some(syntactic),
            ..Self::default()
        }
    }
}
