//! The commands that a student runs in a handout.

use std::fs;
use std::time::Duration;

use anstream::println;
use anyhow::{Context, Result};

use crate::assignment::{Assignment, Workspace};
use crate::run::Build;
use crate::verdict::Verdict;

/// Shows progress and the next step, and says whether every step passes.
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
    let next = verdicts
        .iter()
        .position(|verdict| *verdict != Verdict::Passed);
    let points = print_progress(&assignment, &verdicts, next);

    let Some(next) = next else {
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

/// Prints a line for each step, and gives the points. `next` is the first step that does not pass.
fn print_progress(assignment: &Assignment, verdicts: &[Verdict], next: Option<usize>) -> u32 {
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
