//! The arguments of `frontend tokens`, and the request that they make.

use clap::Args;
use frontend_workbench::Failure;
use frontend_workbench::request::{self, Listing, Request, ScannerName};

use super::shared::{LanguageArgs, programs};
use crate::values::word;

#[derive(Debug, Args)]
pub(crate) struct TokensArgs {
    /// The program, or - for standard input. Its extension tells its language, or else it is calc
    #[arg(required_unless_present = "text")]
    pub(crate) file: Option<String>,
    /// The program itself, in place of a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) text: Option<String>,
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
    /// Which build of the scanner to run
    #[arg(long, default_value = "fast", ignore_case = true, value_parser = word::<ScannerName>())]
    pub(crate) scanner: ScannerName,
    /// Show each move of the table driver, each back-up, and why each rule won
    #[arg(long, conflicts_with = "count")]
    pub(crate) trace: bool,
    /// List skipped tokens too
    #[arg(long)]
    pub(crate) all: bool,
    /// Give only a total for each kind
    #[arg(long)]
    pub(crate) count: bool,
}

pub(crate) fn request(args: &TokensArgs) -> Result<Request, Failure> {
    Ok(Request::Tokens(request::Tokens {
        languages: args.language.languages.clone(),
        program: programs(
            args.file.as_slice(),
            args.text.as_ref(),
            &args.language.languages,
        )?
        .remove(0),
        scanner: args.scanner,
        with_skipped: args.all,
        listing: if args.trace {
            Listing::Trace
        } else if args.count {
            Listing::Counts
        } else {
            Listing::default()
        },
    }))
}
