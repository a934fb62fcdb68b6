//! The list of bundled languages.

use frontend_render::{Document, Table};

use super::answer::Entry;

pub(crate) fn document(entries: &[Entry]) -> Document {
    let mut table = Table::new(["name", "files", "scanners", "parsers", "what it is"]);
    for entry in entries {
        let files: Vec<String> = entry
            .extensions
            .iter()
            .map(|extension| format!(".{extension}"))
            .collect();
        table.push([
            entry.name,
            &files.join(" "),
            &entry.scanners.join(" "),
            &entry.parsers.join(" "),
            entry.summary,
        ]);
    }
    let mut document = Document::new();
    document.table(table);
    document
}
