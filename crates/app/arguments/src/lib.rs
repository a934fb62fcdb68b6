//! The command line of `frontend`: from a list of words to a request.
//!
//! The terminal and the playground both read their commands here. So the command that the
//! playground shows under an answer is the very one that gave that answer.
//!
//! ```
//! use frontend_arguments::{Invocation, Job};
//! use frontend_workbench::request::Request;
//!
//! let invocation = Invocation::read(["frontend", "check", "sums.bnf", "--strict"])?;
//! assert!(matches!(invocation.job, Job::Ask(Ok(Request::Check(_)))));
//! assert!(invocation.settings.is_strict);
//! # Ok::<(), clap::Error>(())
//! ```
//!
//! | file | job |
//! | --- | --- |
//! | `cli.rs` | the list of commands, and the flags that all of them have |
//! | `commands` | each command's own flags, and the request that they make |
//! | `overview.rs` | the list of commands in `--help` |
//! | `values.rs` | the words that flags take |
//! | `destination.rs` | the name after `-o` |
//! | `requests.rs` | from a command to its request |

mod cli;
mod commands;
mod destination;
mod overview;
mod requests;
mod values;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{CommandFactory, FromArgMatches};
use frontend_workbench::request::{Request, Settings};
use frontend_workbench::{Failure, Format};

use cli::{Cli, Command};

/// The name that stands for standard input, in place of a file's.
pub const STANDARD_INPUT: &str = "-";

/// What one command line asks for.
#[derive(Clone, Debug)]
pub struct Invocation {
    /// What is to be done.
    pub job: Job,
    /// How files are read, and how much work is allowed.
    pub settings: Settings,
    /// How the result is to be written.
    pub format: Format,
    /// The file that the result goes in. With none, it goes to standard output.
    pub output: Option<PathBuf>,
    /// Whether that name stands where an input could have been meant, so that a file of that name must be kept.
    pub output_may_be_an_input: bool,
    /// When to use colour.
    pub color: clap::ColorChoice,
    /// Whether the job is done again whenever one of its files is saved.
    pub is_watching: bool,
}

/// What a command does.
#[derive(Clone, Debug)]
pub enum Job {
    /// Ask the workbench. It is a failure if the flags do not add up to a request.
    Ask(Result<Request, Failure>),
    /// Print the script that completes commands in a shell.
    Completions(clap_complete::Shell),
    /// Print the manual page.
    Manual,
}

impl Invocation {
    /// Reads a command line. The first word is the name of the program.
    ///
    /// # Errors
    /// If a word is not understood. `--help` and `--version` also end here, with their text.
    pub fn read<Word: Into<OsString> + Clone>(
        words: impl IntoIterator<Item = Word>,
    ) -> Result<Self, clap::Error> {
        let words: Vec<OsString> = words.into_iter().map(Into::into).collect();
        let matches = definition().try_get_matches_from(&words)?;
        let Cli { command, options } = Cli::from_arg_matches(&matches)?;
        let words: Vec<String> = words
            .iter()
            .map(|word| word.display().to_string())
            .collect();

        let format = options.format();
        let output = options.output.as_deref();
        let job = match (
            &command,
            output.map(|path| destination::check_extension(path, &command, format)),
        ) {
            (_, Some(Err(failure))) => Job::Ask(Err(failure)),
            (&Command::Completions { shell }, _) if !options.say_how_to_read() => {
                Job::Completions(shell)
            }
            (Command::Man, _) if !options.say_how_to_read() => Job::Manual,
            _ => Job::Ask(requests::request(&command, &options)),
        };
        Ok(Self {
            job,
            settings: requests::settings(&options),
            format,
            output_may_be_an_input: destination::may_be_an_input(&words, &command, format),
            color: options.color,
            is_watching: command.is_watching(),
            output: options.output,
        })
    }
}

/// Every command and flag with its help, from which a manual page or completions can be made.
pub fn definition() -> clap::Command {
    overview::with_groups(Cli::command())
}
