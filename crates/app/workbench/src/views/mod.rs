//! Answers laid out for people, as documents that any format can draw.

pub(crate) mod automata;
mod automaton_steps;
pub(crate) mod check;
mod conflicts;
pub(crate) mod derivation;
mod diff;
mod form;
pub(crate) mod gradescope;
pub(crate) mod jflap;
mod languages;
pub(crate) mod lr_states;
pub(crate) mod machine;
pub(crate) mod marks;
mod parse;
pub(crate) mod parse_trace;
pub(crate) mod quiz;
pub(crate) mod reading;
mod regex_steps;
pub(crate) mod rewritten;
pub(crate) mod scan_trace;
mod set_steps;
pub(crate) mod sets;
pub(crate) mod tables;
pub(crate) mod tokens;
pub(crate) mod trees;
pub(crate) mod worksheet;

use frontend_render::{Document, Format};

use crate::answer::Found;

/// The document of an answer that is not itself a file.
pub(crate) fn document(found: &Found, format: Format) -> Document {
    let is_picture = matches!(format, Format::Dot | Format::Svg);
    match found {
        Found::Tokens(answer) => tokens::counts(&answer.totals),
        Found::Parses(answer) => parse::document(answer, is_picture || format == Format::Latex),
        Found::Form(answer) => form::document(answer),
        Found::FirstFollow(answer) => sets::first_follow(answer),
        Found::Automaton(answer) => automata::automaton(answer, automata::Pictures::Last),
        Found::Equivalence(answer) => automata::equivalence(answer),
        Found::Table(answer) => tables::document(answer, is_picture),
        Found::Check(answer) => check::checked(answer),
        Found::Diff(answer) => diff::document(answer),
        Found::Quiz(answer) => quiz::quiz(answer),
        Found::Worksheet(answer) => worksheet::document(answer),
        Found::ReadBack(answer) => worksheet::read_back(answer),
        Found::Grade(answer) => marks::grade(answer),
        Found::Languages(entries) => languages::document(entries),
        Found::Code(_) | Found::Report(_) | Found::Rewritten(_) | Found::Reading(_) => {
            unreachable!("a file has no document")
        }
    }
}
