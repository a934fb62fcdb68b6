//! JSON for `transform` and `check --fix`.

use std::io;

use super::answer::Rewritten;
use super::text;
use crate::output::json_grammar::productions;
use crate::output::json_object::Object;

pub(crate) fn rewritten(object: &mut Object<'_>, answer: &Rewritten) -> io::Result<()> {
    let grammar = &answer.grammar;
    object.field("start", grammar.name(grammar.start()))?;
    object.field("ll1", answer.is_ll1)?;
    object.list("changes", &answer.changes)?;
    productions(object, grammar)?;
    object.field("bnf", text::file(answer))
}
