//! From calculator text to its abstract syntax tree. Every contestant does all of that.

use anyhow::Result;
use frontend_calc::{Ast, Kind};
use frontend_oracle::{Calc, Oracle};
use frontend_token::{Span, Token};

use crate::inputs::{bundled, programs};
use crate::lalrpop;
use crate::race::{Contestant, print_standings, race, tree_builder};
use crate::settings::Settings;

pub(crate) fn run(settings: &Settings, calculator: &str) -> Result<()> {
    let (_, scanner) = bundled("calc")?;
    let mut kinds = Vec::new();
    for (_, kind) in scanner.rules().kinds() {
        kinds.push(Kind::named(kind.name()).unwrap_or(Kind::Unexpected));
    }
    let ours = |text: &String| {
        frontend_calc::parse_fast(scanner.kept_tokens(text).map(|token| Token {
            kind: kinds[token.kind.index()],
            span: token.span,
        }))
    };

    let texts = programs(calculator);
    let contestants = vec![
        contestant("our scanner, and operator precedence", &texts, ours),
        contestant("logos, and LALRPOP's table", &texts, |text| {
            lalrpop::by_table(by_logos(text))
        }),
        contestant("logos, and LALRPOP's recursive ascent", &texts, |text| {
            lalrpop::by_ascent(by_logos(text))
        }),
    ];
    let megabytes = calculator.len() as f64 / 1e6;
    let title = format!("{megabytes:.0} MB of text to a tree");
    print_standings(
        &title,
        "MB/s",
        megabytes,
        &race(settings.rounds, contestants)?,
    );
    Ok(())
}

fn contestant<'a>(
    name: &'static str,
    texts: &'a [String],
    parse: impl Fn(&String) -> Option<Ast> + 'a,
) -> Contestant<'a> {
    tree_builder(name, texts, parse, |ast, text| ast.to_lists(text))
}

/// Logos's own loop, with the kinds that the parsers know.
fn by_logos(text: &str) -> impl Iterator<Item = Token<Kind>> {
    logos_tokens::<Calc>(text).map(|token| Token {
        kind: match token.kind {
            Calc::Assign => Kind::Assign,
            Calc::Plus => Kind::Plus,
            Calc::Minus => Kind::Minus,
            Calc::Times => Kind::Times,
            Calc::Div => Kind::Div,
            Calc::LeftParen => Kind::LeftParen,
            Calc::RightParen => Kind::RightParen,
            Calc::Id => Kind::Id,
            Calc::Number => Kind::Number,
            Calc::Read => Kind::Read,
            Calc::Write => Kind::Write,
            _ => Kind::Unexpected,
        },
        span: token.span,
    })
}

fn logos_tokens<Kind: Oracle>(text: &str) -> impl Iterator<Item = Token<Kind>> {
    Kind::lexer(text).spanned().map(|(kind, range)| Token {
        kind: kind.unwrap_or(Kind::UNEXPECTED),
        span: Span::new(range.start, range.end),
    })
}
