//! The arguments of `frontend equiv`, and the request that they make.

use clap::Args;
use frontend_workbench::Failure;
use frontend_workbench::request::{self, Request};

use crate::values::not_a_flag;

#[derive(Debug, Args)]
pub(crate) struct EquivArgs {
    /// The two regular expressions
    #[arg(value_name = "REGEX", allow_hyphen_values = true, value_parser = not_a_flag)]
    pub(crate) first: Option<String>,
    /// The second of them
    #[arg(value_name = "REGEX", allow_hyphen_values = true, value_parser = not_a_flag)]
    pub(crate) second: Option<String>,
    /// The file of an NFA or a DFA, in place of a regex. It may come twice
    #[arg(long, value_name = "FILE")]
    pub(crate) from: Vec<String>,
    /// Read a book's notation: + or ∪ is union, and [ ] . ? and \ are plain characters
    #[arg(long)]
    pub(crate) formal: bool,
    /// With --formal, the characters that Σ stands for [default: those that occur]
    #[arg(long, value_name = "CHARACTERS", requires = "formal")]
    pub(crate) alphabet: Option<String>,
}

pub(crate) fn request(args: &EquivArgs) -> Result<Request, Failure> {
    let count = args
        .first
        .iter()
        .chain(&args.second)
        .chain(&args.from)
        .count();
    if count != 2 {
        return Err(Failure::new(
            format!("`equiv` compares two things, and was given {count}"),
            "give two regexes, or put `--from FILE` in place of one or both",
        ));
    }

    Ok(Request::Equiv(request::Equiv {
        regexes: [&args.first, &args.second].map(|regex| regex.clone().unwrap_or_default()),
        from: args.from.clone(),
        is_formal: args.formal,
        alphabet: args.alphabet.clone(),
    }))
}
