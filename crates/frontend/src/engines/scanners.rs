//! The five builds of a scanner, all giving the generated scanner's kinds of token.

use std::collections::HashMap;

use frontend_oracle::{C, Calc, Json, Oracle};
use frontend_scanner::{Role, Rules, Scanner};
use frontend_token::{Span, Token, TokenKind};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::cli::ScannerName;

/// A text shorter than this is scanned before anyone could read a progress bar.
const LONG_TEXT: usize = 20_000_000;

pub(crate) type Stream<'a> = Box<dyn Iterator<Item = Token> + 'a>;

/// The tokens of `text`. `language` is the bundled name, which a compiled scanner must serve.
pub(crate) fn scan<'a>(
    which: ScannerName,
    scanner: &'a Scanner,
    language: Option<&str>,
    text: &'a str,
    with_skipped: bool,
) -> Stream<'a> {
    let rules = scanner.rules();
    let wanted =
        |tokens: Stream<'a>| -> Stream<'a> {
            Box::new(tokens.filter(move |token| {
                with_skipped || rules.kind(token.kind).role() != Role::Skipped
            }))
        };
    with_progress(
        text.len(),
        match (which, language) {
            (ScannerName::Fast, _) if !with_skipped => Box::new(scanner.kept_tokens(text)),
            (ScannerName::Fast | ScannerName::Table, _) => wanted(Box::new(scanner.tokens(text))),
            (ScannerName::Adhoc, _) => wanted(by_name(
                rules,
                frontend_calc::scan(text).map(|token| (token.kind.name(), token.span)),
            )),
            (ScannerName::Direct, _) => {
                let tokens = frontend_calc::direct::scan(text);
                wanted(by_name(
                    rules,
                    tokens.map(|token| (token.kind.name(), Span::new(token.start, token.end))),
                ))
            }
            (ScannerName::Logos, Some("json")) => logos::<Json>(rules, text),
            (ScannerName::Logos, Some("c")) => logos::<C>(rules, text),
            (ScannerName::Logos, _) => logos::<Calc>(rules, text),
        },
    )
}

fn logos<'a, Kind: Oracle + 'a>(rules: &'a Rules, text: &'a str) -> Stream<'a> {
    by_name(
        rules,
        frontend_oracle::scan::<Kind>(text)
            .map(|token| (token.kind.name(token.span.text(text)), token.span)),
    )
}

fn by_name<'a>(rules: &'a Rules, tokens: impl Iterator<Item = (&'a str, Span)> + 'a) -> Stream<'a> {
    let kinds: HashMap<&str, TokenKind> =
        rules.kinds().map(|(id, kind)| (kind.name(), id)).collect();
    Box::new(tokens.map(move |(name, span)| Token {
        kind: kinds.get(name).copied().unwrap_or(Rules::UNMATCHED),
        span,
    }))
}

/// Shows how far scanning has got, if standard error is a terminal.
fn with_progress(length: usize, tokens: Stream<'_>) -> Stream<'_> {
    let Some(bar) = (length >= LONG_TEXT)
        .then(|| ProgressBar::new(length as u64))
        .filter(|bar| !bar.is_hidden())
    else {
        return tokens;
    };
    let style = ProgressStyle::with_template(
        "scanning {wide_bar} {decimal_bytes} of {decimal_total_bytes}",
    );
    let bar = bar
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear);
    let mut next_update = 0;
    Box::new(tokens.inspect(move |token| {
        if token.span.end() >= next_update {
            bar.set_position(token.span.end() as u64);
            next_update = token.span.end() + length / 200;
        }
    }))
}
