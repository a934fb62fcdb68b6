//! JSON for `quiz` and `grade`.

use std::io;

use frontend_homework::Fault;
use serde_json::{Value, json};

use super::grammar::productions;
use super::object::Object;
use crate::answers::grade::{Grade, Marked, Mistake};
use crate::answers::quiz::Quiz;

pub(super) fn quiz(object: &mut Object<'_>, quiz: &Quiz) -> io::Result<()> {
    object.field("title", &quiz.title)?;
    productions(object, &quiz.grammar)?;
    let questions = quiz.questions.iter();
    object.list(
        "questions",
        questions.map(|(question, answer)| json!({ "question": question, "answer": answer })),
    )
}

pub(super) fn grade(object: &mut Object<'_>, grade: &Grade) -> io::Result<()> {
    object.field("score", grade.score())?;
    object.field("out_of", grade.answers.len())?;
    object.list("answers", grade.answers.iter().map(marked))?;
    object.field("left_out", &grade.left_out)
}

fn marked(answer: &Marked) -> Value {
    json!({
        "question": answer.question,
        "line": answer.line,
        "right": answer.mistakes.is_empty(),
        "expected": answer.expected,
        "faults": answer.mistakes.iter().map(fault).collect::<Vec<_>>(),
    })
}

fn fault(mistake: &Mistake) -> Value {
    let kind = match mistake.fault {
        Fault::Blank => "blank",
        Fault::Missing(_) => "missing",
        Fault::Extra(_) | Fault::MisplacedEpsilon | Fault::Unknown(_) => "extra",
        _ => "wrong",
    };
    json!({ "kind": kind, "member": mistake.member, "reason": mistake.reason })
}
