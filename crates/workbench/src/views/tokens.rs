//! The token listing.

use std::io::Write;

use frontend_render::{Document, Format, RenderError, Table, shorten};
use frontend_token::{Locator, Token};

use super::scan_trace::{self, SAMPLE, shown};
use crate::answers::tokens::Tokens;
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
        scan_trace::write(&scanning.scanner, &scanning.source, format, out)
    } else {
        write(scanning, format, out)
    }
}

fn write(scanning: &Scanning, format: Format, out: &mut dyn Write) -> Result<(), RenderError> {
    let (scanner, text) = (&scanning.scanner, scanning.source.text());
    let mut tokens = scanning.tokens().fuse();
    let sample: Vec<Token> = tokens.by_ref().take(SAMPLE).collect();
    let has_values = scanner
        .rules()
        .kinds()
        .any(|(_, kind)| kind.cleaning().is_some());
    let room = if has_values { 34 } else { 64 };
    let mut locator = Locator::new(text);
    let mut row = |token: Token| {
        let (position, written) = (locator.locate(token.span.start()), token.span.text(text));
        let kind = scanner.rules().kind(token.kind).listed_as();
        let mut row = vec![
            format!("{}:{}", position.line, position.column),
            kind.to_owned(),
            shorten(&shown(written, room), room).into_owned(),
        ];
        if has_values {
            row.push(
                scanner
                    .value(token, text)
                    .and_then(Result::ok)
                    .map(|value| shorten(&value, room).into_owned())
                    .unwrap_or_default(),
            );
        }
        row
    };
    // A wide title leaves room for the line numbers of the rows that have not been seen.
    let place = if sample.len() < SAMPLE {
        "place"
    } else {
        "place      "
    };
    let mut table = Table::new(
        [place, "kind", "text"]
            .into_iter()
            .chain(has_values.then_some("value")),
    );
    for token in sample {
        table.push(row(token));
    }
    table.stream(format, tokens.map(row), out)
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
