//! A sheet of questions. `docs/worksheets.md` gives its format.

mod doubts;
mod exercise;
mod handed_in;
mod headings;
mod marking;
mod personal;
mod read;
mod read_back;
mod sections;
mod statement_lines;
mod wording;

use frontend_cfg::Grammar;
use frontend_notation::Markup;
use frontend_token::{Diagnostic, LimitExceeded};

pub use exercise::Exercise;
pub use handed_in::HandedIn;
pub(crate) use read::wrapped;
pub use read_back::ReadBack;

use crate::kinds::{Parts, is_a_cell};
use crate::paper::{printed_lines, typed_lines};

/// The questions that a teacher has set. They alone decide the total.
#[derive(Clone)]
pub struct Worksheet {
    /// The comments above the first question.
    pub(crate) preamble: Vec<String>,
    pub(crate) exercises: Vec<Exercise>,
    pub(crate) remarks: Vec<Diagnostic>,
    pub(crate) is_students_copy: bool,
    /// The teacher's phrase, from which each student's own questions are drawn.
    pub(crate) secret: Option<String>,
    /// The warnings of lines that may be keys, and that a students' copy would show.
    pub(crate) exposed: Vec<Diagnostic>,
}

impl Worksheet {
    /// The most questions that one sheet may have.
    pub const MOST_QUESTIONS: usize = 200;

    /// The comment that marks the students' copy of a teacher's sheet.
    pub const STUDENTS_COPY: &str = "# %students-copy";

    /// What begins the comment in which a student's file names its sheet.
    pub const ANSWERS_TO: &str = "# %answers-to ";

    /// A plain sheet, which has a grammar and no headings. Its questions are the lines of `text` such
    /// as `FIRST(A) =` and `M[A, a] =`, whether or not they are filled in.
    pub fn plain(grammar: Grammar, text: &str) -> Result<Self, LimitExceeded> {
        let mut parts = Parts::new(grammar)?;
        let remarks = parts.ask_as(text);
        let own_lines = [typed_lines(text), printed_lines(text, Markup::Markdown)].concat();
        let own_lines = own_lines
            .iter()
            .map(|line| wording::squeezed(&line.text))
            .collect();
        Ok(Self {
            preamble: Vec::new(),
            secret: None,
            exercises: vec![Exercise::plain(parts, own_lines)],
            remarks,
            exposed: Vec::new(),
            is_students_copy: Self::has_students_mark(text),
        })
    }

    fn has_students_mark(text: &str) -> bool {
        text.split(['\n', '\r'])
            .any(|line| line.trim() == Self::STUDENTS_COPY)
    }

    /// Whether it has the line [`Worksheet::STUDENTS_COPY`].
    pub fn is_students_copy(&self) -> bool {
        self.is_students_copy
    }

    /// `text` with its lines such as `M[A, a] = A → a` turned to spaces, so that a reader of grammars
    /// does not take them for rules.
    pub fn without_cells(text: &str) -> String {
        let mut kept = String::new();
        for line in text.split_inclusive(['\n', '\r']) {
            let content = line.trim_end_matches(['\n', '\r']);
            if is_a_cell(content) {
                kept += &" ".repeat(content.len());
                kept += &line[content.len()..];
            } else {
                kept += line;
            }
        }
        kept
    }

    /// Makes a plain sheet also ask every question that `answers` mentions.
    pub fn ask_what_is_answered(&mut self, answers: &str) {
        if let Some(parts) = self.exercises[0].plain_parts() {
            parts.ask_as(answers);
        }
    }

    /// Whether there is nothing to mark, as on a plain sheet that has only a grammar.
    pub fn asks_nothing(&self) -> bool {
        self.exercises.iter().all(Exercise::asks_nothing)
    }

    /// The comments above the first question, each without its `#`.
    pub fn preamble(&self) -> &[String] {
        &self.preamble
    }

    /// The questions, in order.
    pub fn exercises(&self) -> &[Exercise] {
        &self.exercises
    }

    /// The warnings and notes on how the sheet itself was read.
    pub fn remarks(&self) -> impl Iterator<Item = &Diagnostic> {
        self.remarks.iter().chain(&self.exposed)
    }

    /// Whether a line that may be a key would be on the students' copy. A remark names it.
    pub fn may_expose_a_key(&self) -> bool {
        !self.exposed.is_empty()
    }
}
