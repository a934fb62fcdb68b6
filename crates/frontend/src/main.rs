//! The `frontend` command.
//!
//! `commands` wires the crates together: it loads what the arguments name, calls an algorithm, and
//! hands the answer to `views`, which lays it out for people, or to `json`, which lays it out for
//! programs. `page` puts views
//! together as the report. Those are private so that they can change without breaking anyone's build.

mod cli;
mod commands;
mod console;
mod engines;
mod failure;
mod json;
mod load;
mod output;
mod page;
mod session;
mod views;

use std::process::ExitCode;

use clap::Parser;

use cli::Cli;
use session::Session;

/// What a command found, when it could do its job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Answer {
    Yes,
    No,
}

impl From<bool> for Answer {
    fn from(is_yes: bool) -> Self {
        if is_yes { Answer::Yes } else { Answer::No }
    }
}

fn main() -> ExitCode {
    let Cli { command, options } = Cli::parse();
    let mut session = Session::new(options);
    let outcome = commands::run(&command, &mut session);
    ExitCode::from(session.finish(outcome))
}
