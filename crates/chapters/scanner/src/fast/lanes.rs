//! Running the automaton over a block, in eight lanes at once.
//!
//! A load takes about five cycles, and the next step needs its result. Eight independent runs fill
//! that wait. But only the first lane knows its true first state, so the others guess. Scanners
//! forget quickly: after the next white space, two runs are usually in the same state for good.
//!
//! 1. Guess the state in which each lane begins, from the few bytes before it.
//! 2. Step all the lanes together, and write down every state.
//! 3. Mend each seam: run on from the true end of the lane before, until the trace already agrees.
//!
//! Here the second lane begins inside a long comment, and guesses that it is in a name:
//!
//! ```text
//!           end of lane 0 │ lane 1
//! text      // …  o  l    │ d         newline   x      =
//! guessed                 │ name      spaces    name   sign
//! true      comment       │ comment   spaces    name
//!                           mended    mended    the same, so mending stops
//! ```
//!
//! The state at the newline is mended too, because its mark tells whether the token that has ended
//! is kept or skipped. A bad guess costs time, and never changes the result.

use super::mark::Mark;
use super::table::ByteTable;

pub(super) const LANES: usize = 8;

/// How many bytes before a lane its guess looks at.
const RUN_UP: usize = 32;

/// Fills `trace` with the state after each byte of `block`, which begins in `first_state`.
///
/// All the lengths are constants, so the compiler can unroll the loop over the lanes, keep their
/// states in registers, and leave out the checks on indices.
pub(super) fn run<const LANE: usize>(
    table: &ByteTable,
    first_state: u16,
    block: &[[u8; LANE]; LANES],
    trace: &mut [[u16; LANE]; LANES],
) {
    // Step 1. The first lane needs no guess.
    let mut states = [first_state; LANES];
    for lane in 1..LANES {
        let run_up = &block[lane - 1][LANE - RUN_UP..];
        states[lane] = guess(table, run_up);
    }

    // Step 2. The inner loop is over the lanes, so that steps in a row do not depend on each other.
    for position in 0..LANE {
        for lane in 0..LANES {
            states[lane] = table.step(states[lane], block[lane][position]);
            trace[lane][position] = states[lane];
        }
    }

    // Step 3. Going from left to right, the lane before has always been mended already.
    for lane in 1..LANES {
        let true_state = trace[lane - 1][LANE - 1];
        mend(table, true_state, &block[lane], &mut trace[lane]);
    }
}

/// The result of reading a run-up from some state. The derived order compares the fields in turn,
/// so the least attempt has the fewest errors.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Attempt {
    errors: usize,
    last_state: u16,
}

/// The likeliest state after `run_up`.
///
/// Most wrong guesses are soon forgotten, but one about being inside a string is not. That run
/// takes each opening quote for a closing one, and the reverse, so it stays wrong. It can be
/// recognised because it reads the contents of strings as code, and so meets many errors.
fn guess(table: &ByteTable, run_up: &[u8]) -> u16 {
    // Suppose first that the run-up begins between tokens.
    let mut best = attempt(table, ByteTable::START, run_up);

    // If that meets errors, it may begin inside a string or a comment.
    if best.errors > 0 {
        for &first_state in &table.wide_states {
            best = best.min(attempt(table, first_state, run_up));
        }
    }
    best.last_state
}

/// Reads `run_up` from `first_state`, and counts each suspect state on the way as an error.
fn attempt(table: &ByteTable, first_state: u16, run_up: &[u8]) -> Attempt {
    let mut state = first_state;
    let mut errors = 0;
    for &byte in run_up {
        state = table.step(state, byte);
        errors += usize::from(table.is_suspect(state));
    }
    Attempt {
        errors,
        last_state: state,
    }
}

/// Corrects the `trace` of some `bytes` that truly begin in `state`, as far as the first trouble.
pub(super) fn mend(table: &ByteTable, mut state: u16, bytes: &[u8], trace: &mut [u16]) {
    for (&byte, traced) in bytes.iter().zip(trace) {
        state = table.step(state, byte);

        // The automaton is deterministic, so two runs that have met never part.
        if *traced == state {
            return;
        }
        *traced = state;

        // What comes after trouble is a guess in any case.
        if Mark::of(state) == Mark::Trouble {
            return;
        }
    }
}
