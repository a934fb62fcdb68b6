//! Why a job could not be done.

use std::fmt;

use frontend_notation::Remark;
use frontend_render::{RenderError, draw_diagnostic};
use frontend_token::{Diagnostic, Help, LimitExceeded, Source};

/// Something that stopped a job, with its place if it has one.
#[derive(Clone, Debug)]
pub struct Failure(Box<(Source, Diagnostic)>);

impl Failure {
    /// A failure that is about no place in a file. `help` says what to do.
    pub fn new(message: impl Into<String>, help: impl Into<Help>) -> Self {
        Self::about(
            &Source::new("", ""),
            Diagnostic::error(message).with_help(help),
        )
    }

    pub(crate) fn about(source: &Source, diagnostic: Diagnostic) -> Self {
        Self(Box::new((source.clone(), diagnostic)))
    }

    /// `what` needs more than a limit allows.
    pub(crate) fn limit(what: &str, limit: LimitExceeded) -> Self {
        Self::new(format!("{what} needs {limit}"), limit_help(limit))
    }

    /// The same failure, with other help.
    pub(crate) fn with_help(self, help: impl Into<Help>) -> Self {
        let (source, diagnostic) = *self.0;
        Self(Box::new((source, diagnostic.with_help(help))))
    }

    /// What went wrong.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.0.1
    }

    /// The text that it is about.
    pub(crate) fn source(&self) -> &Source {
        &self.0.0
    }

    /// The diagnostic as lines of text that quote its source.
    pub fn draw(&self, in_colour: bool) -> String {
        let (source, diagnostic) = &*self.0;
        draw_diagnostic(diagnostic, source, in_colour)
    }
}

pub(crate) fn limit_help(limit: LimitExceeded) -> &'static str {
    let follows_states = ["states", "LR items", "subset construction"]
        .iter()
        .any(|unit| limit.unit.ends_with(unit));
    if follows_states {
        "raise the limit with `--max-states N`"
    } else {
        "this limit is fixed; try a smaller job"
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.draw(false).trim_end())
    }
}

impl std::error::Error for Failure {}

/// These are written by hand, and not as `From`, to keep other crates' errors out of the interface.
impl Failure {
    pub(crate) fn of_reading(remark: Remark) -> Self {
        Self::about(&remark.source, remark.diagnostic)
    }

    pub(crate) fn of_drawing(error: RenderError) -> Self {
        let help = match error {
            RenderError::TooLarge(_) => {
                "use `--format text` for the table or outline, or `--format dot` to draw it anyway"
            }
            _ => "dot and svg suit automata, LR tables and parse trees; try `--format text`",
        };
        Self::new(error.to_string(), help)
    }
}
