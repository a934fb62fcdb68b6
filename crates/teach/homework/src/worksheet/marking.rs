//! Marking one student's files against a worksheet.
//!
//! 1. Cut the files into an answer for each exercise.
//! 2. Mark each answer as it was typed. If that leaves something wrong, mark it as it would be printed too, and
//!    keep the better reading.
//! 3. Hold back each mark that could depend on text which was not read.

use frontend_notation::Markup;

use super::Worksheet;
use super::exercise::Exercise;
use super::handed_in::{HandedIn, as_printed, as_typed};
use super::sections::Sections;
use crate::kinds::{Body, Kind, Problem, Verdict};
use crate::marks::{Marked, Mistake, Paper};
use crate::paper::{Line, Notes};
use crate::sets::Convention;

/// An answer to one question that has more bytes than this is not read.
const LONGEST_ANSWER: usize = 100_000;

/// After so many mistakes in one answer, the rest are only counted.
const MOST_MISTAKES: usize = 6;

/// One exercise, as it was marked in one reading.
struct Reading {
    lines: Vec<Line>,
    marks: Vec<Marked>,
    notes: Notes,
}

impl Reading {
    fn is_right(&self) -> bool {
        self.marks.iter().all(|mark| mark.mistakes.is_empty())
    }

    /// More points make a reading better. After that, finding an answer does, and then having no doubts.
    fn merit(&self) -> (usize, bool, bool) {
        let score = self.marks.iter().map(|mark| mark.score).sum();
        let has_text = self.lines.iter().any(|line| !line.is_blank());
        (score, has_text, !self.notes.has_doubts())
    }
}

impl Worksheet {
    /// Marks the `answers` of one student. Nothing in them is an error: what cannot be read is in the paper's notes,
    /// and holds back any mark that it could change.
    pub fn mark(&self, answers: &str, convention: Convention) -> Paper {
        self.mark_files(&[HandedIn::text(answers)], convention)
    }

    /// The same, for answers that are in several files.
    pub fn mark_files(&self, files: &[HandedIn<'_>], convention: Convention) -> Paper {
        // Step 1.
        let Sections { answers, strays } = self.sections(as_typed(files));
        let printed = self.sections(as_printed(files));
        let has_markup = files.iter().any(|file| file.markup() != Markup::Plain);
        let finds_more_headings = strays.has_doubts() && !printed.strays.has_doubts();
        let mut strays = if finds_more_headings {
            printed.strays
        } else {
            strays
        };
        for file in files {
            if let Err(reason) = file.text {
                strays.doubt_all(format!("`{}` was not read: {reason}.", file.name));
            }
        }

        // Step 2. A regex has all of Markdown's signs, so in a plain file it is only ever read to the letter.
        let mut readings = Vec::new();
        for ((exercise, typed), printed) in self.exercises.iter().zip(answers).zip(printed.answers)
        {
            let mut best = exercise.mark(typed, convention);
            let is_to_the_letter =
                best.notes.is_from_a_form || exercise.kind == Kind::Regex && !has_markup;
            if !best.is_right() && !is_to_the_letter && texts(&best.lines) != texts(&printed.0) {
                let other = exercise.mark(printed, convention);
                if other.merit() > best.merit() || has_markup && other.merit() == best.merit() {
                    best = other;
                }
            }

            // But it must not be lost under a heading that only the printed page shows.
            if is_to_the_letter && finds_more_headings {
                best.notes.doubt_all(format!(
                    "Some headings have markup, which may hide the answer to {}.",
                    exercise.name()
                ));
            }
            readings.push(best);
        }
        settle(readings, strays)
    }
}

fn texts(lines: &[Line]) -> Vec<&str> {
    let texts = lines.iter().map(|line| line.text.as_str());
    texts.filter(|text| !text.is_empty()).collect()
}

/// Step 3. Unread text cannot have cost anything where nothing was lost. Elsewhere it matters if it stands in the
/// same answer, or in no answer. And any of it might be an answer that seems to be missing.
fn settle(readings: Vec<Reading>, strays: Notes) -> Paper {
    let has_strays = strays.has_doubts();
    let has_any_doubt = readings.iter().any(|reading| reading.notes.has_doubts());
    let mut paper = Paper {
        answers: Vec::new(),
        notes: strays.list,
    };
    let mut notes_by_exercise = Vec::new();
    for (
        place,
        Reading {
            lines,
            marks,
            notes,
        },
    ) in readings.into_iter().enumerate()
    {
        let mut is_held = false;
        for mut mark in marks {
            let is_blank = mark.mistakes == [Mistake::Blank];
            let may_be_elsewhere = is_blank && has_any_doubt && !notes.is_from_a_form;
            let may_have_cost = has_strays || notes.has_doubts() || may_be_elsewhere;
            mark.is_settled = !notes.has_a_guess && (mark.mistakes.is_empty() || !may_have_cost);
            mark.exercise = place;
            mark.written = texts(&lines).join("\n");
            is_held |= !mark.is_settled;
            paper.answers.push(mark);
        }
        notes_by_exercise.push((notes.list, is_held));
    }

    // A doubt that holds nothing back is only a note.
    for note in &mut paper.notes {
        note.is_doubt &= paper.answers.iter().any(|mark| !mark.is_settled);
    }
    let is_a_blank_held = paper
        .answers
        .iter()
        .any(|mark| !mark.is_settled && mark.mistakes == [Mistake::Blank]);
    for (place, (notes, is_held)) in notes_by_exercise.into_iter().enumerate() {
        for mut note in notes {
            note.exercise = Some(place);
            note.is_doubt &= is_held || is_a_blank_held;
            paper.notes.push(note);
        }
    }
    paper
        .notes
        .sort_by_key(|note| note.line.as_ref().map(|(number, _)| *number));
    paper
}

impl Exercise {
    /// One mark for each line to fill in, or else one for the whole answer.
    fn mark(&self, (lines, mut notes): (Vec<Line>, Notes), convention: Convention) -> Reading {
        // A plain sheet may be for a grammar of any size.
        let is_too_long = self.label.is_some() && is_too_long(&lines, &mut notes);
        let within_limit = if is_too_long { &[] } else { &lines[..] };

        let mut marks = match &self.body {
            Body::Parts(parts) => parts.mark(within_limit, self.points, convention, &mut notes),
            Body::Whole(problem) => {
                vec![self.mark_whole(Some(problem.as_ref()), within_limit, &mut notes)]
            }
            Body::Unkeyed(_) => vec![self.mark_whole(None, within_limit, &mut notes)],
        };
        if let (Body::Parts(_), Some(label)) = (&self.body, self.label) {
            for mark in &mut marks {
                mark.name = format!("{} in question {label}", mark.name);
            }
        }

        let has_an_answer =
            self.label.is_none() || marks.iter().any(|mark| mark.mistakes != [Mistake::Blank]);
        notes.list_unread(self.written_in(within_limit), has_an_answer);
        Reading {
            lines,
            marks,
            notes,
        }
    }

    fn mark_whole(
        &self,
        problem: Option<&dyn Problem>,
        lines: &[Line],
        notes: &mut Notes,
    ) -> Marked {
        let written = self.written_in(lines);
        let mut marked = Marked {
            exercise: 0,
            name: self.name(),
            question: None,
            line: written.first().map(|line| line.number),
            score: 0,
            out_of: self.points,
            is_settled: false,
            written: String::new(),
            expected: self.key().unwrap_or_default().join("\n"),
            mistakes: vec![Mistake::Blank],
            wrong: Vec::new(),
            remark: None,
        };
        let Some(first) = written.first() else {
            return marked;
        };

        // An answer that gets no verdict always leaves a doubt.
        let Some(verdict) = problem.and_then(|problem| problem.mark(&Vec::from_iter(lines), notes))
        else {
            let reason = match problem {
                None => "The sheet has no key to this question.".to_owned(),
                Some(_) if self.kind == Kind::Manual => "A person marks this question.".to_owned(),
                Some(_) => format!(
                    "This answer could not be marked. {}",
                    self.kind.how_to_answer()
                ),
            };
            if !notes.has_doubts() {
                let fate = if self.kind == Kind::Manual {
                    "is for a person to mark"
                } else {
                    "was not marked"
                };
                notes.doubt(first, format!("The answer that begins here {fate}."));
            }
            written.iter().for_each(|line| notes.take(line));
            marked.mistakes = vec![Mistake::Unmarked(reason)];
            return marked;
        };
        marked.score = verdict.points(self.points);
        marked.mistakes = first_mistakes(&verdict);
        (marked.wrong, marked.remark) = (verdict.wrong, verdict.remark);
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
