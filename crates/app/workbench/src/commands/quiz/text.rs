//! A worksheet to hand out, or its key.

use frontend_homework::Worksheet;
use frontend_render::Document;

use super::answer::{Handout, Question};

/// The sheet as a file that a student fills in, and that `grade` reads.
pub(crate) fn file(handout: &Handout) -> String {
    let mut lines = top(handout);
    for question in &handout.questions {
        if !lines.is_empty() {
            lines.push(String::new());
        }
        lines.extend(statement(question, handout.is_plain));
        if !handout.is_plain {
            let is_a_key = question.key.is_some() && !question.exercise.is_set_by_examples();
            lines.push(if is_a_key { "Key:" } else { "Answer:" }.to_owned());
        }
        lines.extend_from_slice(question.key.as_ref().unwrap_or(&question.blank));
    }
    lines.join("\n") + "\n"
}

/// The lines above the first question.
pub(super) fn top(handout: &Handout) -> Vec<String> {
    let mut lines = Vec::from_iter(handout.title.iter().map(|line| comment(line)));
    if handout.is_students_copy {
        lines.push(Worksheet::STUDENTS_COPY.to_owned());
    }
    lines
}

/// The lines that state a question, with a blank one after them.
pub(super) fn statement(question: &Question, is_plain: bool) -> Vec<String> {
    let mut lines = Vec::new();
    if !is_plain {
        lines.push(question.heading.clone());
        lines.extend(question.exercise.task.iter().map(|line| comment(line)));
    }
    lines.extend_from_slice(&question.given);
    lines.push(String::new());
    lines
}

fn comment(line: &str) -> String {
    format!("# {line}").trim_end().to_owned()
}

pub(crate) fn document(handout: &Handout) -> Document {
    let mut document = Document::new();
    if !handout.title.is_empty() {
        document.paragraph(handout.title.join(" "));
    }
    for question in &handout.questions {
        document.heading(&question.heading);
        document.paragraph(question.exercise.task.join(" "));
        if !question.given.is_empty() {
            document.lines(question.given.iter().cloned());
        }

        let answer = question.key.as_ref().unwrap_or(&question.blank);
        document.paragraph("Answer:");
        if !answer.is_empty() {
            document.lines(answer.iter().cloned());
        }
    }
    document
}
