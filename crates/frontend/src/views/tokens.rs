//! The token listing.

use std::io::Write;

use frontend_render::{Document, Format, RenderError, Table, shorten};
use frontend_scanner::{Rules, Scanner};
use frontend_token::{Locator, Source, Token};
use indexmap::IndexMap;

/// The columns are as wide as so many rows need. Later rows stream past.
pub(super) const SAMPLE: usize = 2_000;

pub(crate) fn write(
    scanner: &Scanner,
    source: &Source,
    tokens: impl Iterator<Item = Token>,
    format: Format,
    out: &mut dyn Write,
) -> Result<(), RenderError> {
    let (text, mut tokens) = (source.text(), tokens.fuse());
    let sample: Vec<Token> = tokens.by_ref().take(SAMPLE).collect();
    let has_values = scanner.rules().kinds().any(|(_, kind)| kind.cleaning().is_some());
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
    let place = if sample.len() < SAMPLE { "place" } else { "place      " };
    let mut table =
        Table::new([place, "kind", "text"].into_iter().chain(has_values.then_some("value")));
    sample.into_iter().for_each(|token| table.push(row(token)));
    table.stream(format, tokens.map(row), out)
}

/// The beginning of a token's text. Blank text is put in quotes, so that it can be seen.
pub(super) fn shown(text: &str, room: usize) -> String {
    let text = frontend_render::visible(&shorten(text, room)).into_owned();
    if text.starts_with(' ') || text.ends_with(' ') { format!("\"{text}\"") } else { text }
}

/// How many tokens there are under each name, given how many of each kind.
pub(crate) fn totals<'a>(rules: &'a Rules, counts: &[usize]) -> Vec<(&'a str, usize)> {
    let mut totals: IndexMap<&str, usize> = IndexMap::new();
    for ((_, kind), &count) in rules.kinds().zip(counts).filter(|&(_, &count)| count > 0) {
        *totals.entry(kind.listed_as()).or_default() += count;
    }
    totals.sort_by(|_, a, _, b| b.cmp(a));
    totals.into_iter().collect()
}

pub(crate) fn counts(totals: &[(&str, usize)]) -> Document {
    let mut table = Table::new(["kind", "count"]).align_right(1);
    totals.iter().for_each(|(name, count)| table.push([*name, &count.to_string()]));
    let mut document = Document::new();
    document.table(table);
    document.paragraph(format!(
        "{} in all.",
        super::plural(totals.iter().map(|(_, count)| count).sum(), "token")
    ));
    document
}
