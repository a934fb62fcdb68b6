//! One question of a worksheet.

use frontend_cfg::Grammar;

use crate::kinds::{Body, Kind, Parts};

/// One numbered question.
pub struct Exercise {
    /// Its number. The one exercise of a plain sheet has none.
    pub number: Option<usize>,
    /// What kind it is.
    pub kind: Kind,
    /// What to do, in words.
    pub task: Vec<String>,
    /// Its settings, and then its grammar or automaton, as they were written.
    pub given: Vec<String>,
    /// What it is worth or, if it has lines to fill in, what each of them is worth.
    pub(super) points: usize,
    /// Whether the sheet's own answer to it stands under `Key:`.
    pub(super) has_key: bool,
    pub(super) body: Body,
}

impl Exercise {
    pub(super) fn plain(parts: Parts) -> Self {
        Self {
            number: None,
            kind: Kind::Sets,
            task: Vec::new(),
            given: Vec::new(),
            points: 1,
            has_key: false,
            body: Body::Parts(Box::new(parts)),
        }
    }

    pub(super) fn plain_parts(&mut self) -> Option<&mut Parts> {
        match (&mut self.body, self.number) {
            (Body::Parts(parts), None) => Some(parts),
            _ => None,
        }
    }

    pub(super) fn asks_nothing(&self) -> bool {
        matches!(&self.body, Body::Parts(parts) if parts.is_empty())
    }

    /// The lines that a student is given to fill in. Most kinds have none.
    pub fn blank(&self) -> Vec<String> {
        match &self.body {
            Body::Parts(parts) => parts.blank(),
            Body::Whole(problem) => problem.blank(),
            Body::Unkeyed(_) => Vec::new(),
        }
    }

    /// A right answer. A language that is described in words has none but the teacher's.
    pub fn key(&self) -> Option<Vec<String>> {
        match &self.body {
            Body::Parts(parts) => Some(parts.key()),
            Body::Whole(problem) => Some(problem.key()),
            Body::Unkeyed(_) => None,
        }
    }

    /// Whether there is a [`key`](Self::key).
    pub fn has_a_right_answer(&self) -> bool {
        !matches!(self.body, Body::Unkeyed(_))
    }

    /// Whether the sheet can be used to mark its own answer to this. It cannot if that answer is all
    /// there is to go by, and is not called the key.
    pub fn can_mark_itself(&self) -> bool {
        !self.kind.is_in_words() || self.has_key && self.key().is_some()
    }

    /// The grammar that a [`Mistake::InSet`](crate::Mistake::InSet) of this exercise is about.
    pub fn grammar_of_sets(&self) -> Option<&Grammar> {
        match &self.body {
            Body::Parts(parts) => Some(parts.grammar()),
            _ => None,
        }
    }
}
