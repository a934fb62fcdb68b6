//! Saying how a student's answers were read, with no word of whether they are right.

use super::Worksheet;
use super::exercise::Exercise;
use super::marking::is_too_long;
use super::sections::answers_to;
use crate::kinds::{Body, read_back_in_words};
use crate::paper::{Line, Note, Notes, lines_of};

/// How one student's file was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadBack {
    /// For each exercise, its heading, and its answer as that was understood. No lines mean that none was found.
    pub answers: Vec<(String, Vec<String>)>,
    /// What was not read, or may have been misread.
    pub notes: Vec<Note>,
}

impl Worksheet {
    /// Reads the `answers` of one student as [`Worksheet::mark`] would. It needs no key, and compares nothing.
    pub fn read_back(&self, answers: &str) -> ReadBack {
        let sections = answers_to(&self.exercises, lines_of(answers));
        let mut read = ReadBack {
            answers: Vec::new(),
            notes: sections.notes.0,
        };
        for (exercise, (lines, mut notes)) in self.exercises.iter().zip(sections.answers) {
            read.answers
                .push((exercise.name(), exercise.read_back(&lines, &mut notes)));
            read.notes.extend(notes.0);
        }
        read
    }
}

impl Exercise {
    fn read_back(&self, lines: &[Line], notes: &mut Notes) -> Vec<String> {
        if lines.iter().all(Line::is_blank) || self.number.is_some() && is_too_long(lines, notes) {
            return Vec::new();
        }
        match &self.body {
            Body::Parts(parts) => parts.read_back(lines, notes),
            Body::Whole(problem) => problem.read_back(&Vec::from_iter(lines), notes),
            Body::Unkeyed(alphabet) => {
                read_back_in_words(self.kind, alphabet, &Vec::from_iter(lines), notes)
            }
        }
    }
}
