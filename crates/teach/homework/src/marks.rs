//! The marks of one student.

use crate::forms::Spot;
use crate::paper::Note;
use crate::sets::{Fault, Question};

/// One student's work, marked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Paper {
    /// One for each thing that the worksheet asks, in the worksheet's order.
    pub answers: Vec<Marked>,
    /// What was not marked, or may have been misread.
    pub notes: Vec<Note>,
}

/// The mark for one thing that was asked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Marked {
    /// The place of its exercise among those of the worksheet, from 0.
    pub exercise: usize,
    /// What was asked, as in `FIRST(A)` or `Question 2 [regex]`.
    pub name: String,
    /// The question, if it is one about the sets.
    pub question: Option<Question>,
    /// The line where the answer begins, if there is one.
    pub line: Option<usize>,
    /// The points that it earned.
    pub score: usize,
    /// The points that it could have earned.
    pub out_of: usize,
    /// Whether the points can be posted. They cannot if they may depend on text that was unread or guessed at.
    pub is_settled: bool,
    /// All that the student wrote for its exercise.
    pub written: String,
    /// A right answer, which may have several lines.
    pub expected: String,
    /// What is wrong with it.
    pub mistakes: Vec<Mistake>,
    /// The parts of it that are wrong, for a form to show.
    pub wrong: Vec<Spot>,
    /// How far the mark can be trusted, if the check could not be complete.
    pub remark: Option<String>,
}

/// One thing that is wrong with an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mistake {
    /// There is no answer.
    Blank,
    /// A fault in the answer to a [`Question`].
    InSet(Fault),
    /// There is an answer, but it got no verdict, for this reason.
    Unmarked(String),
    /// Any other, in a sentence or two.
    Other(String),
}

impl Paper {
    /// The points that were earned.
    pub fn score(&self) -> usize {
        self.answers.iter().map(|answer| answer.score).sum()
    }

    /// Whether every mark can be posted.
    pub fn is_settled(&self) -> bool {
        self.answers.iter().all(|answer| answer.is_settled)
    }

    /// The points that could have been.
    pub fn out_of(&self) -> usize {
        self.answers.iter().map(|answer| answer.out_of).sum()
    }
}
