//! The token listing.

use std::io::Write;

use frontend_render::{Document, Format, RenderError, Table, shorten};
use frontend_token::{Locator, Token};

use super::answer::Tokens;
use super::text_trace;
use super::text_trace::{SAMPLE, shown};
use crate::engines::Scanning;
use crate::request::Listing;
use crate::wording::plural;

/// Writes the tokens, or the moves that find them, as they are scanned.
pub(crate) fn stream(
    answer: &Tokens,
    format: Format,
    out: &mut dyn Write,
) -> Result<(), RenderError> {
    let scanning = &answer.scanning;
    if answer.listing == Listing::Trace {
        text_trace::write(&scanning.scanner, &scanning.source, format, out)
    } else {
        write(scanning, format, out)
    }
}

fn write(scanning: &Scanning, format: Format, out: &mut dyn Write) -> Result<(), RenderError> {
    let mut tokens = scanning.tokens().fuse();
    let sample: Vec<Token> = tokens.by_ref().take(SAMPLE).collect();

    // A wide title leaves room for the line numbers of the rows that have not been seen.
    let place = if sample.len() < SAMPLE {
        "place"
    } else {
        "place      "
    };
    let mut rows = Rows::new(scanning);
    let mut table = rows.empty_table(place);
    for token in sample {
        table.push(rows.of(token));
    }
    table.stream(format, tokens.map(|token| rows.of(token)), out)
}

/// Makes the row of each token, in the order of the text.
pub(crate) struct Rows<'a> {
    scanning: &'a Scanning,
    locator: Locator<'a>,
    /// Whether some kind of token has a value, which then gets a column.
    has_values: bool,
}

impl<'a> Rows<'a> {
    pub(crate) fn new(scanning: &'a Scanning) -> Self {
        let mut kinds = scanning.scanner.rules().kinds();
        Self {
            scanning,
            locator: Locator::new(scanning.source.text()),
            has_values: kinds.any(|(_, kind)| kind.cleaning().is_some()),
        }
    }

    /// `place` is the title of the first column.
    pub(crate) fn empty_table(&self, place: &str) -> Table {
        let mut titles = vec![place, "kind", "text"];
        if self.has_values {
            titles.push("value");
        }
        Table::new(titles)
    }

    pub(crate) fn of(&mut self, token: Token) -> Vec<String> {
        let (scanner, text) = (&self.scanning.scanner, self.scanning.source.text());
        let room = if self.has_values { 34 } else { 64 };
        let position = self.locator.locate(token.span.start());
        let mut row = vec![
            format!("{}:{}", position.line, position.column),
            scanner.rules().kind(token.kind).listed_as().to_owned(),
            shorten(&shown(token.span.text(text), room), room).into_owned(),
        ];
        if self.has_values {
            row.push(match scanner.value(token, text) {
                Some(Ok(value)) => shorten(&value, room).into_owned(),
                Some(Err(_)) | None => String::new(),
            });
        }
        row
    }
}

pub(crate) fn counts(totals: &[(String, usize)]) -> Document {
    let mut table = Table::new(["kind", "count"]).align_right(1);
    for (name, count) in totals {
        table.push([name, &count.to_string()]);
    }
    let mut document = Document::new();
    document.table(table);
    document.paragraph(format!(
        "{} in all.",
        plural(totals.iter().map(|(_, count)| count).sum(), "token")
    ));
    document
}
