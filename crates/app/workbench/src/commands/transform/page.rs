//! A grammar that could take the place of the reader's own.

use frontend_render::{Document, Tags};

use super::answer::Rewritten;
use crate::output::html;
use crate::wording::plural;

pub(crate) fn rewritten(rewritten: &Rewritten) -> String {
    if rewritten.changes.is_empty() {
        let sentence = if rewritten.is_done {
            "Nothing needed changing."
        } else {
            "No change was found that helps."
        };
        return html::verdict(Some(rewritten.is_done), sentence);
    }

    let is = if rewritten.is_ll1 { "is" } else { "is not" };
    let count = plural(rewritten.changes.len(), "change");
    let sentence = format!("After {count}, the grammar {is} LL(1).");
    let mut changes = Document::new();
    for change in &rewritten.changes {
        changes.paragraph(change);
    }
    html::verdict(Some(rewritten.is_done), sentence)
        + &html::block("changes", &html::document(&changes))
        + &offer(&rewritten.bnf)
}

/// The text of a file, and a button that puts it in the editor.
pub(crate) fn offer(text: &str) -> String {
    html::action("Use this grammar", &Tags::new().with("use", "")) + &file(text)
}

pub(crate) fn file(text: &str) -> String {
    let mut document = Document::new();
    document.lines(text.lines().map(String::from));
    html::document(&document)
}
