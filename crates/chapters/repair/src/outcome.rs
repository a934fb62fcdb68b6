//! Syntax errors and their repairs, as data.

use frontend_cfg::Terminal;
use frontend_token::LimitExceeded;
use thiserror::Error;

/// Why a sentence has no tree.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub enum ParseError {
    /// It is not in the language. The errors are in order, and there is at least one.
    #[error("the input has {} syntax error(s)", .0.len())]
    Syntax(Vec<SyntaxError>),
    /// The parser gave up.
    #[error("parsing takes {0}")]
    Limit(#[from] LimitExceeded),
}

/// A token that cannot come where it does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// Its place in the sentence. The sentence's length stands for the end of the input.
    pub at: usize,
    /// The terminals that could have come there.
    pub expected: Vec<Terminal>,
    /// How the parser went on.
    pub recovery: Recovery,
}

impl SyntaxError {
    /// An error at the token `at`.
    pub fn new(at: usize, expected: Vec<Terminal>, recovery: Recovery) -> Self {
        Self {
            at,
            expected,
            recovery,
        }
    }
}

/// How a parser went on after a [`SyntaxError`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Recovery {
    /// It acted as if the input had been edited.
    Repaired(Repair),
    /// It dropped tokens until it could go on, or came to the end.
    Skipped,
    /// It did not, so there may be more errors.
    Stopped,
}

/// An edit to a sentence: some tokens out, and some terminals in their place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    /// The places of the tokens to delete. If it is empty, it still tells where to insert.
    pub delete: std::ops::Range<usize>,
    /// What to insert.
    pub insert: Vec<Terminal>,
}
