//! The small pieces of HTML that the parts of a page share. Each escapes the text that it is given.
//!
//! The script, which is in `crates/app/web`, only displays a page. It learns what an element is
//! about from these attributes:
//!
//! | attribute | meaning |
//! | --- | --- |
//! | `data-grammar`, `data-program` | The place in that text which the element stands for |
//! | `data-why`, `data-state` | A click asks `first-follow --why` or `table --state` for this |
//! | `data-flag`, `data-command` | Some help suggests this flag, or the command of this name |
//! | `data-old`, `data-new` | Some help suggests this edit, at the `data-place` of the `data-file` |
//! | `data-reduces` | A click shows the production in this row of the table beside it |
//! | `data-says` | A click shows this sentence |
//! | `data-fix`, `data-use` | A click changes the grammar: by `check` with these flags, or to the pane's text |
//! | `data-widget` | The element holds JSON for a tree or a stepper |

use frontend_render::{Document, Format, Table, Tags, escape_html};
use indexmap::IndexSet;
use serde::{Serialize, Serializer};

pub(crate) fn document(document: &Document) -> String {
    document
        .to_string(Format::Html)
        .expect("HTML can show any document")
}

pub(crate) fn table(table: Table) -> String {
    let mut alone = Document::new();
    alone.table(table);
    document(&alone)
}

/// What is between backquotes is code.
pub(crate) fn paragraph(text: impl Into<String>) -> String {
    let mut alone = Document::new();
    alone.paragraph(text);
    document(&alone)
}

pub(crate) fn heading(text: &str) -> String {
    format!("<h3>{}</h3>\n", escape_html(text))
}

/// Puts HTML in an element of the style sheet's `class`.
pub(crate) fn block(class: &str, inner: &str) -> String {
    format!("<div class=\"{class}\">{inner}</div>\n")
}

/// Puts HTML in a part that is closed until the reader opens it.
pub(crate) fn folded(title: &str, inner: &str) -> String {
    let title = escape_html(title);
    format!("<details><summary>{title}</summary>{inner}</details>\n")
}

/// Advice on how to use the page.
pub(crate) fn hint(text: impl Into<String>) -> String {
    block("hint", &paragraph(text))
}

/// Says that something has been left out.
pub(crate) fn notice(text: impl Into<String>) -> String {
    block("notice", &paragraph(text))
}

/// The name of a yes, a no or an unknown, in the style sheet.
pub(crate) fn tone(is_yes: Option<bool>) -> &'static str {
    match is_yes {
        Some(true) => "yes",
        Some(false) => "no",
        None => "unknown",
    }
}

/// An answer in one sentence.
pub(crate) fn verdict(is_yes: Option<bool>, text: impl Into<String>) -> String {
    block(&format!("verdict {}", tone(is_yes)), &paragraph(text))
}

/// A button that changes the grammar.
pub(crate) fn action(label: &str, tags: &Tags) -> String {
    let label = escape_html(label);
    format!("<button class=\"primary\"{tags}>{label}</button>\n")
}

/// Data from which the script builds a tree or a stepper.
pub(crate) fn widget(kind: &str, data: &impl Serialize) -> String {
    // In JSON these two can only be in strings, where an escape means the same.
    let json = serde_json::to_string(data).expect("the data is plain");
    let json = json.replace('<', "\\u003c").replace('&', "\\u0026");
    format!("<div data-widget=\"{kind}\" hidden>{json}</div>\n")
}

/// Writes a set in JSON as a list, in which each member has the place that it has in the set.
pub(crate) fn as_list<S: Serializer>(set: &IndexSet<String>, out: S) -> Result<S::Ok, S::Error> {
    out.collect_seq(set)
}
