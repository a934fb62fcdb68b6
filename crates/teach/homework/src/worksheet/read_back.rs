//! Saying how a student's answers were read, with no word of whether they are right.

use frontend_notation::Markup;

use super::Worksheet;
use super::exercise::Exercise;
use super::handed_in::{HandedIn, as_printed, as_typed};
use super::marking::is_too_long;
use crate::kinds::{Body, Kind, read_back_in_words};
use crate::paper::{Line, Note, Notes};

/// How one student's file was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadBack {
    /// For each exercise, its heading, and its answer as that was understood. No lines mean that none was found.
    pub answers: Vec<(String, Vec<String>)>,
    /// What was not read, or may have been misread.
    pub notes: Vec<Note>,
}

impl Worksheet {
    /// Reads one student's `file` as [`Worksheet::mark_files`] would. It needs no key, and compares nothing.
    pub fn read_back(&self, file: HandedIn<'_>) -> ReadBack {
        let typed = self.sections(as_typed(&[file]));
        let printed = self.sections(as_printed(&[file]));
        let strays = if typed.strays.has_doubts() {
            printed.strays
        } else {
            typed.strays
        };
        let mut read = ReadBack {
            answers: Vec::new(),
            notes: strays.list,
        };

        // With no marks to go by, the printed reading is shown if the typed one leaves doubts and it does not.
        for ((exercise, typed), printed) in self
            .exercises
            .iter()
            .zip(typed.answers)
            .zip(printed.answers)
        {
            let (mut shown, mut notes) = exercise.read_back(typed);
            let is_to_the_letter = exercise.kind == Kind::Regex && file.markup() == Markup::Plain;
            if (notes.has_doubts() || shown.is_empty()) && !is_to_the_letter {
                let other = exercise.read_back(printed);
                if !other.0.is_empty() && other.1.list.len() <= notes.list.len() {
                    (shown, notes) = other;
                }
            }
            for note in &mut notes.list {
                note.exercise = Some(read.answers.len());
            }
            read.answers.push((exercise.name(), shown));
            read.notes.extend(notes.list);
        }
        read
    }
}

impl Exercise {
    fn read_back(&self, (lines, mut notes): (Vec<Line>, Notes)) -> (Vec<String>, Notes) {
        let written = self.written_in(&lines);
        if written.is_empty() || self.label.is_some() && is_too_long(&lines, &mut notes) {
            return (Vec::new(), notes);
        }
        let shown = match &self.body {
            Body::Parts(parts) => parts.read_back(&lines, &mut notes),
            Body::Whole(problem) => problem.read_back(&Vec::from_iter(&lines), &mut notes),
            Body::Unkeyed(alphabet) => {
                read_back_in_words(self.kind, alphabet, &Vec::from_iter(&lines), &mut notes)
            }
        };
        notes.list_unread(written, !shown.is_empty());
        (shown, notes)
    }
}
