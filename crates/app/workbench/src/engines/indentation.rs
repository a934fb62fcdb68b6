//! Syntax errors that are about indentation.
//!
//! The scanner gives every `INDENT` its `DEDENT`. A repair that adds or removes only the first makes
//! the second an error too, although the program has one mistake.

use frontend_notation::Language;
use frontend_repair::{Recovery, SyntaxError};

use super::program::Program;

/// A repair that is nothing but one token of indentation.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Edit {
    AddIndent,
    RemoveIndent,
    AddDedent,
    RemoveDedent,
}

fn edit_of(error: &SyntaxError, language: &Language, program: &Program) -> Option<Edit> {
    let kinds = language.rules().indentation()?;
    let Recovery::Repaired(repair) = &error.recovery else {
        return None;
    };

    let (indent, dedent) = (
        language.terminal(kinds.indent),
        language.terminal(kinds.dedent),
    );
    match (&repair.insert[..], &program.sentence[repair.delete.clone()]) {
        (&[added], []) if added == indent => Some(Edit::AddIndent),
        (&[added], []) if added == dedent => Some(Edit::AddDedent),
        ([], &[removed]) if removed == indent => Some(Edit::RemoveIndent),
        ([], &[removed]) if removed == dedent => Some(Edit::RemoveDedent),
        _ => None,
    }
}

/// Takes out each error that only balances the repair of an earlier one.
pub(super) fn drop_echoes(errors: &mut Vec<SyntaxError>, language: &Language, program: &Program) {
    let mut awaited = Vec::new();
    errors.retain(|error| {
        let edit = edit_of(error, language, program);
        if edit.is_some() && edit == awaited.last().copied() {
            awaited.pop();
            return false;
        }
        match edit {
            Some(Edit::AddIndent) => awaited.push(Edit::AddDedent),
            Some(Edit::RemoveIndent) => awaited.push(Edit::RemoveDedent),
            _ => {}
        }
        true
    });
}

/// The repair in the words of someone who types spaces and not tokens.
pub(super) fn advice(
    error: &SyntaxError,
    language: &Language,
    program: &Program,
) -> Option<&'static str> {
    match edit_of(error, language, program)? {
        Edit::AddIndent => Some("indent the lines that belong to the block"),
        Edit::RemoveIndent => Some("take away the extra indentation"),
        Edit::AddDedent | Edit::RemoveDedent => None,
    }
}
