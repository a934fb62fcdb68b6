//! The `frontend` command.
//!
//! All the work is done by `frontend-workbench`. This crate adds what a library must not have:
//!
//! | file | job |
//! | --- | --- |
//! | `cli/`, `requests.rs` | the arguments, and the request that they make |
//! | `disk.rs` | the files that the request names |
//! | `output.rs`, `terminal.rs` | where the answer and its diagnostics go |
//! | `run.rs`, `watch.rs` | one run and its exit status, and running again |
//! | `manual.rs` | the manual page and shell completions |

mod cli;
mod disk;
mod manual;
mod output;
mod requests;
mod run;
mod terminal;
mod watch;

use std::process::ExitCode;

use clap::Parser;

use cli::{Cli, Command};

fn main() -> ExitCode {
    let Cli { command, options } = Cli::parse();
    let status = match command {
        Command::Completions { shell } => run::print(&manual::completions(shell), &options),
        Command::Man => run::print(&manual::page(), &options),
        _ if command.is_watching() => watch::run(&command, &options),
        _ => run::once(&command, &options).status,
    };
    ExitCode::from(status)
}
