//! Marking one student's file against a worksheet.

use super::Worksheet;
use super::exercise::Exercise;
use super::sections::answers_to;
use crate::kinds::{Body, Problem, Verdict};
use crate::marks::{Marked, Mistake, Paper};
use crate::paper::{Line, Notes, lines_of};
use crate::sets::Convention;

/// An answer to one question that has more bytes than this is not read.
const LONGEST_ANSWER: usize = 100_000;

/// After so many mistakes in one answer, the rest are only counted.
const MOST_MISTAKES: usize = 6;

impl Worksheet {
    /// Marks the `answers` of one student. Nothing in them is an error: what cannot be read earns
    /// nothing, and is in the paper's notes.
    pub fn mark(&self, answers: &str, convention: Convention) -> Paper {
        let mut paper = Paper {
            answers: Vec::new(),
            notes: Vec::new(),
        };
        let sections = answers_to(&self.exercises, lines_of(answers));
        paper.notes.extend(sections.notes.0);

        let answers = self.exercises.iter().zip(sections.answers);
        for (place, (exercise, (lines, mut notes))) in answers.enumerate() {
            let mut marks = exercise.mark(&lines, convention, &mut notes);
            for mark in &mut marks {
                mark.exercise = place;
            }

            // What was not read cannot have cost anything, if nothing was lost.
            if !marks.is_empty() && marks.iter().all(|mark| mark.mistakes.is_empty()) {
                for note in &mut notes.0 {
                    note.is_doubt = false;
                }
            }
            paper.answers.extend(marks);
            paper.notes.extend(notes.0);
        }
        paper
            .notes
            .sort_by_key(|note| note.line.as_ref().map(|(number, _)| *number));
        paper
    }
}

impl Exercise {
    /// Its heading, as in `Question 2 [regex]`.
    pub fn name(&self) -> String {
        match self.number {
            Some(number) => format!("Question {number} [{}]", self.kind.name()),
            None => "The sheet".to_owned(),
        }
    }

    /// One mark for each line to fill in, or else one for the whole answer.
    fn mark(&self, lines: &[Line], convention: Convention, notes: &mut Notes) -> Vec<Marked> {
        match (&self.body, self.number) {
            // A plain sheet may be for a grammar of any size.
            (Body::Parts(parts), None) => parts.mark(lines, self.points, convention, notes),
            (Body::Parts(parts), Some(number)) => {
                let lines = if is_too_long(lines, notes) {
                    &[]
                } else {
                    lines
                };
                let mut marks = parts.mark(lines, self.points, convention, notes);
                for mark in &mut marks {
                    mark.name = format!("{} in question {number}", mark.name);
                }
                marks
            }
            (Body::Whole(problem), _) => vec![self.mark_whole(problem.as_ref(), lines, notes)],
            (Body::Unkeyed(_), _) => {
                let name = self.name();
                notes.doubt_all(format!(
                    "{name} was not marked, since the sheet has no key to it."
                ));
                Vec::new()
            }
        }
    }

    fn mark_whole(&self, problem: &dyn Problem, lines: &[Line], notes: &mut Notes) -> Marked {
        // The student has written whatever is not on the blank sheet.
        let squeezed = |text: &str| text.replace(char::is_whitespace, "");
        let blank: Vec<String> = problem.blank().iter().map(|line| squeezed(line)).collect();
        let is_written = |line: &&Line| !line.is_blank() && !blank.contains(&squeezed(&line.text));
        let written: Vec<&Line> = lines.iter().filter(is_written).collect();

        let mut marked = Marked {
            exercise: 0,
            name: self.name(),
            question: None,
            line: written.first().map(|line| line.number),
            score: 0,
            out_of: self.points,
            expected: problem.key().join("\n"),
            mistakes: vec![Mistake::Blank],
            remark: None,
        };
        let Some(first) = written.first() else {
            return marked;
        };

        let notes_before = notes.0.len();
        let verdict = if is_too_long(lines, notes) {
            None
        } else {
            problem.mark(&Vec::from_iter(lines), notes)
        };

        // An answer that cannot be read always leaves a doubt.
        let Some(verdict) = verdict else {
            if notes.0.len() == notes_before {
                notes.doubt(first, "No answer could be read in what begins here.");
            }
            let reason = format!("No answer could be read. {}", self.kind.how_to_answer());
            marked.mistakes = vec![Mistake::Other(reason)];
            return marked;
        };
        marked.score = verdict.points(self.points);
        marked.mistakes = first_mistakes(&verdict);
        marked.remark = verdict.remark;
        marked
    }
}

/// Whether an answer is over the limit. If it is, this notes a doubt.
pub(super) fn is_too_long(lines: &[Line], notes: &mut Notes) -> bool {
    let bytes: usize = lines.iter().map(|line| line.text.len() + 1).sum();
    if bytes > LONGEST_ANSWER {
        let reason =
            format!("The answer that begins here is over the limit of {LONGEST_ANSWER} bytes.");
        notes.doubt(
            lines
                .iter()
                .find(|line| !line.is_blank())
                .unwrap_or(&lines[0]),
            reason,
        );
    }
    bytes > LONGEST_ANSWER
}

fn first_mistakes(verdict: &Verdict) -> Vec<Mistake> {
    let mut reasons = verdict.mistakes.clone();
    if reasons.len() > MOST_MISTAKES + 1 {
        let others = reasons.split_off(MOST_MISTAKES).len();
        reasons.push(format!("There are {others} more mistakes."));
    }
    reasons.into_iter().map(Mistake::Other).collect()
}
