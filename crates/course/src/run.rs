//! Building a handout and running its tests.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::Result;
use serde_json::Value;

use crate::assignment::{Assignment, Step, Workspace};
use crate::handout::{Files, update};
use crate::process::{Ending, Memory, run};
use crate::verdict::{MOST_LINES, Verdict, excerpt};

const BUILD_LIMIT: Duration = Duration::from_secs(900);

/// The test programs of a handout, or the compiler's errors.
pub(crate) struct Build {
    folder: PathBuf,
    programs: Result<Vec<PathBuf>, String>,
}

/// The folder in which the repository builds handouts. They share one target folder, for speed.
pub(crate) struct Bench {
    folder: PathBuf,
    /// Held so that two runs never build in the folder at once.
    _lock: File,
}

impl Bench {
    pub(crate) fn open(workspace: &Workspace) -> Result<Self> {
        let folder = workspace.root.join("target").join("course");
        fs::create_dir_all(&folder)?;
        let lock = File::create(folder.join("lock"))?;
        lock.lock()?;
        Ok(Self {
            folder,
            _lock: lock,
        })
    }

    pub(crate) fn build(&self, files: &Files, package: &str) -> Result<Build> {
        update(files, &self.folder.join("handout"))?;
        Build::new(
            &self.folder.join("handout"),
            &self.folder.join("target"),
            package,
        )
    }
}

impl Build {
    pub(crate) fn new(folder: &Path, target: &Path, package: &str) -> Result<Self> {
        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args([
            "test",
            "--no-run",
            "--quiet",
            "--message-format=json",
            "--package",
            package,
        ]);
        cargo.current_dir(folder).env("CARGO_TARGET_DIR", target);
        let (ending, output) = run(cargo, BUILD_LIMIT, Memory::Free)?;
        let programs = match ending {
            Ending::Succeeded => Ok(test_programs(&output)),
            Ending::Failed => Err(first_error(&output)),
            Ending::Stopped => Err("compiling took too long".to_owned()),
        };
        Ok(Self {
            folder: folder.to_owned(),
            programs,
        })
    }

    pub(crate) fn error(&self) -> Option<&str> {
        self.programs.as_ref().err().map(String::as_str)
    }

    pub(crate) fn test_all(
        &self,
        assignment: &Assignment,
        limit: Duration,
    ) -> Result<Vec<Verdict>> {
        assignment
            .steps
            .iter()
            .map(|step| self.test(step, limit))
            .collect()
    }

    /// A step passes only if each of its names begins a test that says it passed. Leaving early with
    /// status 0 is not enough.
    pub(crate) fn test(&self, step: &Step, limit: Duration) -> Result<Verdict> {
        let programs = match &self.programs {
            Ok(programs) => programs,
            Err(error) => return Ok(Verdict::NotCompiled(error.clone())),
        };

        let mut outputs = String::new();
        for program in programs {
            let command = self.command_for(step, program, limit)?;
            let (ending, output) = run(command, limit, Memory::Capped)?;
            if ending == Ending::Stopped {
                return Ok(Verdict::Failed(format!(
                    "the tests did not finish in {} s; is there a loop that never ends?",
                    limit.as_secs()
                )));
            }
            if ending == Ending::Failed || !output.contains("test result: ok.") {
                return Ok(Verdict::of_failure(&output));
            }
            outputs += &output;
        }

        // Each test that passed has a line `test NAME ... ok`.
        let passed: Vec<&str> = outputs
            .lines()
            .filter_map(|line| line.strip_prefix("test ")?.strip_suffix(" ... ok"))
            .collect();
        for name in &step.tests {
            if !passed.iter().any(|test| begins(test, name)) {
                return Ok(Verdict::Failed(format!("no test called `{name}` ran")));
            }
        }
        Ok(Verdict::Passed)
    }

    /// The command that runs the step's tests in one program, and skips the program's other tests.
    fn command_for(&self, step: &Step, program: &Path, limit: Duration) -> Result<Command> {
        let mut list = Command::new(program);
        list.arg("--list");
        let (_, listing) = run(list, limit, Memory::Capped)?;

        let mut command = Command::new(program);
        for test in listing
            .lines()
            .filter_map(|line| line.strip_suffix(": test"))
        {
            if !step.tests.iter().any(|start| begins(test, start)) {
                command.args(["--skip", test]);
            }
        }
        command
            .args(["--exact", "--test-threads=1"])
            .current_dir(&self.folder)
            .env("RUST_BACKTRACE", "0");
        Ok(command)
    }
}

/// Whether the name of the test at `path`, without its modules, begins with `start`.
fn begins(path: &str, start: &str) -> bool {
    path.rsplit("::")
        .next()
        .is_some_and(|name| name.starts_with(start))
}

/// Cargo prints one line of JSON for each thing that it builds, and for each compiler's message.
fn cargo_messages(output: &str) -> impl Iterator<Item = Value> {
    output
        .lines()
        .filter_map(|line| serde_json::from_str(line).ok())
}

fn test_programs(output: &str) -> Vec<PathBuf> {
    let mut programs = Vec::new();
    for message in cargo_messages(output) {
        if message["profile"]["test"] == true
            && let Some(program) = message["executable"].as_str()
        {
            programs.push(PathBuf::from(program));
        }
    }
    programs
}

/// The compiler's first error or, if it gave none, whatever Cargo said.
fn first_error(output: &str) -> String {
    for message in cargo_messages(output) {
        if message["message"]["level"] == "error"
            && let Some(error) = message["message"]["rendered"].as_str()
        {
            return excerpt(&Vec::from_iter(error.lines()), 2 * MOST_LINES);
        }
    }
    let plain: Vec<&str> = output
        .lines()
        .filter(|line| !line.starts_with('{'))
        .collect();
    excerpt(&plain, 2 * MOST_LINES)
}
