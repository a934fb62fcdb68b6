//! Building a handout and running its tests, with limits on time and memory.

use std::fs::{self, File};
use std::io::{Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use process_wrap::std::CommandWrap;

use crate::assignment::{Assignment, Step, Workspace};
use crate::handout::{Files, update};

const BUILD_LIMIT: Duration = Duration::from_secs(900);
#[cfg(target_os = "linux")]
const MEMORY_LIMIT: u64 = 4 << 30;
const OUTPUT_LIMIT: u64 = 16 << 20;
/// How many lines of a failure are shown.
const MOST_LINES: usize = 14;

/// What became of a step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Passed,
    /// It came to the `todo!` of the step with this number.
    Blank(usize),
    Failed(String),
    NotCompiled(String),
}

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
        let (succeeded, output) = run(cargo, BUILD_LIMIT, false)?;
        let (messages, plain): (Vec<&str>, Vec<&str>) =
            output.lines().partition(|line| line.starts_with('{'));
        let messages: Vec<serde_json::Value> = messages
            .iter()
            .filter_map(|line| serde_json::from_str(line).ok())
            .collect();
        let programs = messages
            .iter()
            .filter(|message| message["profile"]["test"] == true)
            .filter_map(|message| message["executable"].as_str());
        let first_error = messages
            .iter()
            .find(|message| message["message"]["level"] == "error")
            .and_then(|message| message["message"]["rendered"].as_str());
        let programs = match succeeded {
            Some(true) => Ok(programs.map(PathBuf::from).collect()),
            Some(false) => Err(excerpt(
                first_error.map_or(plain, |error| error.lines().collect()),
                2 * MOST_LINES,
            )),
            None => Err("compiling took too long".to_owned()),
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
            let mut list = Command::new(program);
            list.arg("--list");
            let (_, listing) = run(list, limit, true)?;
            let names = listing
                .lines()
                .filter_map(|line| line.strip_suffix(": test"));
            let others = names.filter(|name| !step.tests.iter().any(|start| begins(name, start)));
            let mut command = Command::new(program);
            command
                .args(others.flat_map(|name| ["--skip", name]))
                .args(["--exact", "--test-threads=1"])
                .current_dir(&self.folder)
                .env("RUST_BACKTRACE", "0");
            match run(command, limit, true)? {
                (None, _) => {
                    return Ok(Verdict::Failed(format!(
                        "the tests did not finish in {} s; is there a loop that never ends?",
                        limit.as_secs()
                    )));
                }
                (Some(true), output) if output.contains("test result: ok.") => outputs += &output,
                (_, output) => return Ok(failure(&output)),
            }
        }
        let has_passed = |name: &&String| {
            let passes = outputs
                .lines()
                .filter_map(|line| line.strip_suffix(" ... ok"));
            passes
                .filter_map(|line| line.strip_prefix("test "))
                .any(|test| begins(test, name))
        };
        Ok(step
            .tests
            .iter()
            .find(|name| !has_passed(name))
            .map_or(Verdict::Passed, |name| {
                Verdict::Failed(format!("no test called `{name}` ran"))
            }))
    }
}

/// Whether the name of the test at `path`, without its modules, begins with `start`.
fn begins(path: &str, start: &str) -> bool {
    path.rsplit("::")
        .next()
        .is_some_and(|name| name.starts_with(start))
}

/// The part of a failed run that a student needs: the last panic, which has the smallest input.
fn failure(output: &str) -> Verdict {
    let blank = output
        .split("not yet implemented: step ")
        .nth(1)
        .and_then(|rest| {
            rest.split(|c: char| !c.is_ascii_digit())
                .next()?
                .parse()
                .ok()
        });
    if let Some(number) = blank {
        return Verdict::Blank(number);
    }
    let Some(section) = output.split("\n---- ").nth(1) else {
        let cause = match () {
            () if output.contains("overflowed its stack") => "a function calls itself without end",
            () if output.contains("memory allocation of") => {
                "the tests ran out of memory; is there a loop that never ends?"
            }
            () => "the tests ended early",
        };
        return Verdict::Failed(cause.to_owned());
    };
    let name = section.split(' ').next().unwrap_or_default();
    let panics: Vec<&str> = section
        .split("\nfailures:")
        .next()
        .unwrap_or_default()
        .split("panicked at ")
        .skip(1)
        .collect();
    // A property test reports a panic in the student's code at its own line. The one before has
    // the place.
    let place = panics
        .iter()
        .rev()
        .nth(1)
        .and_then(|earlier| earlier.lines().next());
    let is_useful = |line: &&str| {
        !["\t", "note:"].iter().any(|noise| line.starts_with(noise)) && !line.is_empty()
    };
    let mut last = panics.last().unwrap_or(&"").lines();
    let heading = format!(
        "{name} fails at {}",
        place.or(last.next()).unwrap_or_default()
    );
    Verdict::Failed(excerpt(
        [heading.as_str()]
            .into_iter()
            .chain(last.filter(is_useful))
            .collect(),
        MOST_LINES,
    ))
}

/// The text comes from a student's program, so it is cut short and stripped of control characters.
fn excerpt(lines: Vec<&str>, most: usize) -> String {
    let plain = |line: &&str| {
        line.chars()
            .filter(|character| !character.is_control())
            .take(300)
            .collect::<String>()
    };
    lines
        .iter()
        .take(most)
        .map(plain)
        .collect::<Vec<_>>()
        .join("\n")
        .trim_end()
        .to_owned()
}

/// Whether the command succeeded, or `None` if it was stopped, and what it printed.
fn run(mut command: Command, limit: Duration, caps_memory: bool) -> Result<(Option<bool>, String)> {
    let mut log = tempfile::tempfile()?;
    command
        .stdin(Stdio::null())
        .stdout(log.try_clone()?)
        .stderr(log.try_clone()?);
    let program = command.get_program().display().to_string();
    let mut group = in_a_group(command)
        .spawn()
        .with_context(|| format!("cannot run {program}"))?;
    if caps_memory {
        cap_memory(group.id());
    }
    let start = Instant::now();
    let mut status = None;
    while status.is_none() && start.elapsed() < limit && log.metadata()?.len() < OUTPUT_LIMIT {
        std::thread::sleep(Duration::from_millis(10));
        status = group.try_wait()?;
    }
    // This also ends whatever it started and left running.
    _ = group.kill();
    _ = group.wait();
    let mut bytes = Vec::new();
    log.rewind()?;
    log.take(OUTPUT_LIMIT).read_to_end(&mut bytes)?;
    Ok((
        status.map(|status| status.success()),
        String::from_utf8_lossy(&bytes).into_owned(),
    ))
}

/// The command, made so that ending it also ends every process that it starts.
fn in_a_group(command: Command) -> CommandWrap {
    let mut wrapped = CommandWrap::from(command);
    #[cfg(unix)]
    wrapped.wrap(process_wrap::std::ProcessGroup::leader());
    #[cfg(windows)]
    wrapped.wrap(process_wrap::std::JobObject);
    wrapped
}

#[cfg(target_os = "linux")]
fn cap_memory(process: u32) {
    _ = rlimit::prlimit(
        process.cast_signed(),
        rlimit::Resource::AS,
        Some((MEMORY_LIMIT, MEMORY_LIMIT)),
        None,
    );
}

#[cfg(not(target_os = "linux"))]
fn cap_memory(_process: u32) {}

impl Verdict {
    /// In a word or two, for the step with this `number`.
    pub(crate) fn status(&self, number: usize) -> String {
        match self {
            Verdict::Passed => "passes".to_owned(),
            Verdict::Blank(blank) if *blank >= number => "not written yet".to_owned(),
            Verdict::Blank(blank) => format!("waits for step {blank}"),
            Verdict::Failed(_) => "fails".to_owned(),
            Verdict::NotCompiled(_) => "does not compile".to_owned(),
        }
    }

    pub(crate) fn details(&self) -> Option<&str> {
        if let Verdict::Failed(details) | Verdict::NotCompiled(details) = self {
            Some(details)
        } else {
            None
        }
    }
}
