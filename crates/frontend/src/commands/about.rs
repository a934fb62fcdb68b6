//! The commands that describe the program itself: `languages`, `completions` and `man`.

use clap::{CommandFactory, ValueEnum};
use frontend_check::Classes;
use frontend_grammar::{BUNDLED, Bundled};
use frontend_render::{Document, Table};
use serde::Serialize;

use crate::Answer;
use crate::cli::{Cli, ParserName, ScannerName, word};
use crate::engines::Engine;
use crate::failure::Failure;
use crate::session::Session;

#[derive(Serialize)]
struct Entry {
    name: &'static str,
    summary: &'static str,
    extensions: Vec<&'static str>,
    scanners: Vec<String>,
    parsers: Vec<String>,
}

pub(super) fn languages(session: &mut Session) -> Result<Answer, Failure> {
    let entries: Vec<Entry> =
        BUNDLED.iter().map(|&bundled| entry(bundled, session)).collect::<Result<_, _>>()?;
    let document = || {
        let mut table = Table::new(["name", "files", "scanners", "parsers", "what it is"]);
        for entry in &entries {
            let files: Vec<String> =
                entry.extensions.iter().map(|extension| format!(".{extension}")).collect();
            table.push([
                entry.name,
                &files.join(" "),
                &entry.scanners.join(" "),
                &entry.parsers.join(" "),
                entry.summary,
            ]);
        }
        let mut document = Document::new();
        document.table(table);
        document
    };
    session.deliver(document, |object| object.list("languages", &entries))?;
    Ok(Answer::Yes)
}

fn entry(bundled: Bundled, session: &mut Session) -> Result<Entry, Failure> {
    let loaded = session.load_languages(&[bundled.name.to_owned()])?;
    let scanners = ScannerName::value_variants()
        .iter()
        .filter(|name| name.serves(&loaded))
        .map(|&name| word(name))
        .collect();
    let mut parsers = Vec::new();
    if let Ok((grammar, sets)) = loaded.grammar_and_sets() {
        let classes = Classes::new(grammar, &sets, frontend_lr::Table::DEFAULT_MAX_STATES);
        let suits = |name: &&ParserName| {
            name.serves(&loaded)
                && name.class().is_none_or(|class| classes.allows(class, true) == Ok(true))
        };
        parsers.extend(ParserName::value_variants().iter().filter(suits).map(|&name| word(name)));
    }
    Ok(Entry {
        name: bundled.name,
        summary: bundled.summary(),
        extensions: bundled.extensions().collect(),
        scanners,
        parsers,
    })
}

pub(super) fn completions(
    shell: clap_complete::Shell,
    session: &mut Session,
) -> Result<Answer, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "frontend", &mut script);
    session.deliver_file(&script)?;
    Ok(Answer::Yes)
}

/// One page for the program and all its commands, so that there is one file to install.
pub(super) fn man(session: &mut Session) -> Result<Answer, Failure> {
    let (program, mut page) = (Cli::command(), Vec::new());
    let top = clap_mangen::Man::new(program.clone());
    top.render_title(&mut page)?;
    top.render_name_section(&mut page)?;
    top.render_synopsis_section(&mut page)?;
    top.render_options_section(&mut page)?;
    let mut page = String::from_utf8_lossy(&page).into_owned();
    for command in program.get_subcommands() {
        let mut part = Vec::new();
        let man = clap_mangen::Man::new(
            command.clone().bin_name(format!("frontend {}", command.get_name())),
        );
        man.render_description_section(&mut part)?;
        man.render_synopsis_section(&mut part)?;
        man.render_options_section(&mut part)?;
        page += &format!(
            ".SH {}\n{}",
            command.get_name().to_uppercase(),
            String::from_utf8_lossy(&part).replace(".SH ", ".SS ")
        );
    }
    session.deliver_file(page.as_bytes())?;
    Ok(Answer::Yes)
}
