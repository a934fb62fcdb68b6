//! The marks of one student or of a class, to read or for a spreadsheet.

use frontend_homework::Note;
use frontend_render::{Document, Table};

use super::answer::{Grade, Marked, Student};
use crate::wording::{list, plural};

pub(crate) fn grade(grade: &Grade) -> Document {
    match &grade.students[..] {
        [only] => student(only, grade),
        _ => class(grade),
    }
}

fn student(student: &Student, grade: &Grade) -> Document {
    let mut document = reasons(student, grade);
    document.paragraph(total(student, grade));
    document
}

/// All that is said to a student but the total.
pub(crate) fn reasons(student: &Student, grade: &Grade) -> Document {
    // Each answer that has something to be said about it gets a heading.
    let mut document = Document::new();
    for answer in student.answers.iter().filter(|answer| !answer.is_blank()) {
        let reasons = feedback(answer);
        if !reasons.is_empty() {
            document.heading(heading(answer));
        }
        for reason in reasons {
            document.paragraph(reason);
        }
    }

    // Then comes what was not marked.
    let blank: Vec<String> = student
        .answers
        .iter()
        .filter(|it| it.is_blank())
        .map(|it| it.question.clone())
        .collect();
    if !blank.is_empty() {
        document.paragraph(format!("No answer was found to {}.", list(blank, "or")));
    }
    if !grade.left_out.is_empty() {
        let left_out = list(grade.left_out.clone(), "and");
        document.paragraph(format!("Not on the sheet, and not counted: {left_out}."));
    }
    for one in &student.notes {
        document.paragraph(note(one));
    }
    document
}

pub(crate) fn total(student: &Student, grade: &Grade) -> String {
    let total = if grade.is_plain {
        format!(
            "{} of {} right.",
            student.score,
            plural(student.out_of, "answer")
        )
    } else {
        format!("{} of {}.", student.score, plural(student.out_of, "point"))
    };
    match student.doubts() {
        0 => total,
        count => format!(
            "{total} A person should look at {} above.",
            plural(count, "doubt")
        ),
    }
}

fn heading(answer: &Marked) -> String {
    let place = answer
        .line
        .map(|line| format!(", on line {line},"))
        .unwrap_or_default();
    if answer.is_one_line {
        format!("{}{place} should be {}", answer.question, answer.expected)
    } else {
        format!(
            "{}{place} earns {} of {}",
            answer.question, answer.score, answer.out_of
        )
    }
}

/// What is said of one answer: each mistake, and then how far it was checked.
pub(crate) fn feedback(answer: &Marked) -> Vec<&str> {
    let reasons = answer.mistakes.iter().map(|mistake| &mistake.reason);
    reasons.chain(&answer.remark).map(String::as_str).collect()
}

pub(crate) fn note(note: &Note) -> String {
    let kind = if note.is_doubt { "Doubt" } else { "Note" };
    match &note.line {
        Some((number, text)) => format!("{kind} on line {number}, `{text}`: {}", note.reason),
        None => format!("{kind}: {}", note.reason),
    }
}

/// What a teacher should know before posting this mark.
fn to_check(student: &Student) -> String {
    match (&student.error, student.doubts()) {
        (Some(error), _) => error.clone(),
        (None, 0) => String::new(),
        (None, count) => plural(count, "doubt"),
    }
}

fn class(grade: &Grade) -> Document {
    let mut table = Table::new(["file", "score", "out of", "to check"])
        .align_right(1)
        .align_right(2);
    for student in &grade.students {
        table.push([
            student.file.clone(),
            student.score.to_string(),
            student.out_of.to_string(),
            to_check(student),
        ]);
    }

    let mut document = Document::new();
    document.table(table);
    let unsure = grade
        .students
        .iter()
        .filter(|student| !to_check(student).is_empty())
        .count();
    let advice = if unsure > 0 {
        format!(" A person should look at {unsure} of them.")
    } else {
        String::new()
    };
    document.paragraph(format!(
        "{} were marked.{advice} Mark one alone to see its reasons.",
        plural(grade.students.len(), "file")
    ));
    document
}

/// A header, and a row for each student with a column for each answer.
pub(crate) fn spreadsheet(grade: &Grade) -> String {
    let mut header = ["file", "score", "out_of", "to_check"]
        .map(str::to_owned)
        .to_vec();
    header.extend(
        grade.students[0]
            .answers
            .iter()
            .map(|answer| as_text(&answer.question)),
    );
    let mut rows = vec![header];
    for student in &grade.students {
        let mut row = vec![
            as_text(&student.file),
            student.score.to_string(),
            student.out_of.to_string(),
            as_text(&to_check(student)),
        ];
        row.extend(
            student
                .answers
                .iter()
                .map(|answer| answer.score.to_string()),
        );
        rows.push(row);
    }

    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows {
        writer
            .write_record(row)
            .expect("all the rows have one length");
    }
    let bytes = writer.into_inner().expect("writing to memory cannot fail");
    let text = String::from_utf8(bytes).expect("every cell is text");

    // Without a byte order mark, Excel takes UTF-8 for an older encoding.
    if text.is_ascii() {
        text
    } else {
        format!("\u{feff}{text}")
    }
}

/// A spreadsheet would run `=1+1` as a formula, and turn `007` or `3-4` into a number or a date. An
/// apostrophe in front stops it.
fn as_text(cell: &str) -> String {
    let is_a_formula =
        cell.trim_start().starts_with(['=', '+', '-', '@']) || cell.starts_with(['\t', '\r']);
    let is_a_number = !cell.is_empty()
        && cell
            .chars()
            .all(|it| !it.is_alphabetic() || "eE".contains(it));
    if is_a_formula || is_a_number {
        format!("'{cell}")
    } else {
        cell.to_owned()
    }
}
