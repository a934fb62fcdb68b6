//! JSON for `tokens`.

use std::borrow::Cow;
use std::io;

use frontend_scanner::{ScanStep, Scanner};
use frontend_token::{Locator, Source, Token};
use serde::Serialize;
use serde_json::json;

use super::answer::Tokens;
use crate::engines::{Scanning, scan_steps};
use crate::output::json_object::Object;
use crate::request::Listing;

#[derive(Serialize)]
struct Listed<'a> {
    kind: &'a str,
    text: &'a str,
    start: usize,
    end: usize,
    line: usize,
    column: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<Cow<'a, str>>,
}

pub(crate) fn tokens(object: &mut Object<'_>, answer: &Tokens) -> io::Result<()> {
    if answer.listing == Listing::Counts {
        return counts(object, &answer.totals);
    }
    let Scanning {
        scanner, source, ..
    } = &answer.scanning;
    listing(object, scanner, source, answer.scanning.tokens())?;
    if answer.listing == Listing::Trace {
        trace(object, scanner, source)?;
    }
    Ok(())
}

fn listing(
    object: &mut Object<'_>,
    scanner: &Scanner,
    source: &Source,
    tokens: impl Iterator<Item = Token>,
) -> io::Result<()> {
    let mut locator = Locator::new(source.text());
    object.list(
        "tokens",
        tokens.map(|token| {
            let position = locator.locate(token.span.start());
            Listed {
                kind: scanner.rules().kind(token.kind).listed_as(),
                text: token.span.text(source.text()),
                start: source.original_offset(token.span.start()),
                end: source.original_offset(token.span.end()),
                line: position.line,
                column: position.column,
                value: scanner.value(token, source.text()).and_then(Result::ok),
            }
        }),
    )
}

fn counts(object: &mut Object<'_>, totals: &[(String, usize)]) -> io::Result<()> {
    object.list(
        "counts",
        totals
            .iter()
            .map(|(kind, count)| json!({ "kind": kind, "count": count })),
    )?;
    object.field(
        "total",
        totals.iter().map(|(_, count)| count).sum::<usize>(),
    )
}

fn trace(object: &mut Object<'_>, scanner: &Scanner, source: &Source) -> io::Result<()> {
    let place = |offset| source.original_offset(offset);
    let steps = scan_steps(scanner, source.text()).flat_map(|(_, steps)| steps);
    object.list(
        "trace",
        steps.map(|step| match step {
            ScanStep::Begin { state, offset } => json!({
                "step": "begin",
                "offset": place(offset),
                "state": state.index(),
            }),
            ScanStep::Move { offset, to } => json!({
                "step": "move",
                "offset": place(offset),
                "state": to.index(),
            }),
            ScanStep::Stop { offset, remembered } => json!({
                "step": "stop",
                "offset": place(offset),
                "back_to": remembered.map(|(_, end)| place(end)),
            }),
        }),
    )
}
