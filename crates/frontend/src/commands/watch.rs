//! `--watch`: run a command again whenever a file that it read is saved.

use std::thread::sleep;
use std::time::Duration;

use crate::Answer;
use crate::failure::Failure;
use crate::session::{ReadFile, Session};

/// Looking is simpler than being told, and survives editors that save by replacing the file.
const INTERVAL: Duration = Duration::from_millis(150);

/// Runs `command` once, or with `is_watching` until the user interrupts it.
pub(super) fn run(
    is_watching: bool,
    session: &mut Session,
    command: impl Fn(&mut Session) -> Result<Answer, Failure>,
) -> Result<Answer, Failure> {
    let mut watched: Vec<ReadFile> = Vec::new();
    loop {
        let outcome = command(session);
        if !is_watching || matches!(outcome, Err(Failure::Output(_))) {
            return outcome;
        }
        // A run that fails early has not come to all its files, but they are still of interest.
        watched.retain(|old| session.inputs.iter().all(|new| new.path != old.path));
        watched.iter_mut().for_each(|old| *old = ReadFile::now(old.path.clone()));
        watched.append(&mut session.inputs);
        if watched.is_empty() {
            return outcome.and(Err(Failure::new(
                "there is no file to watch",
                "give the grammar or the program as a file",
            )));
        }
        session.finish(outcome);
        session
            .console
            .say(frontend_token::Diagnostic::note("watching for changes; press Ctrl-C to stop"));
        session.console.flush(None);
        session.console.take_records();
        while !watched.iter().any(ReadFile::has_changed) {
            sleep(INTERVAL);
        }
        // An editor may write a file in several steps.
        sleep(INTERVAL);
    }
}
