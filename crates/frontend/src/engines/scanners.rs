//! The five builds of a scanner, all giving the generated scanner's kinds of token.

use std::collections::HashMap;

use frontend_oracle::{C, Calc, Json, Oracle};
use frontend_scanner::{Role, Rules, Scanner};
use frontend_token::{Span, Token, TokenKind};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::cli::ScannerName;

/// A text shorter than this is scanned before anyone could read a progress bar.
const LONG_TEXT: usize = 20_000_000;
const BATCH: usize = 4_096;

/// Adds some tokens to a list, and says whether there may be more.
type Refill<'a> = Box<dyn FnMut(&mut Vec<Token>) -> bool + 'a>;

/// Tokens from any scanner. They come in batches, so the choice of scanner costs nothing per token.
pub(crate) struct Stream<'a> {
    refill: Refill<'a>,
    batch: Vec<Token>,
    taken: usize,
    /// It is drawn only if standard error is a terminal.
    progress: Option<ProgressBar>,
}

/// The tokens of `text`. `language` is the bundled name, which a compiled scanner must serve.
pub(crate) fn scan<'a>(
    which: ScannerName,
    scanner: &'a Scanner,
    language: Option<&str>,
    text: &'a str,
    with_skipped: bool,
) -> Stream<'a> {
    let rules = scanner.rules();
    let refill: Refill<'a> = match (which, language) {
        (ScannerName::Fast, _) if !with_skipped => {
            let mut batches = scanner.batches(text);
            Box::new(move |batch| batches.append_next(batch))
        }
        (ScannerName::Fast | ScannerName::Table, _) => {
            in_batches(rules, scanner.tokens(text), with_skipped)
        }
        (ScannerName::Adhoc, _) => by_name(
            rules,
            frontend_calc::scan(text).map(|token| (token.kind.name(), token.span)),
            with_skipped,
        ),
        (ScannerName::Direct, _) => {
            let tokens = frontend_calc::direct::scan(text)
                .map(|token| (token.kind.name(), Span::new(token.start, token.end)));
            by_name(rules, tokens, with_skipped)
        }
        (ScannerName::Logos, Some("json")) => logos::<Json>(rules, text),
        (ScannerName::Logos, Some("c")) => logos::<C>(rules, text),
        (ScannerName::Logos, _) => logos::<Calc>(rules, text),
    };
    Stream {
        refill,
        batch: Vec::new(),
        taken: 0,
        progress: (text.len() >= LONG_TEXT).then(|| progress_bar(text.len())),
    }
}

impl Stream<'_> {
    fn next_batch(&mut self) -> bool {
        if let Some((bar, last)) = self.progress.as_ref().zip(self.batch.last()) {
            bar.set_position(last.span.end() as u64);
        }
        self.batch.clear();
        self.taken = 0;
        (self.refill)(&mut self.batch)
    }
}

impl Iterator for Stream<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        while self.taken == self.batch.len() {
            self.next_batch().then_some(())?;
        }
        self.taken += 1;
        Some(self.batch[self.taken - 1])
    }

    /// What `for_each` runs on: a plain loop over each batch.
    fn fold<T, Step: FnMut(T, Token) -> T>(mut self, mut value: T, mut step: Step) -> T {
        loop {
            value = self.batch[self.taken..].iter().copied().fold(value, &mut step);
            if !self.next_batch() {
                return value;
            }
        }
    }
}

fn logos<'a, Kind: Oracle + 'a>(rules: &'a Rules, text: &'a str) -> Refill<'a> {
    by_name(
        rules,
        frontend_oracle::scan::<Kind>(text)
            .map(|token| (token.kind.name(token.span.text(text)), token.span)),
        false,
    )
}

fn by_name<'a>(
    rules: &'a Rules,
    tokens: impl Iterator<Item = (&'a str, Span)> + 'a,
    with_skipped: bool,
) -> Refill<'a> {
    let kinds: HashMap<&str, TokenKind> =
        rules.kinds().map(|(id, kind)| (kind.name(), id)).collect();
    in_batches(
        rules,
        tokens.map(move |(name, span)| Token {
            kind: kinds.get(name).copied().unwrap_or(Rules::UNMATCHED),
            span,
        }),
        with_skipped,
    )
}

fn in_batches<'a>(
    rules: &'a Rules,
    tokens: impl Iterator<Item = Token> + 'a,
    with_skipped: bool,
) -> Refill<'a> {
    let mut wanted = tokens
        .fuse()
        .filter(move |token| with_skipped || rules.kind(token.kind).role() != Role::Skipped);
    Box::new(move |batch| {
        batch.extend(wanted.by_ref().take(BATCH));
        !batch.is_empty()
    })
}

fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template(
        "scanning {wide_bar} {decimal_bytes} of {decimal_total_bytes}",
    );
    ProgressBar::new(length as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear)
}
