//! The questions of a worksheet, and one student's marks.

use frontend_render::Document;
use serde::Serialize;

use super::html;
use crate::answers::grade::{Grade, Student};
use crate::answers::worksheet::Handout;
use crate::views::machine::graph;
use crate::views::marks;

/// A mark, to be written beside the line on which the answer stands.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct LineMark {
    file: String,
    line: usize,
    is_right: bool,
    words: String,
}

/// A card for each question. The lines to fill in are left to an editor.
pub(super) fn questions(handout: &Handout) -> String {
    let mut page = String::new();
    for question in &handout.questions {
        let mut card = Document::new();
        card.heading(&question.heading);
        card.paragraph(question.task.join(" "));
        if let Some(machine) = &question.automaton {
            card.graph(graph(machine, None));
        }
        if !question.given.is_empty() {
            card.lines(question.given.iter().cloned());
        }
        if let Some(key) = &question.key {
            card.paragraph("One right answer:");
            card.lines(key.iter().cloned());
        }
        page += &html::block("card", &html::document(&card));
    }
    page
}

/// The lines that a student fills in, for all the questions.
pub(super) fn blanks(handout: &Handout) -> String {
    let mut text = String::new();
    for question in &handout.questions {
        if handout.questions.len() > 1 {
            text += &format!("{}\n", question.heading);
        }
        for line in &question.blank {
            text += &format!("{line} \n");
        }
    }
    text
}

pub(super) fn marks(student: &Student, grade: &Grade) -> String {
    let is_all_right = student.score == student.out_of;
    html::verdict(Some(is_all_right), marks::total(student, grade))
        + &html::document(&marks::reasons(student, grade))
}

pub(super) fn line_marks(student: &Student) -> Vec<LineMark> {
    let mut marks = Vec::new();
    for answer in student.answers.iter().filter(|answer| !answer.is_blank()) {
        let Some(line) = answer.line else { continue };
        let is_right = answer.mistakes.is_empty();
        let words = match (answer.is_one_line, is_right) {
            (true, true) => "right".to_owned(),
            (true, false) => "wrong".to_owned(),
            (false, _) => format!("{} of {}", answer.score, answer.out_of),
        };
        marks.push(LineMark {
            file: student.file.clone(),
            line,
            is_right,
            words,
        });
    }
    marks
}
