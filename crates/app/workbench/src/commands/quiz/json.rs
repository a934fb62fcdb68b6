//! JSON for `quiz`.

use std::io;

use serde_json::json;

use super::answer::{Handout, Question};
use super::plain::Quiz;
use crate::output::json_grammar::productions;
use crate::output::json_object::Object;
use crate::request::Word;

pub(crate) fn quiz(object: &mut Object<'_>, quiz: &Quiz) -> io::Result<()> {
    object.field("title", &quiz.title)?;
    productions(object, &quiz.grammar)?;
    let questions = quiz.questions.iter();
    object.list(
        "questions",
        questions.map(|(question, answer)| json!({ "question": question, "answer": answer })),
    )
}

pub(crate) fn worksheet(object: &mut Object<'_>, handout: &Handout) -> io::Result<()> {
    let question = |question: &Question| {
        json!({
            "question": question.heading,
            "kind": question.exercise.kind.word(),
            "task": question.exercise.task.join(" "),
            "given": question.given.join("\n"),
            "blank": question.blank.join("\n"),
            "answer": question.key.as_ref().map(|lines| lines.join("\n")),
        })
    };
    object.field("title", handout.title.join(" "))?;
    object.list("questions", handout.questions.iter().map(question))
}
