//! How one student's answers were read.

use frontend_homework::ReadBack;
use frontend_render::Document;

use super::text::note;

pub(crate) fn read_back(read: &ReadBack) -> Document {
    let mut document = Document::new();
    for (question, lines) in &read.answers {
        if lines.is_empty() {
            document.paragraph(format!("{question}: no answer was read."));
        } else {
            document.paragraph(format!("{question}: the answer was read as"));
            document.lines(lines.iter().cloned());
        }
    }
    for one in &read.notes {
        document.paragraph(note(one));
    }
    document.paragraph("Nothing was marked, so this does not say whether an answer is right.");
    document
}
