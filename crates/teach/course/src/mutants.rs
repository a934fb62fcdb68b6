//! Looking for gaps in the steps' tests, by mutation testing.
//!
//! A *mutant* is the right solution with one small change, such as `<` for `<=`. The tool cargo-mutants
//! lists them. It never leaves a statement out, as students often do, and it knows nothing of the rules
//! of logos and LALRPOP. So this file adds mutants that each lack one statement or rule.
//!
//! Each one that is inside a step's functions is then marked as a student's work would be, in a handout,
//! so the repository's own files never change. One that passes shows a gap in the tests, unless it is
//! still a right solution, or differs only in what the step is not marked on. Those are listed in
//! `assignments/wrong/NAME.toml`:
//!
//! ```toml
//! [[harmless]]
//! changes = ["replace + with * in Source::with_plain_line_ends"]
//! line = "let mut plain = String::with_capacity(text.len() + 1);"
//! why = "It changes only how much room is set aside."
//! ```

use std::time::{Duration, Instant};

use anstream::println;
use anyhow::{Context, Result, ensure};
use frontend_sandbox::Limits;
use serde::Deserialize;
use syn::Stmt;

use crate::assignment::{Assignment, Workspace, read};
use crate::bench::Bench;
use crate::cargo::usual_command;
use crate::function;
use crate::verdict::Verdict;
use crate::wrong::{Attempt, Harmless, Slips};

/// A mutant may never end. It is stopped when it has taken this many times as long as the right
/// solution took to build and test.
const PATIENCE: u32 = 3;

/// Which mutants to try.
#[derive(clap::Args)]
pub(crate) struct Choice {
    /// The assignments [default: all]
    assignments: Vec<String>,
    /// Try only the mutants whose names hold this text. It may be given more than once
    #[arg(long, value_name = "TEXT")]
    only: Vec<String>,
}

/// One entry of `cargo mutants --list --json`.
#[derive(Deserialize)]
struct Mutant {
    /// Such as `src/tree.rs:10:5: replace + with - in Tree::children`.
    name: String,
    file: String,
    span: Span,
    replacement: String,
}

#[derive(Deserialize)]
struct Span {
    start: Place,
    end: Place,
}

/// Both count from 1, and a column is a character.
#[derive(Deserialize)]
struct Place {
    line: usize,
    column: usize,
}

/// What became of one assignment's mutants.
#[derive(Default)]
struct Tally {
    caught: usize,
    not_compiled: usize,
    harmless: usize,
    missed: usize,
}

/// Tries the mutants, and says whether the tests caught all that are not harmless.
pub(crate) fn try_all(workspace: &Workspace, choice: &Choice, limits: Limits) -> Result<bool> {
    let bench = Bench::open(workspace)?;
    let mut none_missed = true;
    for assignment in workspace.chosen_assignments(&choice.assignments)? {
        let mut mutants = list(workspace, &assignment)?;
        for file in assignment.student_files() {
            mutants.extend(omissions(file, &read(&workspace.root.join(file))?));
        }
        if !choice.only.is_empty() {
            mutants.retain(|mutant| choice.only.iter().any(|text| mutant.name.contains(text)));
        }

        let tally = try_assignment(workspace, &assignment, &mutants, &bench, limits)?;
        println!(
            "{}: {} caught, {} not compiled, {} harmless, {} missed",
            assignment.name, tally.caught, tally.not_compiled, tally.harmless, tally.missed
        );
        none_missed &= tally.missed == 0;
    }
    Ok(none_missed)
}

/// The mutants of the files that students edit.
fn list(workspace: &Workspace, assignment: &Assignment) -> Result<Vec<Mutant>> {
    let mut cargo = usual_command();
    cargo.current_dir(&workspace.root);
    cargo.args(["mutants", "--list", "--json", "--package"]);
    cargo.arg(assignment.package());
    for file in assignment.student_files() {
        cargo.args(["--file", file]);
    }

    let output = cargo.output().context("cannot run cargo")?;
    ensure!(
        output.status.success(),
        "cannot list the mutants; `cargo install cargo-mutants` installs the tool\n{}",
        String::from_utf8_lossy(&output.stderr).trim_end()
    );
    serde_json::from_slice(&output.stdout).context("cannot read the list from cargo-mutants")
}

/// A mutant for each statement or rule that has a line to itself, in which it is left out.
fn omissions(file: &str, source: &str) -> Vec<Mutant> {
    let mut mutants = Vec::new();
    for (line, text) in (1..).zip(source.lines()) {
        // A `let` is no such statement, since what follows it would not compile.
        let owner = if is_a_rule(file, text) {
            "the rules".to_owned()
        } else if let Ok(Stmt::Expr(_, Some(_semicolon))) = syn::parse_str(text)
            && let Some(function) = function::at_fault(source, &[line])
        {
            function.name
        } else {
            continue;
        };

        let column = text.chars().count() + 1;
        mutants.push(Mutant {
            name: format!("{file}:{line}: `{}`: leave it out of {owner}", text.trim()),
            file: file.to_owned(),
            span: Span {
                start: Place { line, column: 1 },
                end: Place { line, column },
            },
            replacement: String::new(),
        });
    }
    mutants
}

/// Whether this line of `file` is one of LALRPOP's productions, or one of logos's patterns.
fn is_a_rule(file: &str, text: &str) -> bool {
    let text = text.trim();
    if file.ends_with(".lalrpop") {
        return text.ends_with(',');
    }
    let openings = ["#[token(", "#[regex(", "#[logos(skip"];
    openings.iter().any(|opening| text.starts_with(opening)) && text.ends_with(")]")
}

fn try_assignment(
    workspace: &Workspace,
    assignment: &Assignment,
    mutants: &[Mutant],
    bench: &Bench,
    limits: Limits,
) -> Result<Tally> {
    let harmless = Slips::read(workspace, assignment)?.harmless;
    let mut tally = Tally::default();

    for number in 1..=assignment.steps.len() {
        let mut known_limits = None;
        for mutant in mutants {
            // Pass over a mutant of another step, or of code that is given.
            let right = read(&workspace.root.join(&mutant.file))?;
            let attempt = Attempt {
                assignment,
                number,
                file: &mutant.file,
                source: mutant.apply(&right),
            };
            // One that cannot be parsed would not compile, whichever step it is in.
            let this_step = &assignment.steps[number - 1..number];
            if !attempt.changes_only(this_step, &right).unwrap_or(false) {
                continue;
            }

            // Before the step's first mutant, see that the right solution passes, and time it.
            let step_limits = match known_limits {
                Some(known) => known,
                None => {
                    let source = right.clone();
                    let unchanged = Attempt { source, ..attempt };
                    *known_limits.insert(time_to_allow(workspace, &unchanged, bench, limits)?)
                }
            };

            let verdict = attempt.test(workspace, bench, step_limits)?;
            let excuse = harmless.iter().find(|entry| mutant.is(entry, &right));
            let outcome = tally.count(&verdict, excuse);
            println!("step {number}: {}: {outcome}", mutant.name);
        }
    }
    Ok(tally)
}

/// How long the tests of a mutant may run, given the `right` solution to its step.
fn time_to_allow(
    workspace: &Workspace,
    right: &Attempt,
    bench: &Bench,
    limits: Limits,
) -> Result<Limits> {
    let verdict = right.test(workspace, bench, limits)?;
    ensure!(
        verdict == Verdict::Passed,
        "{}: step {} does not pass as it is: {}",
        right.assignment.name,
        right.number,
        verdict.in_full(right.number)
    );

    // The first run may have built the libraries too, so it is a second that is timed.
    let start = Instant::now();
    right.test(workspace, bench, limits)?;
    let allowed = (start.elapsed() + Duration::from_secs(1)) * PATIENCE;
    Ok(Limits {
        time: allowed.min(limits.time),
        ..limits
    })
}

impl Tally {
    /// Counts one mutant, and says what became of it.
    fn count(&mut self, verdict: &Verdict, excuse: Option<&Harmless>) -> String {
        match (verdict, excuse) {
            (Verdict::Failed(_) | Verdict::Blank(_), _) => {
                self.caught += 1;
                "caught".to_owned()
            }
            (Verdict::NotCompiled(_), _) => {
                self.not_compiled += 1;
                "does not compile".to_owned()
            }
            (Verdict::Passed, Some(harmless)) => {
                self.harmless += 1;
                format!("harmless. {}", harmless.why)
            }
            (Verdict::Passed, None) => {
                self.missed += 1;
                "MISSED".to_owned()
            }
        }
    }
}

impl Mutant {
    /// The `source` of its file, with the change made.
    fn apply(&self, source: &str) -> String {
        let before = &source[..self.span.start.offset_in(source)];
        let after = &source[self.span.end.offset_in(source)..];
        format!("{before}{} {after}", self.replacement)
    }

    /// Whether `entry` is about this mutant. It quotes the line, since a line's number soon changes.
    fn is(&self, entry: &Harmless, source: &str) -> bool {
        let line = source.lines().nth(self.span.start.line - 1);
        let mut changes = entry.changes.iter();
        line.map(str::trim) == Some(&entry.line) && changes.any(|text| self.name.ends_with(text))
    }
}

impl Place {
    fn offset_in(&self, source: &str) -> usize {
        let mut offset = 0;
        for line in source.split_inclusive('\n').take(self.line - 1) {
            offset += line.len();
        }
        for character in source[offset..].chars().take(self.column - 1) {
            offset += character.len_utf8();
        }
        offset
    }
}

#[test]
fn only_whole_statements_are_left_out() {
    let source = "fn f() {\n    let x = 1;\n    g(\"é\");\n    h(\n    );\n    x\n}\n";
    let mutants = omissions("f.rs", source);
    let changed: Vec<String> = mutants.iter().map(|one| one.apply(source)).collect();
    assert_eq!(changed, [source.replace("    g(\"é\");", " ")]);
}

#[test]
fn only_whole_rules_are_left_out() {
    let lines = |file, source| -> Vec<usize> {
        let mutants = omissions(file, source);
        mutants.iter().map(|one| one.span.start.line).collect()
    };
    let grammar = "A: () = {\n    \"a\",\n    A \"b\" => (),\n};\n";
    assert_eq!(lines("g.lalrpop", grammar), [2, 3]);

    let tokens = "enum T {\n    #[token(\"a\")]\n    #[regex(\n\"b\")]\n    A,\n}\n";
    assert_eq!(lines("t.rs", tokens), [2]);
}
