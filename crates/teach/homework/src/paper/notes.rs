//! The lines that were not marked, and why. No line that looks like an answer goes unmentioned.

use super::line::Line;

/// How much of a line a note quotes.
const LONGEST_QUOTE: usize = 80;

/// Something that whoever posts a mark should know about how the sheet was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    /// The number of the line that it is about, and the start of that line.
    pub line: Option<(usize, String)>,
    /// What happened, as a sentence.
    pub reason: String,
    /// Whether it may have cost marks that a person would give.
    pub is_doubt: bool,
}

#[derive(Default)]
pub(crate) struct Notes(pub(crate) Vec<Note>);

impl Notes {
    /// Notes a line that might have earned marks, had it been read.
    pub(crate) fn doubt(&mut self, line: &Line, reason: impl Into<String>) {
        self.add(line, reason.into(), true);
    }

    /// Notes a line that could not have earned any.
    pub(crate) fn pass_over(&mut self, line: &Line, reason: impl Into<String>) {
        self.add(line, reason.into(), false);
    }

    /// Notes a doubt that is about no one line.
    pub(crate) fn doubt_all(&mut self, reason: impl Into<String>) {
        self.0.push(Note {
            line: None,
            reason: reason.into(),
            is_doubt: true,
        });
    }

    fn add(&mut self, line: &Line, reason: String, is_doubt: bool) {
        let words: Vec<&str> = line.text.split_whitespace().collect();
        let mut quote = words.join(" ");
        if let Some((end, _)) = quote.char_indices().nth(LONGEST_QUOTE) {
            quote.replace_range(end.., "…");
        }

        let note = Note {
            line: Some((line.number, quote)),
            reason,
            is_doubt,
        };
        if self.0.last() != Some(&note) {
            self.0.push(note);
        }
    }
}
