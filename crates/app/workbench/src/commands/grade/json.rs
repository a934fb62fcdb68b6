//! JSON for `grade`.

use std::io;

use frontend_homework::{Note, ReadBack};
use serde_json::{Value, json};

use super::answer::{Grade, Marked, Mistake, MistakeKind, Student};
use crate::output::json_object::Object;

pub(crate) fn grade(object: &mut Object<'_>, grade: &Grade) -> io::Result<()> {
    if let [only] = &grade.students[..] {
        object.field("score", only.score)?;
        object.field("out_of", only.out_of)?;
        object.list("answers", only.answers.iter().map(marked))?;
        object.list("notes", only.notes.iter().map(note))?;
    } else {
        object.list("students", grade.students.iter().map(student))?;
    }
    object.field("left_out", &grade.left_out)
}

pub(crate) fn read_back(object: &mut Object<'_>, read: &ReadBack) -> io::Result<()> {
    let answer = |(question, lines): &(String, Vec<String>)| json!({ "question": question, "read": lines.join("\n") });
    object.list("answers", read.answers.iter().map(answer))?;
    object.list("notes", read.notes.iter().map(note))
}

fn student(student: &Student) -> Value {
    json!({
        "file": student.file,
        "error": student.error,
        "score": student.score,
        "out_of": student.out_of,
        "answers": Vec::from_iter(student.answers.iter().map(marked)),
        "notes": Vec::from_iter(student.notes.iter().map(note)),
    })
}

fn marked(answer: &Marked) -> Value {
    json!({
        "question": answer.question,
        "line": answer.line,
        "right": answer.mistakes.is_empty(),
        "score": answer.score,
        "out_of": answer.out_of,
        "expected": answer.expected,
        "faults": Vec::from_iter(answer.mistakes.iter().map(fault)),
        "remark": answer.remark,
    })
}

fn fault(mistake: &Mistake) -> Value {
    let kind = match mistake.kind {
        MistakeKind::Blank => "blank",
        MistakeKind::Missing => "missing",
        MistakeKind::Extra => "extra",
        MistakeKind::Wrong => "wrong",
    };
    json!({ "kind": kind, "member": mistake.member, "reason": mistake.reason })
}

fn note(note: &Note) -> Value {
    let (line, text) = note.line.clone().unzip();
    json!({ "line": line, "text": text, "reason": note.reason, "doubt": note.is_doubt })
}
