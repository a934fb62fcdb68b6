//! The arguments of `frontend first-follow`, and the request that they make.

use clap::Args;
use frontend_workbench::Failure;
use frontend_workbench::request::{self, Convention, Request, SetsQuestion};

use super::shared::GrammarArgs;
use crate::values::{CONVENTIONS, described_word};

#[derive(Debug, Args)]
pub(crate) struct FirstFollowArgs {
    #[command(flatten)]
    pub(crate) grammar: GrammarArgs,
    /// Show each round of the computation, and what it added
    #[arg(long, conflicts_with_all = ["why", "k"])]
    pub(crate) steps: bool,
    /// With --steps, tabulate all the sets after each round, as books and exams do
    #[arg(long, requires = "steps", conflicts_with_all = ["why", "k", "of"])]
    pub(crate) textbook: bool,
    /// Say why a terminal is or is not in a set: 'FIRST(A) a', 'FOLLOW(B) c', 'PREDICT(3) a',
    /// 'nullable(A)'. With --of, give just a terminal, or nothing for every member
    #[arg(long, value_name = "QUESTION", conflicts_with = "k", num_args = 0..=1, default_missing_value = "")]
    pub(crate) why: Option<String>,
    /// Find FIRST of a string of symbols, such as 'A B c'
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true, conflicts_with_all = ["steps", "k"])]
    pub(crate) of: Option<String>,
    /// Find the sets for N tokens of lookahead
    #[arg(short, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    pub(crate) k: Option<u8>,
    /// Where to show that a nonterminal derives ε
    #[arg(long, default_value = "dragon", ignore_case = true, value_parser = described_word::<Convention>(CONVENTIONS))]
    pub(crate) convention: Convention,
}

pub(crate) fn request(args: &FirstFollowArgs) -> Result<Request, Failure> {
    let shows_no_first_set =
        args.k.is_some_and(|k| k > 1) || args.why.is_some() && args.of.is_none();
    if args.convention == Convention::Separate && shows_no_first_set {
        let message =
            "`--convention scott` is about the table of FIRST sets, which is not shown here";
        return Err(Failure::new(message, "leave it out"));
    }

    Ok(Request::FirstFollow(request::FirstFollow {
        grammar: args.grammar.input(),
        convention: Some(args.convention),
        question: match (&args.why, args.k) {
            _ if let Some(string) = args.of.clone() => SetsQuestion::FirstOf {
                string,
                why: args.why.clone(),
            },
            (Some(question), _) => SetsQuestion::Why(question.clone()),
            (_, Some(k)) => SetsQuestion::Lookahead(k.into()),
            _ if args.textbook => SetsQuestion::Rounds,
            _ if args.steps => SetsQuestion::Steps,
            _ => SetsQuestion::Sets,
        },
    }))
}
