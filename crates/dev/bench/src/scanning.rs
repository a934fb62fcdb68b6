//! Scanning. Each contestant fills a reused list with the kind, start and end of every kept token.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use anyhow::Result;
use frontend_oracle::{C, Calc, Json, Oracle};
use frontend_scanner::{Role, Scanner};
use frontend_token::{Span, Token};

use crate::inputs::{self, bundled};
use crate::modes::with_start_conditions;
use crate::peers;
use crate::race::{Contestant, Lap, mix, race, timed};
use crate::settings::Settings;

const TOOLS: [&str; 3] = ["flex", "flex -CF", "re2c -b"];

pub(crate) fn run(settings: &Settings, calculator: &str, folder: &Path) -> Result<()> {
    let size = settings.megabytes * 1_000_000;
    let (calc, c, json) = (bundled("calc")?.1, bundled("c")?.1, bundled("json")?.1);
    let is_valid_c = |text: &String| {
        text.is_ascii()
            && c.tokens(text)
                .all(|token| c.rules().kind(token.kind).role() != Role::Error)
    };
    let c_files = |extension| {
        inputs::found(&settings.c, extension, size, |text| {
            Some(text).filter(is_valid_c)
        })
    };
    let value = |text: String| serde_json::from_str::<serde_json::Value>(&text).ok();

    println!(
        "\n| scanning | MB | MB/s | textbook driver | logos | {} |\n|{}",
        TOOLS.join(" | "),
        " --- |".repeat(5 + TOOLS.len())
    );
    row::<Calc>("calculator", &calc, calculator, settings, folder)?;
    let sources = c_files("c");
    row::<C>("C sources", &c, &sources, settings, folder)?;
    row::<C>("C headers", &c, &c_files("h"), settings, folder)?;
    row::<Json>(
        "JSON, indented",
        &json,
        &inputs::found(&settings.json, "json", size, |text| {
            Some(format!("{:#}", value(text)?))
        }),
        settings,
        folder,
    )?;
    row::<Json>(
        "JSON, minified",
        &json,
        &inputs::found(&settings.json, "json", size, |text| {
            Some(value(text)?.to_string())
        }),
        settings,
        folder,
    )?;

    println!(
        "\n| with start conditions | MB | MB/s | textbook driver | logos |\n|{}",
        " --- |".repeat(5)
    );
    let (calc, c) = (
        with_start_conditions(calc.rules())?,
        with_start_conditions(c.rules())?,
    );
    row::<Calc>("calculator", &calc, calculator, settings, folder)?;
    row::<C>("C sources", &c, &sources, settings, folder)
}

fn row<Kind: Oracle>(
    title: &str,
    scanner: &Scanner,
    text: &str,
    settings: &Settings,
    folder: &Path,
) -> Result<()> {
    if text.len() < 500_000 {
        println!("| {title} | too few files were found; name a folder of them |");
        return Ok(());
    }
    let input = folder.join("input");
    fs::write(&input, text)?;
    let kinds: HashMap<&str, usize> = scanner
        .rules()
        .kinds()
        .map(|(id, kind)| (kind.name(), id.index()))
        .collect();
    let fast = |tokens: &mut Vec<Token>| {
        let mut batches = scanner.batches(text);
        while batches.append_next(tokens) {}
    };
    let is_kept = |token: &Token| scanner.rules().kind(token.kind).role() != Role::Skipped;
    let mut contestants = vec![
        in_process("fast", fast, |token| token.kind.index()),
        in_process(
            "textbook driver",
            |tokens| tokens.extend(scanner.tokens(text).filter(is_kept)),
            |token| token.kind.index(),
        ),
        in_process(
            "logos",
            |tokens| logos::<Kind>(text, tokens),
            |token| kinds[token.kind.name(token.span.text(text))],
        ),
    ];
    let tools: &[&str] = if scanner.rules().are_plain() {
        &TOOLS
    } else {
        &[]
    };
    for &tool in tools {
        if let Some(program) = peers::build(scanner.rules(), tool, folder)? {
            let input = &input;
            contestants.push((tool, Box::new(move || peers::lap(&program, input))));
        }
    }
    let standings = race(settings.rounds, contestants)?;
    let ratio = |name: &&str| {
        standings
            .iter()
            .find(|standing| standing.name == *name)
            .map_or("not installed".to_owned(), |s| format!("{:.2}×", s.ratio))
    };
    let ratios: Vec<String> = ["textbook driver", "logos"]
        .iter()
        .chain(tools)
        .map(ratio)
        .collect();
    let megabytes = text.len() as f64 / 1e6;
    println!(
        "| {title} | {megabytes:.0} | {:.0} | {} |",
        megabytes / standings[0].seconds,
        ratios.join(" | ")
    );
    Ok(())
}

/// Logos's own loop, with nothing of ours around it.
fn logos<Kind: Oracle>(text: &str, tokens: &mut Vec<Token<Kind>>) {
    let mut lexer = Kind::lexer(text);
    while let Some(kind) = lexer.next() {
        tokens.push(Token {
            kind: kind.unwrap_or(Kind::UNEXPECTED),
            span: Span::new(lexer.span().start, lexer.span().end),
        });
    }
}

fn in_process<'a, Kind: 'a>(
    name: &'static str,
    scan: impl Fn(&mut Vec<Token<Kind>>) + 'a,
    number: impl Fn(&Token<Kind>) -> usize + 'a,
) -> Contestant<'a> {
    let mut tokens = Vec::new();
    let lap = move || {
        tokens.clear();
        let (seconds, ()) = timed(|| scan(&mut tokens));
        let values = tokens
            .iter()
            .flat_map(|token| [number(token), token.span.start(), token.span.end()]);
        Ok(Lap {
            seconds,
            digest: values.fold(0, mix),
        })
    };
    (name, Box::new(lap))
}
