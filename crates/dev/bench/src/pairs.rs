//! Checking a long program against a flex file and a bison file: by us, and by those tools.
//!
//! A project's own actions build trees and symbol tables, which we do not. So its files are compiled
//! without that code (`bare.rs`), and both sides only say whether the program is valid.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use frontend_notation::{Language, Options};
use frontend_token::Source;

use crate::bare;
use crate::peers::{is_installed, output_of};
use crate::processes::{Digest, command, frontend, process};
use crate::race::race;
use crate::settings::Settings;

const SCANNER: &str = include_str!("../peers/calc.l");
const GRAMMAR: &str = include_str!("../peers/calc.y");

/// The same comments as one regex. It comes first and is longer, so the start condition is never entered.
const COMMENT: &str = "%%\n\"/*\"([^*]|\"*\"+[^*/])*\"*\"+\"/\" ;\n";

pub(crate) fn run(settings: &Settings, calculator: &str, folder: &Path) -> Result<()> {
    if !["flex", "bison", "cc"].into_iter().all(is_installed) {
        println!("\nThe pairs need flex, bison and a C compiler.");
        return Ok(());
    }

    println!(
        "\n| flex and bison files | MB | our ms | their ms | we are |\n|{}",
        " --- |".repeat(5)
    );
    let as_regex = SCANNER.replace("%%\n", COMMENT);
    row(
        "calculator, with `%x`",
        [SCANNER, GRAMMAR, calculator],
        settings,
        folder,
    )?;
    row(
        "calculator, with a regex",
        [&as_regex, GRAMMAR, calculator],
        settings,
        folder,
    )?;

    for paths in settings.project.chunks(3) {
        let read =
            |path: &Path| fs::read_to_string(path).with_context(|| path.display().to_string());
        let texts = [&read(&paths[0])?, &read(&paths[1])?, &read(&paths[2])?];
        row(
            &paths[1].display().to_string(),
            texts.map(String::as_str),
            settings,
            folder,
        )?;
    }
    Ok(())
}

fn row(title: &str, texts: [&str; 3], settings: &Settings, folder: &Path) -> Result<()> {
    // We read the files as they are.
    let [scanner, grammar, program] = texts;
    for (name, text) in ["own.l", "own.y", "program"].into_iter().zip(texts) {
        fs::write(folder.join(name), text)?;
    }
    let ours = command(
        frontend()?,
        "parse program -l own.l -l own.y --show none",
        folder,
    );

    // The peer is compiled from their rules.
    let read = |name: &str, text: &str| {
        Language::read(Source::new(name, text), &Options::default())
            .map_err(|remark| anyhow!("{title}: {remark}"))
    };
    let language = Language::pair(read("own.l", scanner)?, read("own.y", grammar)?);
    fs::write(folder.join("bare.l"), bare::scanner(&language)?)?;
    fs::write(folder.join("bare.y"), bare::parser(&language)?)?;
    output_of(&mut command("bison", "-d bare.y", folder))?;
    output_of(&mut command("flex", "bare.l", folder))?;
    output_of(&mut command(
        "cc",
        "-O2 -w -o bare bare.tab.c lex.yy.c",
        folder,
    ))?;
    let theirs = command(folder.join("bare"), "program", folder);

    // Each must succeed, which means that it accepts the program.
    let nothing: Digest = |_| Some(0);
    let contestants = vec![
        process("frontend", ours, nothing),
        process("the peer", theirs, nothing),
    ];
    let standings = race(settings.rounds, contestants)?;
    println!(
        "| {title} | {:.0} | {:.0} | {:.0} | {:.1}× |",
        program.len() as f64 / 1e6,
        1e3 * standings[0].seconds,
        1e3 * standings[1].seconds,
        standings[1].ratio
    );
    Ok(())
}
