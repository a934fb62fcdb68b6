//! Answers as JSON. Every key written here is a promise: add keys, and never change or remove one.

mod automata;
mod check;
mod diff;
mod form;
mod grammar;
mod homework;
mod object;
mod parse;
mod sets;
mod tables;
mod tokens;

use std::io::{self, Write};

use crate::answer::Found;
use crate::diagnostics::{Bookmark, Diagnostics};
use object::Object;

/// Writes one object: the keys of the answer, and then the diagnostics.
pub(crate) fn write(
    found: &Found,
    diagnostics: &Diagnostics,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut object = Object::open(out)?;
    let mut written_to = Bookmark::default();
    match found {
        Found::Tokens(answer) => tokens::tokens(&mut object, answer)?,
        Found::Parses(answer) => written_to = parse::parses(&mut object, answer, diagnostics)?,
        Found::Form(answer) => form::form(&mut object, answer)?,
        Found::FirstFollow(answer) => sets::first_follow(&mut object, answer)?,
        Found::Automaton(answer) => automata::automaton(&mut object, answer)?,
        Found::Equivalence(answer) => {
            automata::equivalence(&mut object, answer.difference.as_ref())?
        }
        Found::Table(answer) => tables::table(&mut object, answer)?,
        Found::Check(answer) => check::checked(&mut object, answer)?,
        Found::Rewritten(answer) => check::rewritten(&mut object, answer)?,
        Found::Diff(answer) => diff::diff(&mut object, answer)?,
        Found::Quiz(answer) => homework::quiz(&mut object, answer)?,
        Found::Worksheet(answer) => homework::worksheet(&mut object, answer)?,
        Found::ReadBack(answer) => homework::read_back(&mut object, answer)?,
        Found::Grade(answer) => homework::grade(&mut object, answer)?,
        Found::Reading(answer) => grammar::reading(&mut object, answer)?,
        Found::Languages(entries) => object.list("languages", entries)?,
        Found::Code(_) | Found::Report(_) => unreachable!("these were refused JSON"),
    }
    object.close(diagnostics.between(written_to, diagnostics.bookmark()))
}
