//! The arguments of `frontend check`, and the request that they make.

use clap::Args;
use frontend_workbench::request::{self, Class, Request};

use super::shared::GrammarArgs;
use crate::values::word;

#[derive(Debug, Args)]
pub(crate) struct CheckArgs {
    #[command(flatten)]
    pub(crate) grammar: GrammarArgs,
    /// Explain this class's conflicts, and exit 1 if it has any
    #[arg(long, visible_alias = "parser", value_name = "CLASS", ignore_case = true, value_parser = word::<Class>())]
    pub(crate) require: Option<Class>,
    /// Print the grammar with the advice applied, as a .bnf file. Exit 0 if it then has no conflict
    /// in the LALR(1) table, or in the one that is required
    #[arg(long)]
    pub(crate) fix: bool,
    /// With --fix, cure only the cause that check lists with this number
    #[arg(long, value_name = "N", requires = "fix")]
    pub(crate) cause: Option<usize>,
    /// Check again whenever a file is saved
    #[arg(long)]
    pub(crate) watch: bool,
}

pub(crate) fn request(args: &CheckArgs) -> Request {
    Request::Check(request::Check {
        grammar: args.grammar.input(),
        required: args.require,
        fix: args.fix,
        cause: args.cause,
    })
}
