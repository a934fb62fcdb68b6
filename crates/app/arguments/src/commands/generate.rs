//! The arguments of `frontend generate`, and the request that they make.

use clap::Args;
use frontend_workbench::request::{self, Product, Request};

use super::shared::GrammarArgs;
use crate::values::described_word;

/// What `--help` says of each product.
const PRODUCTS: &[&str] = &[
    "A direct-coded scanner, in Rust",
    "A parser with its scanner, in Rust: recursive descent if the grammar is LL(1), or else LR",
    "A grammar for LALRPOP",
];

#[derive(Debug, Args)]
pub(crate) struct GenerateArgs {
    /// What to write
    #[arg(ignore_case = true, value_parser = described_word::<Product>(PRODUCTS))]
    pub(crate) what: Product,
    #[command(flatten)]
    pub(crate) grammar: GrammarArgs,
}

pub(crate) fn request(args: &GenerateArgs) -> Request {
    Request::Generate(request::Generate {
        grammar: args.grammar.input(),
        product: args.what,
    })
}
