//! The arguments of `frontend grade`, and the request that they make.

use clap::Args;
use frontend_workbench::request::{self, Convention, Request};

use crate::values::{CONVENTIONS, described_word};

#[derive(Debug, Args)]
pub(crate) struct GradeArgs {
    /// The teacher's questions: a worksheet, a quiz, a grammar, or - for standard input
    pub(crate) sheet: String,
    /// A file for each student [default: the answers in the sheet's own file]
    pub(crate) answers: Vec<String>,
    /// Say only how each answer was read. This needs no key, so it suits the students' copy
    #[arg(long)]
    pub(crate) no_marks: bool,
    /// Where the course shows that a nonterminal derives ε
    #[arg(long, default_value = "dragon", ignore_case = true, value_parser = described_word::<Convention>(CONVENTIONS))]
    pub(crate) convention: Convention,
}

pub(crate) fn request(args: &GradeArgs) -> Request {
    Request::Grade(request::Grade {
        sheet: args.sheet.clone(),
        answers: args.answers.clone(),
        gives_no_marks: args.no_marks,
        convention: Some(args.convention),
    })
}
