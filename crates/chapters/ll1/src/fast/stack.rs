//! The stack of fragments, and the inner loop, where nearly all the time is spent.

use std::hint::select_unpredictable;

use frontend_cfg::{ProductionId, Terminal};

use super::steps::{MOST_PREDICTIONS, Row, Step, Steps};

/// The most tokens that the inner loop takes at once.
pub(super) const BURST: usize = 256;

pub(super) struct FragmentStack {
    top: Row,
    /// The fragments under the top are the first `depth` of these. The rest is room to grow into.
    under: Vec<Row>,
    depth: usize,
}

impl FragmentStack {
    /// The `empty` fragment lies at the bottom, so that popping the last real one uncovers it.
    pub(super) fn new(empty: Row, top: Row) -> Self {
        Self {
            top,
            under: vec![empty],
            depth: 1,
        }
    }

    pub(super) fn top(&self) -> Row {
        self.top
    }

    pub(super) fn take_step(&mut self, step: &Step) {
        self.make_room(1);
        (self.top, self.depth) = after(step, &mut self.under, self.depth);
    }

    /// Takes tokens for as long as each has a step that is known and matches it. Gives how many it took,
    /// and how many predictions it put in `buffer`.
    ///
    /// The loop calls nothing and grows nothing, so that all its variables can stay in registers.
    #[inline(never)]
    pub(super) fn take_known_steps(
        &mut self,
        steps: &Steps<'_>,
        tokens: &[Terminal],
        buffer: &mut [ProductionId],
    ) -> (usize, usize) {
        // Each token pushes one fragment at most.
        self.make_room(BURST);

        // Work on local copies of the fields, and write `top` and `depth` back at the end.
        let cells = &steps.cells[..];
        let last_column = steps.last_column;
        let under = &mut self.under[..];
        let mut top = self.top;
        let mut depth = self.depth;

        let mut token_count = 0;
        let mut prediction_count = 0;
        for token in tokens {
            // Stop at a step that has not been worked out, or that does not match the token.
            let column = token.index().min(last_column);
            let Some(step) = &cells[top as usize + column] else {
                break;
            };
            if !step.matches {
                break;
            }

            // Copying a fixed number of slots is quicker than copying just those in use. The next step
            // overwrites the unused ones.
            let slots = prediction_count..prediction_count + MOST_PREDICTIONS;
            buffer[slots].copy_from_slice(&step.prediction_slots);
            prediction_count += usize::from(step.prediction_count);

            (top, depth) = after(step, under, depth);
            token_count += 1;
        }

        self.top = top;
        self.depth = depth;
        (token_count, prediction_count)
    }

    fn make_room(&mut self, count: usize) {
        if self.under.len() <= self.depth + count {
            self.under.resize(self.depth + count + 1, 0);
        }
    }
}

/// The top fragment and the depth after a step.
///
/// Brackets come at random, so an `if` here would often be mispredicted. Instead this does the work of
/// both a push and a pop, and lets `growth` decide which of them counts.
#[inline(always)]
fn after(step: &Step, under: &mut [Row], depth: usize) -> (Row, usize) {
    // A pop uncovers the fragment underneath. `select_unpredictable` is an `if` with no branch.
    let top = select_unpredictable(step.growth < 0, under[depth - 1], step.top);

    // A push puts `lower` under the new top. For any other step, it lands in the spare room and does
    // no harm.
    under[depth] = step.lower;

    // This is `depth + growth`, which Rust does not allow between an unsigned and a signed number.
    (top, depth.wrapping_add_signed(step.growth.into()))
}
