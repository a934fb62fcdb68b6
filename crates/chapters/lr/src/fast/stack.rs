//! The stack of fragments, and the inner loop, where nearly all the time is spent.

use frontend_cfg::{ProductionId, Symbol, Terminal};

use super::steps::{Outcome, Row, Steps};
use crate::StateId;

/// The most tokens that the inner loop takes at once.
pub(super) const BURST: usize = 256;

pub(super) struct FragmentStack {
    top: Row,
    /// The fragments under the top are the first `depth` of these. The rest is room to grow into.
    under: Vec<Row>,
    depth: usize,
}

/// What the inner loop got done, and why it stopped.
pub(super) struct Progress {
    pub(super) shifts: usize,
    pub(super) reductions: usize,
    pub(super) stop: Stop,
}

pub(super) enum Stop {
    /// The tokens or the buffer ran out.
    Paused,
    /// The step for this fragment and symbol has not been worked out.
    Needs(Row, Symbol),
    Accepted(StateId),
}

impl FragmentStack {
    pub(super) fn new(top: Row) -> Self {
        Self {
            top,
            under: Vec::new(),
            depth: 0,
        }
    }

    /// Takes steps for as long as they are known. If `KEEP`, their reductions are put in `buffer`.
    ///
    /// The loop calls nothing and grows nothing, so that its variables can stay in registers.
    #[inline(never)]
    pub(super) fn take_known_steps<const KEEP: bool>(
        &mut self,
        steps: &Steps<'_>,
        tokens: &[Terminal],
        buffer: &mut [ProductionId],
    ) -> Progress {
        // Each token pushes one fragment at most.
        if self.under.len() <= self.depth + BURST {
            self.under.resize(self.depth + BURST + 1, self.top);
        }

        // Work on local copies of the fields, and write `top` and `depth` back at the end.
        let under = &mut self.under[..];
        let (mut top, mut depth) = (self.top, self.depth);
        let (mut shifts, mut reductions) = (0, 0);

        let stop = loop {
            // Step 2.
            let Some(&token) = tokens.get(shifts) else {
                break Stop::Paused;
            };
            let Some(step) = steps.known(top, token.into()) else {
                break Stop::Needs(top, token.into());
            };
            if reductions + step.reduction_count() + Steps::SPARE_SLOTS > buffer.len() {
                break Stop::Paused;
            }
            if KEEP {
                steps.copy_reductions(step, &mut buffer[reductions..]);
            }

            let moved = match step.outcome {
                Outcome::Moved(moved) => {
                    shifts += 1;
                    moved
                }

                // Step 3.
                Outcome::UsedUp(head) => {
                    let uncovered = under[depth - 1];
                    let Some(moved) = steps.known_goto(uncovered, head) else {
                        break Stop::Needs(uncovered, head.into());
                    };
                    depth -= 1;
                    moved
                }
                Outcome::Accepted(state) => {
                    reductions += step.reduction_count();
                    break Stop::Accepted(state);
                }
            };
            reductions += step.reduction_count();

            // Brackets come at random, so an `if` on `is_cut` would often be mispredicted. Instead
            // `lower` is always written. If there was no cut, it lands in the spare room.
            under[depth] = moved.lower;
            depth += usize::from(moved.is_cut);
            top = moved.upper;
        };

        (self.top, self.depth) = (top, depth);
        Progress {
            shifts,
            reductions,
            stop,
        }
    }
}
