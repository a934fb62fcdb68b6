//! JSON for `grammar`.

use std::io;

use serde_json::json;

use super::answer::{Guess, LeftOut, Reading};
use crate::output::json_grammar::productions;
use crate::output::json_object::Object;

pub(crate) fn reading(object: &mut Object<'_>, answer: &Reading) -> io::Result<()> {
    let guess = |guess: &Guess| {
        json!({
            "line": guess.line,
            "message": guess.message,
            "doubtful": guess.is_doubtful,
        })
    };
    let left_out =
        |line: &LeftOut| json!({"line": line.line, "text": line.text, "reason": line.reason});

    let grammar = &answer.grammar;
    object.field("start", grammar.name(grammar.start()))?;
    productions(object, grammar)?;
    object.list("guesses", answer.guesses.iter().map(guess))?;
    object.list("left_out", answer.left_out.iter().map(left_out))?;
    object.field("bnf", &answer.bnf)
}
