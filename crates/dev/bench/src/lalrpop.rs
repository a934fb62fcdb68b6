//! LALRPOP's two kinds of parser for the calculator. `build.rs` generates them.

use frontend_calc::{Ast, Kind};
use frontend_token::Token;
use lalrpop_util::lalrpop_mod;

lalrpop_mod!(
    #[allow(unreachable_pub, unused, clippy::all)]
    table_driven
);
lalrpop_mod!(
    #[allow(unreachable_pub, unused, clippy::all)]
    recursive_ascent
);

pub(crate) fn by_table(tokens: impl Iterator<Item = Token<Kind>>) -> Option<Ast> {
    let mut ast = Ast::default();
    let parser = table_driven::ProgramParser::new();
    parser.parse(&mut ast, located(tokens)).ok()?;
    Some(ast)
}

pub(crate) fn by_ascent(tokens: impl Iterator<Item = Token<Kind>>) -> Option<Ast> {
    let mut ast = Ast::default();
    let parser = recursive_ascent::ProgramParser::new();
    parser.parse(&mut ast, located(tokens)).ok()?;
    Some(ast)
}

/// Each token with its place in the list and the next place, as LALRPOP wants it.
fn located(
    tokens: impl Iterator<Item = Token<Kind>>,
) -> impl Iterator<Item = (usize, Token<Kind>, usize)> {
    (0..).zip(tokens).map(|(at, token)| (at, token, at + 1))
}
