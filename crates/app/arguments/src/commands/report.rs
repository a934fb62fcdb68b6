//! The arguments of `frontend report`, and the request that they make.

use clap::Args;
use frontend_workbench::request::{self, GrammarInput, Input, Request};

use super::shared::LanguageArgs;

#[derive(Debug, Args)]
pub(crate) struct ReportArgs {
    /// A bundled language, a grammar's file, a program in a known language, or - for standard input
    #[arg(required_unless_present_any = ["text", "languages"])]
    pub(crate) grammar: Option<String>,
    /// A program to step through
    pub(crate) file: Option<String>,
    /// The program itself or, if no language is named, the grammar itself
    #[arg(
        short = 'e',
        value_name = "TEXT",
        allow_hyphen_values = true,
        conflicts_with = "file"
    )]
    pub(crate) text: Option<String>,
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
    /// Step through the LL(1) and LR tables despite their conflicts
    #[arg(long)]
    pub(crate) resolve: bool,
    /// Write the page again whenever a file is saved. A browser that has it open follows
    #[arg(long)]
    pub(crate) watch: bool,
}

pub(crate) fn request(args: &ReportArgs) -> Request {
    let mut input = args.grammar.clone().map(Input::File);
    let mut program = args.file.clone().map(Input::File);
    let languages = args.language.languages.clone();

    // `-e` gives the program, unless nothing else gives a language.
    let text = args.text.clone().map(Input::Text);
    if input.is_none() && languages.is_empty() {
        input = text;
    } else if program.is_none() {
        program = text;
    }
    Request::Report(request::Report {
        grammar: GrammarInput { input, languages },
        program,
        resolve: args.resolve,
        follows_changes: args.watch,
    })
}
