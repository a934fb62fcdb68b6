//! The arguments of `frontend transform`, and the request that they make.

use clap::Args;
use frontend_workbench::request::{self, Request, Transformation};

use super::shared::GrammarArgs;
use crate::values::described_word;

/// What `--help` says of each step.
const STEPS: &[&str] = &[
    "Remove left recursion: direct, indirect and hidden",
    "Left-factor",
    "Remove useless symbols",
    "Remove ε productions",
    "Remove unit productions",
    "Give Chomsky normal form",
    "Give each level of precedence a nonterminal",
];

#[derive(Debug, Args)]
pub(crate) struct TransformArgs {
    #[command(flatten)]
    pub(crate) grammar: GrammarArgs,
    /// The steps to take, in order [default: precedence,left-recursion,factor, with substitution if that gives LL(1)]
    #[arg(long, value_name = "STEPS", value_delimiter = ',', ignore_case = true, value_parser = described_word::<Transformation>(STEPS))]
    pub(crate) apply: Vec<Transformation>,
}

pub(crate) fn request(args: &TransformArgs) -> Request {
    Request::Transform(request::Transform {
        grammar: args.grammar.input(),
        steps: args.apply.clone(),
    })
}
