//! Marks as Gradescope's `results.json`, which holds those of one student.

use serde_json::{Value, json};

use super::answer::{Grade, Marked, Student};
use super::text::{feedback, note};

/// One line for each student. Each line is a whole file of results.
pub(crate) fn results(grade: &Grade) -> String {
    grade
        .students
        .iter()
        .map(|student| format!("{}\n", result(student)))
        .collect()
}

fn result(student: &Student) -> Value {
    let notes: Vec<String> = student
        .error
        .iter()
        .cloned()
        .chain(student.notes.iter().map(note))
        .collect();
    json!({
        "score": student.score,
        "output": notes.join("\n"),
        "extra_data": { "file": student.file },
        "tests": Vec::from_iter(student.answers.iter().map(test)),
    })
}

fn test(answer: &Marked) -> Value {
    json!({
        "name": answer.question,
        "score": answer.score,
        "max_score": answer.out_of,
        "status": if answer.mistakes.is_empty() { "passed" } else { "failed" },
        "output": feedback(answer).join("\n"),
    })
}
