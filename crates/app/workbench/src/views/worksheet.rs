//! A worksheet to hand out, or its key.

use frontend_homework::{ReadBack, Worksheet};
use frontend_render::Document;

use super::marks::note;
use crate::answers::worksheet::Handout;

/// The sheet as a file that a student fills in, and that `grade` reads.
pub(crate) fn file(handout: &Handout) -> String {
    let comment = |line: &String| format!("# {line}").trim_end().to_owned();
    let mut lines: Vec<String> = handout.title.iter().map(comment).collect();
    if handout.is_students_copy {
        lines.push(Worksheet::STUDENTS_COPY.to_owned());
    }
    for question in &handout.questions {
        if !lines.is_empty() {
            lines.push(String::new());
        }
        let answer = question.key.as_ref().unwrap_or(&question.blank);
        if handout.is_plain {
            lines.extend([&question.given[..], &[String::new()], answer].concat());
            continue;
        }
        lines.push(question.heading.clone());
        lines.extend(question.task.iter().map(comment));
        lines.extend(question.given.iter().cloned());

        lines.push(String::new());
        lines.push(
            if question.key.is_some() {
                "Key:"
            } else {
                "Answer:"
            }
            .to_owned(),
        );
        lines.extend(answer.iter().cloned());
    }
    lines.join("\n") + "\n"
}

pub(crate) fn document(handout: &Handout) -> Document {
    let mut document = Document::new();
    if !handout.title.is_empty() {
        document.paragraph(handout.title.join(" "));
    }
    for question in &handout.questions {
        document.heading(&question.heading);
        document.paragraph(question.task.join(" "));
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

pub(crate) fn read_back(read: &ReadBack) -> Document {
    let mut document = Document::new();
    for (question, lines) in &read.answers {
        if lines.is_empty() {
            document.paragraph(format!("{question}: no answer was read."));
        } else {
            document.paragraph(format!("{question}: the answer was read as"));
            document.lines(lines.iter().cloned());
        }
    }
    for one in &read.notes {
        document.paragraph(note(one));
    }
    document.paragraph("Nothing was marked, so this does not say whether an answer is right.");
    document
}
