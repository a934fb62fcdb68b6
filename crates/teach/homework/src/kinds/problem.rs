//! What every question with one piece of work for an answer has in common.

use crate::paper::{Line, Notes};

pub(crate) trait Problem {
    /// What to do, in a sentence.
    fn task(&self) -> String;

    /// The lines that a student is given to fill in.
    fn blank(&self) -> Vec<String> {
        Vec::new()
    }

    /// A right answer, written as a student could write it.
    fn key(&self) -> Vec<String>;

    /// The verdict on the answer in `lines`, or `None` if no answer could be read there.
    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict>;

    /// The answer in `lines` as it is understood, or no lines if none can be read. This compares it with nothing.
    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String>;
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Verdict {
    pub(crate) credit: Share,
    /// With none, the answer is right.
    pub(crate) mistakes: Vec<String>,
    /// How far the check went, if it could not be complete.
    pub(crate) remark: Option<String>,
}

/// A fraction from 0 to 1. Whole numbers keep a mark the same on every machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Share {
    pub(crate) part: u64,
    pub(crate) whole: u64,
}

impl Share {
    pub(crate) const NONE: Share = Share::of(0, 1);
    pub(crate) const HALF: Share = Share::of(1, 2);
    pub(crate) const ALL: Share = Share::of(1, 1);

    /// The most that an answer can earn by being right on many strings, though not on all.
    pub(crate) const NEAR_MISS: Share = Share::of(7, 10);

    pub(crate) const fn of(part: usize, whole: usize) -> Share {
        Share {
            part: part as u64,
            whole: whole as u64,
        }
    }

    pub(crate) fn times(self, other: Share) -> Share {
        Share {
            part: self.part * other.part,
            whole: self.whole * other.whole,
        }
    }

    /// So much of `points`, to the nearest whole point.
    pub(crate) fn rounded(self, points: usize) -> usize {
        let doubled = (2 * self.part * points as u64)
            .checked_div(self.whole)
            .unwrap_or(0);
        doubled.div_ceil(2) as usize
    }

    pub(crate) fn exceeds(self, other: Share) -> bool {
        self.rounded(1_000_000) > other.rounded(1_000_000)
    }

    /// Counts one more thing that is right.
    pub(crate) fn add_right(&mut self) {
        self.part += 1;
        self.whole += 1;
    }

    /// Counts one more thing that is wrong.
    pub(crate) fn add_wrong(&mut self) {
        self.whole += 1;
    }
}

impl Verdict {
    pub(crate) fn right() -> Self {
        Self {
            credit: Share::ALL,
            ..Self::default()
        }
    }

    pub(crate) fn wrong(credit: Share, mistake: String) -> Self {
        Self {
            credit,
            mistakes: vec![mistake],
            remark: None,
        }
    }

    /// Counts one more thing that is wrong, and says what it is.
    pub(crate) fn add_mistake(&mut self, mistake: String) {
        self.credit.add_wrong();
        self.mistakes.push(mistake);
    }

    /// Its share of `points`. Any mistake costs at least one.
    pub(crate) fn points(&self, points: usize) -> usize {
        if self.mistakes.is_empty() {
            points
        } else {
            self.credit.rounded(points).min(points - 1)
        }
    }
}
