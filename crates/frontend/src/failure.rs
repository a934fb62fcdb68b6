//! The reasons for exit status 2.

use std::io;

use frontend_notation::Remark;
use frontend_render::RenderError;
use frontend_token::{Diagnostic, LimitExceeded, Source};

/// The job could not be done.
#[derive(Debug)]
pub(crate) enum Failure {
    /// Something to tell the user, about a source that may be nameless and empty.
    Refused(Box<(Source, Diagnostic)>),
    /// The result could not be written.
    Output(io::Error),
}

impl Failure {
    pub(crate) fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::about(&Source::new("", ""), Diagnostic::error(message).with_help(help))
    }

    pub(crate) fn about(source: &Source, diagnostic: Diagnostic) -> Self {
        Self::Refused(Box::new((source.clone(), diagnostic)))
    }

    /// `what` needs more than a limit allows.
    pub(crate) fn limit(what: &str, limit: LimitExceeded) -> Self {
        Self::new(format!("{what} needs {limit}"), limit_help(limit))
    }
}

pub(crate) fn limit_help(limit: LimitExceeded) -> &'static str {
    let follows_states =
        ["states", "LR items", "subset construction"].iter().any(|unit| limit.unit.ends_with(unit));
    if follows_states {
        "raise the limit with `--max-states N`"
    } else {
        "this limit is fixed; try a smaller job"
    }
}

impl From<Remark> for Failure {
    fn from(remark: Remark) -> Self {
        Self::about(&remark.source, remark.diagnostic)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<RenderError> for Failure {
    fn from(error: RenderError) -> Self {
        match error {
            RenderError::Io(error) => error.into(),
            RenderError::TooLarge(why) => Self::new(
                why,
                "use `--format text` for the table or outline, or `--format dot` to draw it anyway",
            ),
            other => Self::new(
                other.to_string(),
                "dot and svg suit automata, LR tables and parse trees; try `--format text`",
            ),
        }
    }
}
