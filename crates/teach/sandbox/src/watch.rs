//! Watching a program, and stopping it when it passes a limit.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use process_wrap::std::{ChildWrapper, CommandWrap};
use walkdir::WalkDir;

use crate::system;
use crate::terms::{Ending, Limit, Limits, Outcome, bytes};

const BETWEEN_LOOKS: Duration = Duration::from_millis(10);

/// Measuring a folder is slow, so it is done at only one look in so many.
const LOOKS_FOR_EACH_MEASURING: u32 = 25;

/// An empty file takes room too.
const SMALLEST_FILE: u64 = 4096;

pub(crate) fn run(
    mut command: Command,
    scratch: Option<&Path>,
    limits: Limits,
) -> io::Result<Outcome> {
    // A pipe would fill up and block the program, so its output goes to a file.
    let mut log = tempfile::tempfile()?;
    command
        .stdin(Stdio::null())
        .stdout(log.try_clone()?)
        .stderr(log.try_clone()?);
    let mut group = in_a_group(command).spawn()?;
    let ending = wait(&mut *group, &log, scratch, limits);

    // End whatever it started and left running. This fails harmlessly if all have ended.
    _ = group.kill();
    _ = group.wait();

    let mut output = Vec::new();
    log.rewind()?;
    log.take(bytes(limits.output_megabytes))
        .read_to_end(&mut output)?;
    Ok(Outcome {
        ending: ending?,
        output: String::from_utf8_lossy(&output).into_owned(),
    })
}

/// Waits until the program ends or passes a limit.
fn wait(
    group: &mut dyn ChildWrapper,
    log: &File,
    scratch: Option<&Path>,
    limits: Limits,
) -> io::Result<Ending> {
    let start = Instant::now();
    let mut looks: u32 = 0;
    loop {
        std::thread::sleep(BETWEEN_LOOKS);
        looks = looks.wrapping_add(1);
        let status = group.try_wait()?;

        let usage = system::usage(group.id())?;
        let measure = status.is_some() || looks.is_multiple_of(LOOKS_FOR_EACH_MEASURING);
        let is_full = |folder: &Path| holds_more_than(folder, bytes(limits.disk_megabytes));
        let passed = if usage.threads > limits.threads {
            Some(Limit::Threads)
        } else if usage.bytes > bytes(limits.megabytes) {
            Some(Limit::Memory)
        } else if log.metadata()?.len() > bytes(limits.output_megabytes) {
            Some(Limit::Output)
        } else if measure && scratch.is_some_and(is_full) {
            Some(Limit::Disk)
        } else if status.is_none() && start.elapsed() > limits.time {
            Some(Limit::Time)
        } else {
            None
        };

        match (passed, status) {
            (Some(limit), _) => return Ok(Ending::Stopped(limit)),
            (None, Some(status)) if status.success() => return Ok(Ending::Succeeded),
            (None, Some(_)) => return Ok(Ending::Failed),
            (None, None) => {}
        }
    }
}

fn holds_more_than(folder: &Path, most: u64) -> bool {
    let mut total = 0;
    for entry in WalkDir::new(folder) {
        match entry.and_then(|entry| entry.metadata()) {
            Ok(metadata) => total += metadata.len().max(SMALLEST_FILE),
            // A file may be deleted while it is being measured, and then takes no room.
            Err(error) if error.io_error().map(io::Error::kind) == Some(ErrorKind::NotFound) => {}
            // A folder that cannot be measured could hold anything.
            Err(_) => return true,
        }
        if total > most {
            return true;
        }
    }
    false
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
