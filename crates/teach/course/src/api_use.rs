//! Proving that each step lists just the given code that its solution uses.
//!
//! Only the compiler knows which `len` a call means. So in a copy, all that our crates declare is marked
//! `#[deprecated]`, with its name as the note. Each warning inside an answer is then one use.

use std::collections::{BTreeMap, BTreeSet};

use anstream::println;
use anyhow::{Result, bail, ensure};

use crate::api;
use crate::assignment::{Assignment, Step, Workspace, read};
use crate::bench::Bench;
use crate::blank::lines_of_answers;
use crate::compiler::{Place, diagnostics, places_of};
use crate::handout::{self, Files};

/// What parts a warning's own words from the file, and the file from the name.
const SEPARATOR: &str = " @ ";

/// Names, by the file that declares them.
type Names = BTreeMap<String, BTreeSet<String>>;

struct Use {
    place: Place,
    declared_in: String,
    name: String,
}

pub(crate) fn verify(
    workspace: &Workspace,
    assignments: &[Assignment],
    bench: &Bench,
) -> Result<()> {
    let mut faults = Vec::new();
    for assignment in assignments {
        // The compiler sees a LALRPOP file only as generated code, so its list is kept by hand.
        let mut steps: Vec<(usize, &Step)> = (1..).zip(&assignment.steps).collect();
        steps.retain(|(_, step)| {
            step.blanks
                .iter()
                .all(|blanks| blanks.placeholder.is_none())
        });
        if steps.is_empty() {
            continue;
        }

        let uses = find_uses(workspace, assignment, bench)?;
        for (number, step) in steps {
            let used = used_by(workspace, assignment, step, &uses)?;
            if used != listed_by(step) {
                let (name, table) = (&assignment.name, toml::to_string(&used)?);
                faults.push(format!(
                    "in {name}.toml, step {number} should have\n\n[step.api]\n{table}"
                ));
            }
        }
    }
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    println!("Each step lists the given code that its solution uses.");
    Ok(())
}

fn find_uses(workspace: &Workspace, assignment: &Assignment, bench: &Bench) -> Result<Vec<Use>> {
    let mut files = handout::files(workspace, assignment, assignment.steps.len(), false)?;
    deprecate_all(&mut files)?;
    let output = match bench.check(&files, &assignment.package())? {
        Ok(output) => output,
        Err(error) => bail!(
            "{}: cannot find what the steps use:\n{}",
            assignment.name,
            error.text
        ),
    };

    let mut uses = Vec::new();
    for warning in diagnostics(&output) {
        let message = warning["message"].as_str().unwrap_or_default();
        if let [_, file, name] = Vec::from_iter(message.split(SEPARATOR))[..]
            && let Some(place) = places_of(&warning).into_iter().next()
        {
            uses.push(Use {
                place,
                declared_in: file.to_owned(),
                name: name.to_owned(),
            });
        }
    }
    Ok(uses)
}

/// No line is added, so the warnings have the line numbers of the real source.
fn deprecate_all(files: &mut Files) -> Result<()> {
    for (file, contents) in files {
        let is_library = file.contains("/src/") && !file.starts_with("crates/teach/");
        if !is_library || !file.ends_with(".rs") {
            continue;
        }

        let mut source = str::from_utf8(contents)?.to_owned();
        for entry in api::entries(&source)?.iter().rev() {
            let note = format!("{SEPARATOR}{file}{SEPARATOR}{}", entry.name);
            source.insert_str(entry.start, &format!("#[deprecated = {note:?}] "));
        }
        *contents = source.into_bytes();
    }
    Ok(())
}

/// What the step's answers use, apart from the functions that students write themselves.
fn used_by(
    workspace: &Workspace,
    assignment: &Assignment,
    step: &Step,
    uses: &[Use],
) -> Result<Names> {
    let mut used = Names::new();
    for blanks in &step.blanks {
        let lines = lines_of_answers(&read(&workspace.root.join(&blanks.file))?, blanks)?;
        for one in uses {
            let is_in_answer = one.place.is_in(&blanks.file) && lines.contains(&one.place.line);
            if is_in_answer && !is_to_be_written(assignment, one) {
                let names = used.entry(one.declared_in.clone()).or_default();
                names.insert(one.name.clone());
            }
        }
    }
    Ok(used)
}

fn is_to_be_written(assignment: &Assignment, one: &Use) -> bool {
    let mut all_blanks = assignment.steps.iter().flat_map(|step| &step.blanks);
    all_blanks.any(|blanks| blanks.file == one.declared_in && blanks.names.contains(&one.name))
}

fn listed_by(step: &Step) -> Names {
    let mut listed = Names::new();
    for (file, names) in &step.api {
        listed.insert(file.clone(), names.iter().cloned().collect());
    }
    listed
}
