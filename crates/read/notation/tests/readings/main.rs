//! Each file under `ok` must be read, and each under `err` must be refused.
//!
//! A file shows one thing, and is a test of its own name, such as `ok::yacc::glr_parser`. The `.snap`
//! file beside it holds the expected reading. To add a test, add a file, run the tests with
//! `INSTA_UPDATE=always`, and read the new snapshot.

mod describe;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use frontend_notation::{Language, Options, decode};
use libtest_mimic::{Arguments, Failed, Trial};

fn main() -> ExitCode {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/readings");
    let mut trials = Vec::new();
    for outcome in ["ok", "err"] {
        for folder in entries(&root.join(outcome)) {
            for input in entries(&folder) {
                let name = format!("{outcome}::{}::{}", stem(&folder), stem(&input));
                trials.push(Trial::test(name, move || check(&input, outcome == "ok")));
            }
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

/// What `folder` holds, in order, without snapshots and hidden files.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let entry = entry.unwrap();
        let name = entry.file_name().into_string().unwrap();
        if !name.starts_with('.') && !name.contains(".snap") {
            paths.push(entry.path());
        }
    }
    paths.sort();
    paths
}

fn stem(path: &Path) -> &str {
    path.file_stem().unwrap().to_str().unwrap()
}

/// Compares the reading of `input` with the snapshot beside it.
fn check(input: &Path, should_be_read: bool) -> Result<(), Failed> {
    let text = match (reading(input), should_be_read) {
        (Ok(text), true) | (Err(text), false) => text,
        (Ok(text), false) => return Err(format!("it should be refused, but gave:\n{text}").into()),
        (Err(text), true) => return Err(format!("it should be read, but gave:\n{text}").into()),
    };

    let mut settings = insta::Settings::new();
    settings.set_snapshot_path(input.parent().unwrap());
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.bind(|| insta::assert_snapshot!(stem(input), text));
    Ok(())
}

/// What the file is read as, or else why it is refused.
fn reading(input: &Path) -> Result<String, String> {
    let name = input.file_name().unwrap().to_str().unwrap();
    let bytes = fs::read(input).unwrap();
    let (source, note) = decode(name, bytes).map_err(|error| error.to_string())?;
    if input.parent().unwrap().ends_with("automata") {
        return describe::automaton(source);
    }
    let language =
        Language::read(source, &Options::default()).map_err(|remark| describe::remark(&remark))?;

    let mut text = describe::language(&language);
    if let Some(note) = note {
        text += &format!("decoding:\n  {note}\n");
    }
    Ok(text)
}
