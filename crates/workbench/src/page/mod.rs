//! The report: one web page that needs nothing else.
//!
//! Its sections are the same documents that the commands print, drawn as HTML. What the reader can
//! click or step through is put in the page as data. The script only shows it.

mod grammar;
mod parsing;
mod parts;
mod scanning;

use crate::answers::report::Report;
use crate::diagnostics::Diagnostics;
use parts::{Page, notices};

/// `diagnostics` are those about the language. The report holds those about the program.
pub(crate) fn write(report: &Report, diagnostics: &Diagnostics) -> String {
    let mut page = Page::default();
    let of_program = report.stepping.iter().map(|stepping| &stepping.diagnostics);
    let messages: String = std::iter::once(diagnostics)
        .chain(of_program)
        .map(notices)
        .collect();
    if !messages.is_empty() {
        page.sections
            .push(("messages", "Errors and warnings", messages));
    }

    page.add_tokens(report);
    if let Some(stepping) = &report.stepping {
        page.add_scanning(&report.scanner, &stepping.source);
    }
    if let Some(grammar) = &report.grammar {
        page.add_grammar(grammar);
        if let Some(stepping) = &report.stepping {
            page.add_parsing(grammar.check.classes.grammar(), stepping);
        }
    }
    page.finish(report.loaded.name(), report.follows_changes)
}
