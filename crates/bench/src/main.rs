//! Compares `frontend` with its peers, and prints the ratios as Markdown. See `docs/benchmark.md`.

mod inputs;
mod parsing;
mod peers;
mod processes;
mod race;
mod scanning;

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::{Parser, ValueEnum};
use frontend_automata::Dfa;
use frontend_grammar::Bundled;
use frontend_notation::{Language, Options};
use frontend_scanner::Scanner;
use frontend_token::Source;

/// Compare frontend with logos, LALRPOP, flex, re2c and bison.
#[derive(Parser)]
struct Settings {
    /// The parts to run [default: all]
    parts: Vec<Part>,
    /// A folder to search for C sources [default: the usual system folders]
    #[arg(long, value_name = "DIR")]
    c: Vec<PathBuf>,
    /// A folder to search for JSON files [default: the usual system folders]
    #[arg(long, value_name = "DIR")]
    json: Vec<PathBuf>,
    /// A large yacc grammar, such as PostgreSQL's gram.y [default: a made-up one of that size]
    #[arg(long, value_name = "FILE")]
    grammar: Option<PathBuf>,
    /// The size of each input
    #[arg(long, default_value_t = 30)]
    megabytes: usize,
    /// How many times each contestant runs
    #[arg(long, default_value_t = 11, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
    /// Only run this command, and print its time and memory
    #[arg(long, hide = true, num_args = 1.., allow_hyphen_values = true)]
    measure: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Scan,
    Parse,
    Process,
    Size,
}

fn main() -> Result<()> {
    let settings = Settings::parse();
    ensure!(!cfg!(debug_assertions), "a debug build measures nothing; run `cargo peers`");
    if let Some((program, arguments)) = settings.measure.split_first() {
        return processes::measure(program, arguments);
    }
    let folder = tempfile::tempdir()?;
    let calculator = inputs::calculator(settings.megabytes * 1_000_000);
    let wants = |part| settings.parts.is_empty() || settings.parts.contains(&part);
    if wants(Part::Scan) {
        scanning::run(&settings, &calculator, folder.path())?;
    }
    if wants(Part::Parse) {
        parsing::run(&settings, &calculator)?;
    }
    if wants(Part::Process) {
        processes::against_peers(&settings, &calculator, folder.path())?;
    }
    if wants(Part::Size) {
        processes::by_size(&settings, &calculator, folder.path())?;
    }
    Ok(())
}

fn bundled(name: &str) -> Result<(Language, Scanner)> {
    let text = Bundled::named(name).context("no such language")?.text;
    let language = Language::read(Source::new(name, text), &Options::default())?;
    let scanner = Scanner::new(language.rules().clone(), Dfa::DEFAULT_MAX_STATES)?;
    Ok((language, scanner))
}
