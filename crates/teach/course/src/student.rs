//! The commands that a student runs in a handout.

use std::fs;

use anstream::{eprintln, println};
use anyhow::{Context, Result};
use frontend_sandbox::Limits;

use crate::assignment::{Assignment, Workspace};
use crate::bench::Bench;
use crate::build::Build;
use crate::cargo::Cargo;
use crate::handout::read_folder;
use crate::salvage::Work;
use crate::verdict::Verdict;

/// Shows progress and the next step, and says whether every step passes.
pub(crate) fn check(workspace: &Workspace, limits: Limits) -> Result<bool> {
    let assignment = workspace.own_assignment()?;
    println!("{}\n", assignment.title);
    let target =
        std::env::var_os("CARGO_TARGET_DIR").map_or(workspace.root.join("target"), Into::into);
    let target = std::path::absolute(target)?;
    eprintln!("Compiling the tests. The first time, this can take a few minutes.\n");
    let build = Build::new(
        &Cargo::Usual,
        &workspace.root,
        &target,
        &assignment.package(),
    )?;
    if let Some(error) = build.error() {
        println!("The code does not compile. The first error is:\n\n{error}\n");
        check_what_compiles(workspace, &assignment, limits)?;
        return Ok(false);
    }

    let verdicts = build.test_all(&assignment, limits)?;
    let points = print_progress(&assignment, &verdicts);

    let Some(next) = first_not_passed(&verdicts) else {
        println!("Every step passes. The brief ends with a stretch task.");
        return Ok(true);
    };
    let (number, step, verdict) = (next + 1, &assignment.steps[next], &verdicts[next]);
    if points == 0 && verdict.details().is_none() {
        println!("That is as it should be: every step fails until you write it.");
    }

    println!("\nNext is step {number}. {}\n", fill(&step.task));
    for place in step.places() {
        println!("  {place}");
    }
    if let Some(details) = verdict.details() {
        println!("\n{}", textwrap::indent(details, "  "));
    }
    println!("\nFor a hint, run `cargo course hint {number}`.");
    Ok(false)
}

/// Shows the progress of work that does not compile as a whole. The student's files do not change.
fn check_what_compiles(
    workspace: &Workspace,
    assignment: &Assignment,
    limits: Limits,
) -> Result<()> {
    println!("Testing a copy that leaves out what does not compile.\n");
    let files = read_folder(&workspace.root, &workspace.root)?;
    let work = Work::new(assignment, files, None);
    print_progress(assignment, &work.test(&Bench::open(workspace)?, limits)?);
    Ok(())
}

fn first_not_passed(verdicts: &[Verdict]) -> Option<usize> {
    verdicts
        .iter()
        .position(|verdict| *verdict != Verdict::Passed)
}

/// Prints a line for each step, and gives the points.
fn print_progress(assignment: &Assignment, verdicts: &[Verdict]) -> u32 {
    let next = first_not_passed(verdicts);
    let mut points = 0;
    for (at, (step, verdict)) in assignment.steps.iter().zip(verdicts).enumerate() {
        let mut tick = ' ';
        if *verdict == Verdict::Passed {
            tick = 'x';
            points += step.points;
        }

        // A step may fail through no fault of its own, if it uses an earlier one that is wrong.
        let doubt = match (next, verdict) {
            (Some(first), Verdict::Failed(_)) if first < at => {
                format!(", perhaps because of step {}", first + 1)
            }
            _ => String::new(),
        };
        let number = at + 1;
        println!(
            "  [{tick}] {number}. {}: {}{doubt}",
            step.title,
            verdict.status(number)
        );
    }
    println!("\n{points} of {} points.", assignment.points());
    points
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

    // A file remembers how many hints have been shown. There is none before the first.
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
    if shown < hints.len() {
        println!("Run this again for the next.");
    } else {
        println!("That is the last hint for this step.");
    }

    fs::create_dir_all(counter.parent().unwrap_or(&workspace.root))?;
    Ok(fs::write(counter, shown.to_string())?)
}

fn fill(text: &str) -> String {
    textwrap::fill(&text.trim().replace('\n', " "), 84)
}
