//! A page as it is put together, and the small pieces of HTML that its sections share.

use std::hash::{DefaultHasher, Hash, Hasher};

use frontend_render::{Document, Format, escape_html};
use serde_json::{Map, Value};

use crate::diagnostics::{Diagnostics, Said};

/// A list with more rows than this is left to the command that prints it.
pub(super) const MOST_ROWS: usize = 1_500;

#[derive(Default)]
pub(super) struct Page {
    /// Each section's id, title and contents.
    pub(super) sections: Vec<(&'static str, &'static str, String)>,
    /// What the script shows when the reader clicks or steps.
    pub(super) data: Map<String, Value>,
}

impl Page {
    pub(super) fn finish(self, title: &str, follows_changes: bool) -> String {
        let link = |(id, title, _): &(_, _, String)| format!("<a href=\"#{id}\">{title}</a>");
        let section = |(id, title, body): &(_, _, String)| {
            format!("<section id=\"{id}\">\n<h2>{title}</h2>\n{body}</section>\n")
        };
        let (links, sections): (String, String) = (
            self.sections.iter().map(link).collect(),
            self.sections.iter().map(section).collect(),
        );
        // Nothing that the data holds can then close the element that it is in.
        let data = Value::Object(self.data).to_string().replace('<', "\\u003c");
        let mut version = DefaultHasher::new();
        (&sections, &data).hash(&mut version);
        let watcher = format!(
            "<script data-version=\"{:x}\">\n{}</script>\n",
            version.finish(),
            include_str!("../../page/watch.js")
        );
        format!(
            include_str!("../../page/page.html"),
            title = escape_html(title),
            watcher = if follows_changes { &watcher } else { "" },
            style = include_str!("../../page/page.css"),
            script = include_str!("../../page/page.js"),
            links = links,
            sections = sections,
            data = data,
        )
    }
}

pub(super) fn html(document: &Document) -> String {
    document
        .to_string(Format::Html)
        .expect("HTML can show any document")
}

pub(super) fn paragraph(text: impl Into<String>) -> String {
    let mut document = Document::new();
    document.paragraph(text);
    html(&document)
}

pub(super) fn notice(text: impl Into<String>) -> String {
    format!("<div class=\"notice\">{}</div>\n", paragraph(text))
}

/// The buttons of a stepper, and an empty frame for the script to fill.
pub(super) fn stepper(id: &str, panels: &str) -> String {
    format!(
        include_str!("../../page/stepper.html"),
        id = id,
        panels = panels
    )
}

/// A notice for each diagnostic that a terminal would show, with its place and its help.
pub(super) fn notices(diagnostics: &Diagnostics) -> String {
    let mut notices = String::new();
    for Said {
        source, diagnostic, ..
    } in diagnostics.kept().iter().filter(|said| said.is_shown)
    {
        let mut place = String::new();
        if !diagnostic.labels.is_empty() {
            let position = source.position(diagnostic.span().start());
            place = format!(
                " at {}:{}:{}",
                source.name(),
                position.line,
                position.column
            );
        }
        let mut lines = paragraph(format!(
            "{}{place}: {}",
            diagnostic.severity, diagnostic.message
        ));
        if let Some(help) = &diagnostic.help {
            lines += &paragraph(format!("help: {help}"));
        }
        notices += &format!(
            "<div class=\"notice {}\">{lines}</div>\n",
            diagnostic.severity
        );
    }
    for overflow in diagnostics.overflows() {
        notices += &notice(overflow);
    }
    notices
}
