//! Reading what Cargo and the compiler print with `--message-format=json`.

use std::path::PathBuf;

use serde_json::Value;

use crate::verdict::{MOST_LINES, excerpt};

/// Why a build failed.
pub(crate) struct CompileError {
    /// As it is shown to a student.
    pub(crate) text: String,
    /// Where it points, with the place of the fault itself first.
    pub(crate) places: Vec<Place>,
}

/// A line of a source file, counting from 1.
pub(crate) struct Place {
    pub(crate) file: PathBuf,
    pub(crate) line: usize,
}

impl Place {
    pub(crate) fn is_in(&self, file: &str) -> bool {
        self.file.ends_with(file)
    }
}

impl CompileError {
    /// The compiler's first error or, if it gave none, whatever Cargo said.
    pub(crate) fn first_in(output: &str) -> Self {
        for message in diagnostics(output) {
            if message["level"] == "error"
                && let Some(text) = message["rendered"].as_str()
            {
                return Self {
                    text: excerpt(&Vec::from_iter(text.lines()), 2 * MOST_LINES),
                    places: places_of(&message),
                };
            }
        }

        let mut plain: Vec<&str> = output.lines().collect();
        plain.retain(|line| !line.starts_with('{'));
        let text = lalrpop_error(&plain).unwrap_or_else(|| plain.join("\n"));
        Self::with_no_place(excerpt(&Vec::from_iter(text.lines()), 2 * MOST_LINES))
    }

    pub(crate) fn with_no_place(text: String) -> Self {
        Self {
            text,
            places: Vec::new(),
        }
    }

    pub(crate) fn lines_in(&self, file: &str) -> Vec<usize> {
        let places = self.places.iter().filter(|place| place.is_in(file));
        places.map(|place| place.line).collect()
    }
}

/// LALRPOP runs in a build script, so Cargo wraps its error in a long report on that script.
fn lalrpop_error(report: &[&str]) -> Option<String> {
    // The error begins with a place in a copy of the grammar.
    let first = report.iter().position(|line| line.contains(".lalrpop:"))?;
    let (path, _) = report[first].split_once(".lalrpop:")?;
    let folder = &path[..=path.rfind(['/', '\\'])?];

    // It ends where the script's `main` gives the error again, in its `Debug` form.
    let mut text = String::new();
    for line in &report[first..] {
        if line.starts_with("  Error: ") {
            break;
        }
        if line.trim() != "--- stderr" {
            text += line;
            text.push('\n');
        }
    }

    // The copy's folder would only mislead a student.
    Some(text.trim_start().replace(folder.trim_start(), ""))
}

/// The compiler's errors and warnings.
pub(crate) fn diagnostics(output: &str) -> impl Iterator<Item = Value> {
    cargo_messages(output)
        .filter(|message| message["reason"] == "compiler-message")
        .map(|mut message| message["message"].take())
}

/// Where a diagnostic points, and then where its notes do.
pub(crate) fn places_of(diagnostic: &Value) -> Vec<Place> {
    let mut spans: Vec<&Value> = members(&diagnostic["spans"]).collect();
    spans.sort_by_key(|span| span["is_primary"] != true);
    for note in members(&diagnostic["children"]) {
        spans.extend(members(&note["spans"]));
    }

    let mut places = Vec::new();
    for mut span in spans {
        // A place inside a macro leads on to the place where the macro is called.
        while let (Some(file), Some(line)) =
            (span["file_name"].as_str(), span["line_start"].as_u64())
        {
            places.push(Place {
                file: file.into(),
                line: line as usize,
            });
            span = &span["expansion"]["span"];
        }
    }
    places
}

pub(crate) fn test_programs(output: &str) -> Vec<PathBuf> {
    let mut programs = Vec::new();
    for message in cargo_messages(output) {
        if message["profile"]["test"] == true
            && let Some(program) = message["executable"].as_str()
        {
            programs.push(PathBuf::from(program));
        }
    }
    programs
}

/// Cargo prints one line of JSON for each thing that it builds, and for each compiler's message.
fn cargo_messages(output: &str) -> impl Iterator<Item = Value> {
    output
        .lines()
        .filter_map(|line| serde_json::from_str(line).ok())
}

fn members(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().into_iter().flatten()
}

#[test]
fn an_error_of_lalrpops_is_shown_without_cargos_report() {
    let report = [
        "error: failed to run custom build command",
        "  --- stdout",
        "  processing file `target/out/calc.lalrpop`",
        "  target/out/calc.lalrpop:5:3: 5:8 error: no definition found for `Facter`",
        "  --- stderr",
        "    Facter",
        "  Error: Custom { kind: InvalidData }",
    ];
    assert_eq!(
        CompileError::first_in(&report.join("\n")).text,
        "calc.lalrpop:5:3: 5:8 error: no definition found for `Facter`\n    Facter"
    );
}
