//! The report: one web page that needs nothing else.
//!
//! Its sections are the same documents that the commands print, drawn as HTML. What the reader can
//! click or step through is worked out here too, and put in the page as data. The script only shows it.

mod grammar;
mod parsing;
mod scanning;

use std::hash::{DefaultHasher, Hash, Hasher};

use frontend_render::{Document, Format};
use frontend_scanner::Scanner;
use serde_json::{Map, Value};

use crate::load::Loaded;

/// A list with more rows than this is left to the command that prints it.
const MOST_ROWS: usize = 1_500;

pub(crate) struct Page<'a> {
    loaded: &'a Loaded,
    scanner: &'a Scanner,
    follows_changes: bool,
    /// Each section's id, title and contents.
    sections: Vec<(&'static str, &'static str, String)>,
    data: Map<String, Value>,
}

impl<'a> Page<'a> {
    pub(crate) fn new(loaded: &'a Loaded, scanner: &'a Scanner, follows_changes: bool) -> Self {
        Self { loaded, scanner, follows_changes, sections: Vec::new(), data: Map::new() }
    }

    pub(crate) fn finish(self) -> String {
        let link = |(id, title, _): &(_, _, String)| format!("<a href=\"#{id}\">{title}</a>");
        let section = |(id, title, body): &(_, _, String)| {
            format!("<section id=\"{id}\">\n<h2>{title}</h2>\n{body}</section>\n")
        };
        let (links, sections): (String, String) =
            (self.sections.iter().map(link).collect(), self.sections.iter().map(section).collect());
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
            title = frontend_render::escape_html(self.loaded.name()),
            watcher = if self.follows_changes { &watcher } else { "" },
            style = include_str!("../../page/page.css"),
            script = include_str!("../../page/page.js"),
            links = links,
            sections = sections,
            data = data,
        )
    }
}

/// Drawing HTML into a string cannot fail.
fn html(document: &Document) -> String {
    document.to_string(Format::Html).unwrap_or_default()
}

fn paragraph(text: impl Into<String>) -> String {
    let mut document = Document::new();
    document.paragraph(text);
    html(&document)
}

fn notice(text: impl Into<String>) -> String {
    format!("<div class=\"notice\">{}</div>\n", paragraph(text))
}

/// The buttons of a stepper, and an empty frame for the script to fill.
fn stepper(id: &str, panels: &str) -> String {
    format!(include_str!("../../page/stepper.html"), id = id, panels = panels)
}
