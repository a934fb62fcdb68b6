//! Parsing scanned calculator tokens. We build a parse tree, and the others an abstract syntax tree.

use anyhow::{Context, Result};
use frontend_calc::{Ast, Kind};
use frontend_cfg::{ParseTree, Terminal};
use frontend_sets::Sets;
use frontend_token::{Span, Token};
use lalrpop_util::lalrpop_mod;

use crate::inputs::bundled;
use crate::race::{Contestant, Lap, mix, race, timed};
use crate::settings::Settings;

lalrpop_mod!(
    #[allow(unreachable_pub, unused, clippy::all)]
    table_driven
);
lalrpop_mod!(
    #[allow(unreachable_pub, unused, clippy::all)]
    recursive_ascent
);

/// The text is parsed as programs of this many lines. In one piece, every contestant would mostly be
/// timing the kernel's page faults.
const LINES: usize = 10_000;

struct Program {
    text: String,
    tokens: Vec<Token>,
    calc_tokens: Vec<Token<Kind>>,
}

pub(crate) fn run(settings: &Settings, calculator: &str) -> Result<()> {
    let (language, scanner) = bundled("calc")?;
    let grammar = language.grammar().context("calc has a grammar")?;
    let table = frontend_ll1::Table::new(grammar, &Sets::new(grammar)?);
    let scan = |lines: &[&str]| {
        let text = lines.join("\n");
        let calc_tokens = frontend_calc::scan(&text)
            .filter(|token| !token.kind.is_skipped())
            .collect();
        Program {
            tokens: scanner.kept_tokens(&text).collect(),
            calc_tokens,
            text,
        }
    };
    let programs: Vec<Program> = calculator
        .lines()
        .collect::<Vec<_>>()
        .chunks(LINES)
        .map(scan)
        .collect();

    let sentence = |program: &Program| {
        program
            .tokens
            .iter()
            .map(|token| language.terminal(token.kind))
            .collect::<Vec<Terminal>>()
    };
    let to_ast = |tree: ParseTree, program: &Program| {
        Ast::from_parse_tree(
            &tree,
            grammar,
            &program
                .tokens
                .iter()
                .map(|token| token.span)
                .collect::<Vec<Span>>(),
        )
    };
    let (by_table, by_ascent) = (
        table_driven::ProgramParser::new(),
        recursive_ascent::ProgramParser::new(),
    );
    let standings = race(
        settings.rounds,
        vec![
            contestant(
                "fast LL(1) loop",
                &programs,
                |program| table.parse_fast(&sentence(program)).ok(),
                to_ast,
            ),
            contestant(
                "textbook LL(1) loop",
                &programs,
                |program| table.parse(&sentence(program)).ok(),
                to_ast,
            ),
            contestant(
                "recursive descent, by hand",
                &programs,
                |program| frontend_calc::parse(&program.calc_tokens).ok(),
                |ast, _| ast,
            ),
            contestant(
                "LALRPOP, table-driven",
                &programs,
                |program| into_ast(|ast| by_table.parse(ast, located(program)).ok()),
                |ast, _| ast,
            ),
            contestant(
                "LALRPOP, recursive ascent",
                &programs,
                |program| into_ast(|ast| by_ascent.parse(ast, located(program)).ok()),
                |ast, _| ast,
            ),
        ],
    )?;
    let millions = programs
        .iter()
        .map(|program| program.tokens.len())
        .sum::<usize>() as f64
        / 1e6;
    println!(
        "\n| parsing {millions:.1} million tokens | million tokens/s | the \
         fast loop is |\n| --- | --- | --- |"
    );
    for standing in &standings {
        println!(
            "| {} | {:.0} | {:.2}× |",
            standing.name,
            millions / standing.seconds,
            standing.ratio
        );
    }
    Ok(())
}

fn located(program: &Program) -> impl Iterator<Item = (usize, Token<Kind>, usize)> {
    (0..)
        .zip(&program.calc_tokens)
        .map(|(at, &token)| (at, token, at + 1))
}

fn into_ast(parse: impl FnOnce(&mut Ast) -> Option<()>) -> Option<Ast> {
    let mut ast = Ast::default();
    parse(&mut ast).map(|()| ast)
}

/// Only `parse` is timed. Every contestant must get the same tree for the first program.
fn contestant<'a, T>(
    name: &'static str,
    programs: &'a [Program],
    parse: impl Fn(&Program) -> Option<T> + 'a,
    to_ast: impl Fn(T, &Program) -> Ast + 'a,
) -> Contestant<'a> {
    let lap = move || {
        let (seconds, all_parse) = timed(|| {
            programs
                .iter()
                .all(|program| std::hint::black_box(parse(program)).is_some())
        });
        let first = parse(&programs[0])
            .filter(|_| all_parse)
            .with_context(|| format!("{name} rejected a program"))?;
        let lists = to_ast(first, &programs[0]).to_lists(&programs[0].text);
        Ok(Lap {
            seconds,
            digest: lists.bytes().map(usize::from).fold(0, mix),
        })
    };
    (name, Box::new(lap))
}
