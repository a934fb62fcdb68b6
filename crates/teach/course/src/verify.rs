//! Proving that the assignments work, so that a change to a crate cannot quietly break its handout.

use std::ops::RangeInclusive;

use anstream::println;
use anyhow::{Result, bail, ensure};
use frontend_sandbox::Limits;

use crate::api_use;
use crate::assignment::{Assignment, Workspace, read};
use crate::bench::Bench;
use crate::blank::blank;
use crate::handout;
use crate::verdict::Verdict;
use crate::wrong;

/// How many lines a step may take out.
const STEP_SIZE: RangeInclusive<usize> = 10..=110;

pub(crate) fn verify(workspace: &Workspace, names: &[String], limits: Limits) -> Result<()> {
    let chosen = workspace.chosen_assignments(names)?;

    // The quick checks come first, so that a slip in a manifest is found at once.
    for assignment in &chosen {
        verify_manifest(workspace, assignment)?;
    }

    let bench = Bench::open(workspace)?;
    api_use::verify(workspace, &chosen, &bench)?;
    for assignment in &chosen {
        verify_steps(workspace, assignment, &bench, limits)?;
        println!(
            "{}: each of {} steps fails while it is blank, and passes once it is restored",
            assignment.name,
            assignment.steps.len()
        );
        wrong::verify_failures(workspace, assignment, &bench, limits)?;
    }
    Ok(())
}

/// Each name resolves, each step is of a fair size, no later assignment's answer is handed out, and
/// the wrong solutions fit the code.
fn verify_manifest(workspace: &Workspace, assignment: &Assignment) -> Result<()> {
    for step in &assignment.steps {
        let mut lines = 0;
        for blanks in &step.blanks {
            let source = read(&workspace.root.join(&blanks.file))?;
            let (_, taken_out) = blank(&source, blanks, "")?;
            lines += taken_out;
        }
        ensure!(
            STEP_SIZE.contains(&lines),
            "{}: \"{}\" takes out {lines} lines",
            assignment.name,
            step.title
        );
        ensure!(
            step.hints.len() > 1 && !step.tests.is_empty(),
            "{}: \"{}\" needs hints and tests",
            assignment.name,
            step.title
        );
    }
    let files = handout::files(workspace, assignment, 0, false)?;
    for later in workspace
        .assignments()?
        .iter()
        .filter(|other| other.order > assignment.order)
    {
        if let Some(file) = later
            .student_files()
            .into_iter()
            .find(|&file| files.contains_key(file))
        {
            bail!(
                "the handout for {} holds {file}, which answers {}",
                assignment.name,
                later.name
            );
        }
    }
    wrong::verify_replacements(workspace, assignment)
}

fn verify_steps(
    workspace: &Workspace,
    assignment: &Assignment,
    bench: &Bench,
    limits: Limits,
) -> Result<()> {
    let Assignment { name, steps, .. } = assignment;
    for restored in 0..=steps.len() {
        let build = bench.build(
            &handout::files(workspace, assignment, restored, false)?,
            &assignment.package(),
        )?;
        if let Some(error) = build.error() {
            bail!("{name}: with {restored} steps restored, the handout does not compile:\n{error}");
        }
        if let Some(step) = restored.checked_sub(1).map(|last| &steps[last]) {
            let verdict = build.test(step, limits)?;
            ensure!(
                verdict == Verdict::Passed,
                "{name}: step {restored} does not pass once it is restored: {verdict:?}"
            );
        }
        if let Some(step) = steps.get(restored) {
            ensure!(
                build.test(step, limits)? != Verdict::Passed,
                "{name}: step {} passes while it is blank",
                restored + 1
            );
        }
    }
    Ok(())
}

#[test]
fn every_manifest_fits_the_code() {
    let workspace = Workspace::find().unwrap();
    // A handout has this program too, but no assignments to verify.
    if workspace.own_assignment().is_err() {
        let assignments = workspace.assignments().unwrap();
        assert_eq!(
            assignments
                .iter()
                .map(|assignment| assignment.order)
                .collect::<Vec<_>>(),
            Vec::from_iter(1..=assignments.len())
        );
        let faults: Vec<String> = assignments
            .iter()
            .filter_map(|one| Some(verify_manifest(&workspace, one).err()?.to_string()))
            .collect();
        assert_eq!(faults, [""; 0]);
    }
}

#[test]
fn no_handout_holds_the_wrong_solutions() {
    let workspace = Workspace::find().unwrap();
    if workspace.own_assignment().is_err() {
        // With the driver, a handout holds the most that it ever can.
        let assignment = workspace.assignment("token").unwrap();
        let files = handout::files(&workspace, &assignment, 0, true).unwrap();
        let folder = format!("{}/wrong", crate::assignment::ASSIGNMENTS);
        assert!(workspace.root.join(&folder).is_dir());
        assert_eq!(files.keys().find(|path| path.starts_with(&folder)), None);
    }
}
