//! The commands that a student runs in a handout.

use std::fs;
use std::time::Duration;

use anyhow::{Context, Result};

use crate::assignment::Workspace;
use crate::run::{Build, Verdict};

pub(crate) fn check(workspace: &Workspace, limit: Duration) -> Result<bool> {
    let assignment = workspace.own_assignment()?;
    println!("{}\n", assignment.title);
    let target =
        std::env::var_os("CARGO_TARGET_DIR").map_or(workspace.root.join("target"), Into::into);
    let build = Build::new(&workspace.root, &target, &assignment.package())?;
    if let Some(error) = build.error() {
        println!("The code does not compile, so no test could run. The first error is:\n\n{error}");
        return Ok(false);
    }
    let verdicts = build.test_all(&assignment, limit)?;
    let steps = || (1..).zip(assignment.steps.iter().zip(&verdicts));
    let next = steps().find(|(_, (_, verdict))| **verdict != Verdict::Passed);
    for (number, (step, verdict)) in steps() {
        let tick = if *verdict == Verdict::Passed {
            'x'
        } else {
            ' '
        };
        let doubt = match (next, verdict) {
            (Some((first, _)), Verdict::Failed(_)) if first < number => {
                format!(", perhaps because of step {first}")
            }
            _ => String::new(),
        };
        println!(
            "  [{tick}] {number}. {}: {}{doubt}",
            step.title,
            verdict.status(number)
        );
    }
    let points: u32 = steps()
        .filter(|(_, (_, verdict))| **verdict == Verdict::Passed)
        .map(|(_, (step, _))| step.points)
        .sum();
    println!("\n{points} of {} points.", assignment.points());
    let Some((number, (step, verdict))) = next else {
        println!("Every step passes. The brief ends with a stretch task.");
        return Ok(true);
    };
    if points == 0 && verdict.details().is_none() {
        println!("That is as it should be: every step fails until you write it.");
    }
    println!("\nNext is step {number}. {}\n", fill(&step.task));
    step.places().for_each(|place| println!("  {place}"));
    verdict
        .details()
        .iter()
        .for_each(|details| println!("\n{}", textwrap::indent(details, "  ")));
    println!("\nFor a hint, run `cargo course hint {number}`.");
    Ok(false)
}

/// Shows the hints that have been seen, and one more.
pub(crate) fn hint(workspace: &Workspace, number: usize) -> Result<()> {
    let assignment = workspace.own_assignment()?;
    let step = number
        .checked_sub(1)
        .and_then(|index| assignment.steps.get(index));
    let hints = &step
        .with_context(|| format!("the steps are 1 to {}", assignment.steps.len()))?
        .hints;
    let counter = workspace
        .root
        .join("target")
        .join("hints")
        .join(number.to_string());
    let seen: usize = fs::read_to_string(&counter)
        .ok()
        .and_then(|count| count.parse().ok())
        .unwrap_or(0);
    let shown = hints.len().min(seen + 1);
    for (at, hint) in (1..).zip(&hints[..shown]) {
        println!(
            "{}\n",
            fill(&format!("Hint {at} of {}: {hint}", hints.len()))
        );
    }
    println!(
        "{}",
        if shown < hints.len() {
            "Run this again for the next."
        } else {
            "That is the last hint for this step."
        }
    );
    fs::create_dir_all(counter.parent().unwrap_or(&workspace.root))?;
    Ok(fs::write(counter, shown.to_string())?)
}

fn fill(text: &str) -> String {
    textwrap::fill(&text.trim().replace('\n', " "), 84)
}
