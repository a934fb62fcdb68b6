//! The answer of `grade`: every mark, and whether it can be posted.

use frontend_gradebook::{Column, Decision, Roster};
use frontend_homework::{Note, Spot};

use crate::load::Work;
use crate::request;

pub(crate) struct Grade {
    pub(crate) request: request::Grade,
    /// There is at least one.
    pub(crate) students: Vec<Student>,
    /// Whether this is a class, even a class of one.
    pub(crate) is_class: bool,
    /// If the answers themselves said what was asked: the other questions of the same kinds.
    pub(crate) left_out: Vec<String>,
    /// Whether the sheet has no headings, so that each answer is right or wrong.
    pub(crate) is_plain: bool,
    /// The roster, and its column for these marks.
    pub(crate) gradebook: Option<(Roster, Column)>,
    /// The decisions that are about nothing here. The review page keeps them.
    pub(crate) other_decisions: Vec<Decision>,
}

pub(crate) struct Student {
    pub(crate) work: Work,
    /// Their rows in the roster. A group has several.
    pub(crate) rows: Vec<usize>,
    pub(crate) answers: Vec<Marked>,
    pub(crate) notes: Vec<Note>,
}

/// Who stands behind a mark.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Settled,
    /// It is only what the text that was read would earn.
    HeldBack,
    /// A person has decided it, with this comment.
    Decided(String),
}

/// One answer, marked.
pub(crate) struct Marked {
    pub(crate) question: String,
    /// The place of its exercise on the sheet.
    pub(crate) exercise: usize,
    /// If it may need a person, that exercise's task and what it gives.
    pub(crate) asked: Vec<String>,
    pub(crate) line: Option<usize>,
    pub(crate) score: usize,
    /// The same, before any person decided it.
    pub(crate) score_as_read: usize,
    pub(crate) out_of: usize,
    pub(crate) standing: Standing,
    /// Whether enough of it was read to give it any mark.
    pub(crate) was_judged: bool,
    /// All that the student wrote for its question.
    pub(crate) written: String,
    /// Whether it is one line to fill in, and not a whole piece of work.
    pub(crate) is_one_line: bool,
    pub(crate) expected: String,
    pub(crate) mistakes: Vec<Mistake>,
    pub(crate) wrong: Vec<Spot>,
    pub(crate) remark: Option<String>,
}

pub(crate) struct Mistake {
    pub(crate) kind: MistakeKind,
    /// The member of a set that it is about.
    pub(crate) member: Option<String>,
    /// What is wrong, and why.
    pub(crate) reason: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MistakeKind {
    Blank,
    Missing,
    Extra,
    Wrong,
}

impl Student {
    /// The points so far, with those that are held back.
    pub(crate) fn score(&self) -> usize {
        self.answers.iter().map(|answer| answer.score).sum()
    }

    pub(crate) fn out_of(&self) -> usize {
        self.answers.iter().map(|answer| answer.out_of).sum()
    }

    /// The total, if it can be posted.
    pub(crate) fn mark(&self) -> Option<usize> {
        self.answers.iter().map(Marked::mark).sum()
    }

    pub(crate) fn held_back(&self) -> impl Iterator<Item = &Marked> {
        self.answers.iter().filter(|answer| answer.mark().is_none())
    }

    /// Why a file could not be read, if one could not.
    pub(crate) fn error(&self) -> Option<String> {
        let mut files = self.work.files.iter();
        files.find_map(|file| {
            Some(format!(
                "cannot read {}: {}",
                file.name,
                file.text.as_ref().err()?
            ))
        })
    }
}

impl Marked {
    /// The points, if they can be posted.
    pub(crate) fn mark(&self) -> Option<usize> {
        (self.standing != Standing::HeldBack).then_some(self.score)
    }

    pub(crate) fn is_blank(&self) -> bool {
        matches!(&self.mistakes[..], [only] if only.kind == MistakeKind::Blank)
    }
}
