//! Signs of life during a long wait. They go to standard error, so they are no part of a result.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use anstream::eprintln;

/// Work that takes less than this needs no word.
const FIRST_WORD: Duration = Duration::from_secs(5);
const BETWEEN_WORDS: Duration = Duration::from_secs(10);

/// Does the `work`, and for as long as that takes, prints lines such as "Still compiling (15 s)".
pub(crate) fn while_saying<T>(doing: &str, work: impl FnOnce() -> T) -> T {
    let (working, done) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let start = Instant::now();
            let mut wait = FIRST_WORD;
            while done.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                eprintln!("Still {doing} ({} s)", start.elapsed().as_secs());
                wait = BETWEEN_WORDS;
            }
        });

        // Closing the channel wakes the other thread, which then ends.
        let result = work();
        drop(working);
        result
    })
}
