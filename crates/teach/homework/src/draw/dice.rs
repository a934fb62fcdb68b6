//! Random choices that are the same on every machine.

use fastrand::Rng;

pub(super) struct Dice(pub(super) Rng);

impl Dice {
    pub(super) fn new(seed: u64) -> Self {
        Self(Rng::with_seed(seed))
    }

    /// A `u32` is drawn, because a `usize` would give other numbers on a 32-bit machine.
    pub(super) fn below(&mut self, count: usize) -> usize {
        self.0.u32(..count as u32) as usize
    }

    pub(super) fn toss(&mut self) -> bool {
        self.0.bool()
    }

    pub(super) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}
