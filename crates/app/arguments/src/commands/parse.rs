//! The arguments of `frontend parse`, and the request that they make.

use clap::Args;
use frontend_workbench::Failure;
use frontend_workbench::request::{self, Order, ParserName, Request, Show};

use super::shared::{LanguageArgs, programs};
use crate::values::word;

#[derive(Debug, Args)]
pub(crate) struct ParseArgs {
    /// The programs, or - for standard input. An extension tells the language, or else it is calc
    #[arg(value_name = "FILE", required_unless_present_any = ["text", "form"])]
    pub(crate) files: Vec<String>,
    /// The program itself, in place of a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) text: Option<String>,
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
    /// Parse a string of terminals and nonterminals, and show its phrases and its handle
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true, conflicts_with_all = ["files", "text", "parser", "resolve", "show", "order"])]
    pub(crate) form: Option<String>,
    /// Which parser to run [default: the first of ll1, lalr, lr1 and earley that the grammar
    /// allows; for ANTLR's, ordered before lr1]
    #[arg(long, ignore_case = true, value_parser = word::<ParserName>())]
    pub(crate) parser: Option<ParserName>,
    /// Use an LL(1) or LR table despite its conflicts, resolving them as yacc does
    #[arg(long)]
    pub(crate) resolve: bool,
    /// With --resolve, make move M of the cell at step N of the trace. Move 1 is the usual one
    #[arg(long, value_name = "N:M", value_delimiter = ',', requires = "resolve", conflicts_with = "form", value_parser = step_and_move)]
    pub(crate) choose: Vec<(usize, usize)>,
    /// What to print
    #[arg(long, default_value = "tree", ignore_case = true, value_parser = word::<Show>())]
    pub(crate) show: Show,
    /// Which derivation to show [default: leftmost, or rightmost for an LR parser]
    #[arg(long, ignore_case = true, value_parser = word::<Order>())]
    pub(crate) order: Option<Order>,
}

pub(crate) fn request(args: &ParseArgs) -> Result<Request, Failure> {
    if let Some(form) = &args.form {
        let mut request = request::Form::default();
        request.form.clone_from(form);
        request.languages.clone_from(&args.language.languages);
        return Ok(Request::Form(request));
    }

    Ok(Request::Parse(request::Parse {
        languages: args.language.languages.clone(),
        programs: programs(&args.files, args.text.as_ref(), &args.language.languages)?,
        parser: args.parser,
        resolve: args.resolve,
        show: args.show,
        order: args.order,
        choices: args.choose.clone(),
    }))
}

fn step_and_move(text: &str) -> Result<(usize, usize), &'static str> {
    let numbers = text
        .split_once(':')
        .map(|(step, choice)| (step.parse(), choice.parse()));
    match numbers {
        Some((Ok(step), Ok(choice))) => Ok((step, choice)),
        _ => Err("give a step and a move, as in 7:2"),
    }
}
