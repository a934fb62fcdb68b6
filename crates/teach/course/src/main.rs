//! `cargo course`: makes handouts from the finished crates, guides students through them, and marks
//! them. The same program runs in the repository and in a handout. See `docs/course.md`.

mod api;
mod api_use;
mod assignment;
mod autograder;
mod bench;
mod blank;
mod build;
mod cargo;
mod clean_room;
mod compiler;
mod function;
mod given;
mod given_tests;
mod grade;
mod handout;
mod mutants;
mod progress;
mod salvage;
mod scores;
mod stamp;
mod stand_in;
mod student;
mod submission;
mod verdict;
mod verify;
mod wrong;

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use anstream::println;
use anyhow::Result;
use clap::{Parser, Subcommand};
use frontend_sandbox::Limits;

use assignment::Workspace;

/// Coursework made from the real code.
#[derive(Parser)]
#[command(bin_name = "cargo course")]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// How long the tests of one step may run
    #[arg(long, global = true, default_value_t = 60)]
    seconds: u64,
    /// How much memory the tests of one step may take, on Linux [default: 4096, or 600 in an
    /// autograder]
    #[arg(long, global = true)]
    megabytes: Option<u64>,
}

#[derive(Subcommand)]
enum Command {
    /// List the assignments, in the order of the course
    List,
    /// Make a workspace in which one crate's algorithms are left to write
    Handout {
        /// The assignment, such as `sets`
        assignment: String,
        /// A folder that is new or empty
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
        /// Add all the other crates, so that `frontend` runs on the student's code.
        /// They hold the answers to later assignments
        #[arg(long)]
        with_driver: bool,
    },
    /// In a handout: show progress, and the next step
    Check,
    /// In a handout: give the next hint for a step
    Hint {
        /// The step's number
        step: usize,
    },
    /// Mark students' handouts. This runs their code, in a sandbox
    Grade(grade::Batch),
    /// Make the files of a Gradescope autograder
    Autograder(autograder::Order),
    /// Prove that each step's tests fail while it is blank, and pass once it is restored
    Verify {
        /// The assignments [default: all]
        assignments: Vec<String>,
    },
    /// Look for small changes to the answers that the steps' tests miss. This needs cargo-mutants
    Mutants(mutants::Choice),
}

fn main() -> ExitCode {
    frontend_sandbox::serve_as_gate();
    match run(Cli::parse()) {
        Ok(status) => status,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::from(2)
        }
    }
}

fn run(cli: Cli) -> Result<ExitCode> {
    let workspace = Workspace::find()?;
    let limits = Limits {
        time: Duration::from_secs(cli.seconds),
        megabytes: cli.megabytes.unwrap_or(Limits::SMALL.megabytes),
        ..Limits::SMALL
    };
    match cli.command {
        Command::Check => {
            let all_pass = student::check(&workspace, limits)?;
            if !all_pass {
                return Ok(ExitCode::FAILURE);
            }
        }
        Command::Hint { step } => student::hint(&workspace, step)?,
        Command::List => {
            for assignment in workspace.assignments()? {
                println!(
                    "{:9} {} steps, {} points  {}",
                    assignment.name,
                    assignment.steps.len(),
                    assignment.points(),
                    assignment.title
                );
            }
        }
        Command::Handout {
            assignment,
            out,
            with_driver,
        } => {
            let assignment = workspace.assignment(&assignment)?;
            let files = handout::files(&workspace, &assignment, 0, with_driver)?;
            handout::create(&files, &out)?;
            println!(
                "Wrote the handout to {}. Its README.md is the brief; `cargo \
                 course check` shows the first step.",
                out.display()
            );
        }
        Command::Grade(batch) => grade::grade(&workspace, &batch, limits)?,
        Command::Autograder(order) => {
            autograder::create(&workspace, &order, cli.seconds, cli.megabytes)?;
        }
        Command::Verify { assignments } => verify::verify(&workspace, &assignments, limits)?,
        Command::Mutants(choice) => {
            let none_missed = mutants::try_all(&workspace, &choice, limits)?;
            if !none_missed {
                return Ok(ExitCode::FAILURE);
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}
