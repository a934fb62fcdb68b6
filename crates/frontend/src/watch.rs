//! `--watch`: run a command again whenever a file that it read is saved.

use std::collections::HashMap;
use std::thread::sleep;
use std::time::Duration;

use frontend_arguments::Invocation;
use frontend_token::Diagnostic;
use frontend_workbench::request::Request;

use crate::disk::{Stamp, stamp};
use crate::run::{self, FAILED};
use crate::terminal::Console;

/// Looking is simpler than being told, and survives editors that save by replacing the file.
const INTERVAL: Duration = Duration::from_millis(150);

/// Answers `request` until the user interrupts it, or it cannot go on.
pub(crate) fn run(request: &Request, invocation: &Invocation) -> u8 {
    let console = Console::new(invocation.color);
    let mut watched: HashMap<String, Stamp> = HashMap::new();
    loop {
        let ending = run::once(request, invocation);
        if !ending.can_go_on {
            return ending.status;
        }

        // A run that fails early has not come to all its files, but they are still of interest.
        for (path, last_seen) in &mut watched {
            *last_seen = stamp(path);
        }
        watched.extend(ending.inputs);
        if watched.is_empty() {
            if ending.status != FAILED {
                let error = Diagnostic::error("there is no file to watch");
                console.write(
                    &console.draw(&error.with_help("give the grammar or the program as a file")),
                );
            }
            return FAILED;
        }

        console.write(&console.draw(&Diagnostic::note(
            "watching for changes; press Ctrl-C to stop",
        )));
        while watched
            .iter()
            .all(|(path, last_seen)| stamp(path) == *last_seen)
        {
            sleep(INTERVAL);
        }
        // An editor may write a file in several steps.
        sleep(INTERVAL);
    }
}
