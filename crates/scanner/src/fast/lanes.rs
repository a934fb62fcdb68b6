//! Running the automaton over a block, in eight lanes at once.
//!
//! A load takes about five cycles, and the next step needs its result. Eight independent runs fill
//! that wait. But only the first lane knows its true first state, so the others guess. Scanners
//! forget quickly: after the next white space, two runs are usually in the same state for good. So
//! each seam is mended by running on from the lane before until the trace already agrees.

use super::ByteTable;

pub(super) const LANES: usize = 8;

/// How many bytes before a lane its guess looks at.
const RUN_UP: usize = 32;

/// Fills `trace` with the state after each byte of `block`, which begins with a token.
pub(super) fn run<const LANE: usize>(
    table: &ByteTable,
    block: &[[u8; LANE]; LANES],
    trace: &mut [[u16; LANE]; LANES],
) {
    let mut states = [ByteTable::START; LANES];
    for lane in 1..LANES {
        states[lane] = guess(table, &block[lane - 1][LANE - RUN_UP..]);
    }
    for at in 0..LANE {
        for lane in 0..LANES {
            states[lane] = table.step(states[lane], block[lane][at]);
            trace[lane][at] = states[lane];
        }
    }
    for lane in 1..LANES {
        let true_state = trace[lane - 1][LANE - 1];
        mend(table, true_state, &block[lane], &mut trace[lane]);
    }
}

/// The likeliest state after `run_up`.
///
/// A wrong guess about being inside a string is the one that is not soon forgotten, because every
/// quote then turns it inside out again. But it reads strings as code, and so meets many errors.
fn guess(table: &ByteTable, run_up: &[u8]) -> u16 {
    let attempt = |first: u16| {
        run_up.iter().fold((0, first), |(errors, state), &byte| {
            let next = table.step(state, byte);
            (errors + usize::from(table.is_suspect(next)), next)
        })
    };
    match attempt(ByteTable::START) {
        (0, state) => state,
        plain => {
            table
                .wide_states
                .iter()
                .map(|&first| attempt(first))
                .fold(plain, std::cmp::min)
                .1
        }
    }
}

fn mend(table: &ByteTable, mut state: u16, bytes: &[u8], trace: &mut [u16]) {
    for (&byte, guessed) in bytes.iter().zip(trace) {
        state = table.step(state, byte);
        if std::mem::replace(guessed, state) == state {
            return;
        }
    }
}
