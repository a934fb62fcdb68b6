//! The arguments of `frontend table`, and the request that they make.

use clap::Args;
use frontend_workbench::request::{self, Class, Detail, Request};

use super::shared::GrammarArgs;
use crate::values::word;

#[derive(Debug, Args)]
pub(crate) struct TableArgs {
    #[command(flatten)]
    pub(crate) grammar: GrammarArgs,
    /// Which table to build [default: ll1, or lalr with --state]
    #[arg(long, ignore_case = true, value_parser = word::<Class>())]
    pub(crate) parser: Option<Class>,
    /// Show just LR state N, and a shortest way to reach it
    #[arg(long, value_name = "N", conflicts_with_all = ["states", "summary"])]
    pub(crate) state: Option<usize>,
    /// List the items of each LR state too
    #[arg(long, conflicts_with = "summary")]
    pub(crate) states: bool,
    /// With --parser lalr and --states, merge the LR(1) states that have one core, as books and
    /// exams do
    #[arg(long, requires = "states", conflicts_with_all = ["state", "summary"])]
    pub(crate) textbook: bool,
    /// Give only the counts
    #[arg(long)]
    pub(crate) summary: bool,
}

pub(crate) fn request(args: &TableArgs) -> Request {
    Request::Table(request::Table {
        grammar: args.grammar.input(),
        class: args.parser,
        detail: match args.state {
            Some(number) => Detail::State(number),
            None if args.textbook => Detail::MergedStates,
            None if args.states => Detail::States,
            None if args.summary => Detail::Summary,
            None => Detail::Table,
        },
    })
}
