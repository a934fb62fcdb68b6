//! The account of a student's lines. Each is read, or is in a note.
//!
//! A reader must say which lines it has taken. So a line that no reader thought of is listed as unread.

use std::collections::HashSet;

use frontend_token::LimitExceeded;

use super::line::Line;

/// How much of a line a note quotes.
const LONGEST_QUOTE: usize = 80;
/// After so many unread lines in one answer, the rest are only counted.
const MOST_LISTED: usize = 5;

/// Something that whoever posts a mark should know about how the sheet was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    /// The number of the line that it is about, and the start of that line.
    pub line: Option<(usize, String)>,
    /// The place of the exercise that it is about, if it is about one.
    pub exercise: Option<usize>,
    /// What happened, as a sentence.
    pub reason: String,
    /// Whether a mark could depend on it.
    pub is_doubt: bool,
}

#[derive(Default)]
pub(crate) struct Notes {
    pub(crate) list: Vec<Note>,
    /// The ids of the lines that have been read or noted.
    accounted_for: HashSet<usize>,
    /// Whether one meaning was chosen among several, so that even full marks may be wrong.
    pub(crate) has_a_guess: bool,
    /// Whether the answer was filled in on a form.
    pub(crate) is_from_a_form: bool,
}

impl Notes {
    /// Says that all of `line` has been understood.
    pub(crate) fn take(&mut self, line: &Line) {
        self.accounted_for.insert(line.id);
    }

    pub(crate) fn has_taken(&self, line: &Line) -> bool {
        self.accounted_for.contains(&line.id)
    }

    pub(crate) fn has_doubts(&self) -> bool {
        self.list.iter().any(|note| note.is_doubt)
    }

    /// Notes each of `lines` that nothing has taken. A comment costs nothing, so long as there is an answer beside it.
    pub(crate) fn list_unread<'a>(
        &mut self,
        lines: impl IntoIterator<Item = &'a Line>,
        has_an_answer: bool,
    ) {
        let mut unread = Vec::new();
        for line in lines {
            let is_a_comment = line.is_comment() || line.text.starts_with("##");
            if !(self.has_taken(line) || is_a_comment && has_an_answer) {
                unread.push(line);
            }
        }
        for line in unread.iter().take(MOST_LISTED) {
            self.doubt(line, "This was not read.");
        }
        if let Some(next) = unread.get(MOST_LISTED) {
            let others = unread.len() - MOST_LISTED;
            self.doubt(
                next,
                format!("This was not read, nor were more lines after it: {others} in all."),
            );
        }
    }

    /// The `outcome` of marking `what`, or else a doubt that says which limit it has passed.
    pub(crate) fn unless_too_large<T>(
        &mut self,
        what: &str,
        outcome: Result<T, LimitExceeded>,
    ) -> Option<T> {
        if let Err(limit) = &outcome {
            self.doubt_all(format!(
                "{what} was not marked, since checking it needs {limit}."
            ));
        }
        outcome.ok()
    }

    /// Notes a line that could mean several things, of which one was chosen.
    pub(crate) fn guess(&mut self, line: &Line, reason: impl Into<String>) {
        self.has_a_guess = true;
        self.doubt(line, reason);
    }

    /// Notes a line that might have earned marks, had it been read.
    pub(crate) fn doubt(&mut self, line: &Line, reason: impl Into<String>) {
        self.add(line, reason.into(), true);
    }

    /// Notes that what was read may not be what the student meant. In a form, it always is.
    pub(crate) fn doubt_the_meaning(&mut self, line: Option<&Line>, reason: impl Into<String>) {
        match line {
            _ if self.is_from_a_form => {}
            Some(line) => self.doubt(line, reason),
            None => self.doubt_all(reason),
        }
    }

    /// Notes a line that could not have earned any.
    pub(crate) fn pass_over(&mut self, line: &Line, reason: impl Into<String>) {
        self.add(line, reason.into(), false);
    }

    /// Notes a doubt that is about no one line.
    pub(crate) fn doubt_all(&mut self, reason: impl Into<String>) {
        self.list.push(Note {
            line: None,
            exercise: None,
            reason: reason.into(),
            is_doubt: true,
        });
    }

    fn add(&mut self, line: &Line, reason: String, is_doubt: bool) {
        self.take(line);
        let words: Vec<&str> = line.text.split_whitespace().collect();
        let mut quote = words.join(" ");
        if let Some((end, _)) = quote.char_indices().nth(LONGEST_QUOTE) {
            quote.replace_range(end.., "…");
        }

        let note = Note {
            line: Some((line.number, quote)),
            exercise: None,
            reason,
            is_doubt,
        };
        if self.list.last() != Some(&note) {
            self.list.push(note);
        }
    }
}
