//! What every question with one piece of work for an answer has in common.

use crate::forms::{Form, Spot};
use crate::paper::{Line, Notes};

pub(crate) trait Problem {
    /// What to do, in a sentence, unless only the teacher can say that.
    fn task(&self) -> Option<String>;

    /// Lines that go under any task, for the answer to refer to.
    fn legend(&self) -> Vec<String> {
        Vec::new()
    }

    /// Whether any answer is right that fits some examples.
    fn is_set_by_examples(&self) -> bool {
        false
    }

    /// The lines that a student is given to fill in.
    fn blank(&self) -> Vec<String> {
        Vec::new()
    }

    /// Its form, if that depends on more than its kind.
    fn form(&self) -> Option<Form> {
        None
    }

    /// A right answer, written as a student could write it. It has no lines if none is known.
    fn key(&self) -> Vec<String>;

    /// The verdict on the answer in `lines`, or `None` if it could not be marked. Each line that is
    /// understood must be taken in `notes`.
    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict>;

    /// The answer in `lines` as it is understood, or no lines if none can be read. This compares it with nothing.
    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String>;
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Verdict {
    pub(crate) credit: Share,
    /// With none, the answer is right.
    pub(crate) mistakes: Vec<String>,
    /// Where they are, if the answer has parts.
    pub(crate) wrong: Vec<Spot>,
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

    /// How much better than guessing an answer sorts things into two heaps: the share of the members that it
    /// takes in, less the share of the others that it takes in. So taking all earns as little as taking none.
    pub(crate) fn beyond_guessing(members: Share, others: Share) -> Share {
        Share::of(
            members.rounded(1000).saturating_sub(others.rounded(1000)),
            1000,
        )
    }

    /// What a wrong language earns if it has this share of agreement. The first fifth is easily had by luck.
    pub(crate) fn as_a_near_miss(self) -> Share {
        Share::NEAR_MISS.times(Share::of(self.rounded(1000).saturating_sub(200), 800))
    }

    /// The average of the two.
    pub(crate) fn averaged_with(self, other: Share) -> Share {
        Share::of(self.rounded(1000) + other.rounded(1000), 2000)
    }

    /// Counts one more thing.
    pub(crate) fn add(&mut self, is_right: bool) {
        self.part += u64::from(is_right);
        self.whole += 1;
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
            ..Self::default()
        }
    }

    /// Counts one more thing that is wrong, and says what it is.
    pub(crate) fn add_mistake(&mut self, mistake: String) {
        self.credit.add_wrong();
        self.mistakes.push(mistake);
    }

    /// Its share of `points`. Any mistake costs at least one, and rounding never lifts a share above half.
    pub(crate) fn points(&self, points: usize) -> usize {
        if self.mistakes.is_empty() {
            points
        } else if !self.credit.exceeds(Share::HALF) {
            self.credit.rounded(points).min(points / 2)
        } else {
            self.credit.rounded(points).min(points - 1)
        }
    }
}
