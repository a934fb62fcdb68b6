//! JSON for `quiz` and `grade`.

use std::io;

use frontend_cfg::Grammar;
use frontend_homework::{Fault, Mark};
use serde_json::json;

use super::Object;
use crate::views::homework::{Marking, Sheet};

pub(crate) fn quiz(object: &mut Object<'_>, grammar: &Grammar, sheet: &Sheet) -> io::Result<()> {
    object.field("title", &sheet.title)?;
    super::productions(object, grammar)?;
    object.list(
        "questions",
        sheet
            .questions
            .iter()
            .map(|(question, answer)| json!({ "question": question, "answer": answer })),
    )
}

pub(crate) fn grade(object: &mut Object<'_>, marking: &Marking<'_>) -> io::Result<()> {
    let answer = |mark: &Mark| {
        let fault = |fault: &Fault| {
            let kind = match fault {
                Fault::Blank => "blank",
                Fault::Missing(_) => "missing",
                Fault::Extra(_) | Fault::MisplacedEpsilon | Fault::Unknown(_) => "extra",
                _ => "wrong",
            };
            json!({
                "kind": kind,
                "member": marking.member(fault),
                "reason": marking.explain(mark.question, fault),
            })
        };
        json!({
            "question": mark.question.show(marking.grammar),
            "line": marking.source.position(mark.span.start()).line,
            "right": mark.is_right(),
            "expected": marking.answer(mark),
            "faults": mark.faults.iter().map(fault).collect::<Vec<_>>(),
        })
    };
    object.field("score", marking.right())?;
    object.field("out_of", marking.marks.len())?;
    object.list("answers", marking.marks.iter().map(answer))?;
    object.field("left_out", marking.left_out())
}
