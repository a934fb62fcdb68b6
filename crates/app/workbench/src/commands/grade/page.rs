//! Marks as parts of a page.

use frontend_homework::{Note, ReadBack, Spot};
use frontend_render::Document;
use serde::Serialize;

use super::marks::{Grade, Marked, Student};
use super::{review, text};
use crate::output::html;

/// A mark, to be written beside the line on which the answer stands.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
#[serde(rename_all = "camelCase")]
pub(crate) struct LineMark {
    file: String,
    line: usize,
    is_right: bool,
    words: String,
}

/// What is said under one question.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Feedback {
    html: String,
    /// With no settled mark, nothing is known of the parts of the answer.
    is_right: Option<bool>,
    wrong: Vec<Spot>,
}

/// The total, and the notes that are about no one question.
pub(crate) fn total(student: &Student, grade: &Grade) -> String {
    let is_all_right = student.mark().map(|points| points == student.out_of());
    html::verdict(is_all_right, text::total(student, grade)) + &notes(&student.notes, None)
}

fn notes(all: &[Note], exercise: Option<usize>) -> String {
    let own = all.iter().filter(|note| note.exercise == exercise);
    own.map(|note| html::notice(text::note(note))).collect()
}

/// The marks and the reasons for each exercise.
pub(crate) fn feedback(student: &Student) -> Vec<Feedback> {
    let mut all = Vec::new();
    for answers in student.answers.chunk_by(|a, b| a.exercise == b.exercise) {
        let out_of: usize = answers.iter().map(|answer| answer.out_of).sum();
        let points: Option<usize> = answers.iter().map(Marked::mark).sum();
        let is_right = points.map(|points| points == out_of);
        let mut said = html::paragraph(match points {
            _ if is_right.is_some() && answers.iter().all(Marked::is_blank) => {
                "There is no answer yet.".to_owned()
            }
            Some(points) => format!("This earns {points} of {out_of}."),
            None => "This has no sure mark.".to_owned(),
        });

        for answer in answers.iter().filter(|answer| !answer.is_blank()) {
            let reasons = text::feedback(answer);
            if answer.is_one_line && !reasons.is_empty() {
                said += &html::paragraph(format!("`{}`: {}", answer.question, reasons.join(" ")));
            } else {
                said.extend(reasons.into_iter().map(html::paragraph));
            }
        }
        all.push(Feedback {
            html: html::block(&format!("verdict {}", html::tone(is_right)), &said)
                + &notes(&student.notes, Some(answers[0].exercise)),
            is_right,
            wrong: answers.iter().flat_map(|it| it.wrong.clone()).collect(),
        });
    }
    all
}

/// How the answer to each exercise was read, and the notes that are about none of them.
pub(crate) fn as_read(read: &ReadBack) -> (Vec<Feedback>, String) {
    let mut all = Vec::new();
    for (exercise, (_, lines)) in read.answers.iter().enumerate() {
        let mut shown = Document::new();
        if lines.is_empty() {
            shown.paragraph("No answer was read.");
        } else {
            shown.paragraph("The answer was read as");
            shown.lines(lines.iter().cloned());
        }
        all.push(Feedback {
            html: html::document(&shown) + &notes(&read.notes, Some(exercise)),
            is_right: None,
            wrong: Vec::new(),
        });
    }
    (all, notes(&read.notes, None))
}

/// The marks of a class, and then those that a person must decide.
pub(crate) fn class(grade: &Grade) -> String {
    let settled = grade
        .students
        .iter()
        .filter(|it| it.mark().is_some())
        .count();
    let is_done = (settled == grade.students.len()).then_some(true);
    let summary = html::verdict(is_done, text::how_many_can_be_posted(grade))
        + &html::folded(
            "Each student's mark",
            &html::table(text::class_table(grade)),
        );
    html::block("summary", &summary) + &html::block("review", &review::sections(grade))
}

pub(crate) fn line_marks(student: &Student) -> Vec<LineMark> {
    let mut marks = Vec::new();
    for answer in student.answers.iter().filter(|answer| !answer.is_blank()) {
        let Some(line) = answer.line else { continue };
        let is_right = answer.mark() == Some(answer.out_of);
        let words = match (answer.is_one_line, is_right) {
            _ if answer.mark().is_none() => "not sure".to_owned(),
            (true, true) => "right".to_owned(),
            (true, false) => "wrong".to_owned(),
            (false, _) => format!("{} of {}", answer.score, answer.out_of),
        };
        marks.push(LineMark {
            file: student.work.name.clone(),
            line,
            is_right,
            words,
        });
    }
    marks
}
