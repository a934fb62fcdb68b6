//! The five builds of a scanner, all giving the generated scanner's kinds of token.

use std::collections::HashMap;

use frontend_oracle::{C, Calc, Json, Oracle};
use frontend_scanner::{Role, Rules, Scanner};
use frontend_token::{Span, Token, TokenKind};

use crate::load::Progress;
use crate::request::ScannerName;

const BATCH: usize = 4_096;

/// Adds some tokens to a list, and says whether there may be more.
type Refill<'a> = Box<dyn FnMut(&mut Vec<Token>) -> bool + 'a>;

/// Tokens from any scanner. They come in batches, so the choice of scanner costs nothing per token.
pub(crate) struct Stream<'a> {
    refill: Refill<'a>,
    batch: Vec<Token>,
    taken: usize,
    /// Who to tell how far it has come, and the length of the text.
    progress: Option<(Progress, usize)>,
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
        progress: None,
    }
}

impl Stream<'_> {
    /// Tells `progress` how far it has come in a text of `length` bytes.
    pub(crate) fn reporting_to(mut self, progress: Option<&Progress>, length: usize) -> Self {
        self.progress = progress.map(|progress| (Progress::clone(progress), length));
        self
    }

    /// The next few thousand tokens. A loop over those is quicker than one over the stream.
    pub(crate) fn take_batch(&mut self) -> Option<&[Token]> {
        if self.taken == self.batch.len() && !self.next_batch() {
            return None;
        }
        let first = std::mem::replace(&mut self.taken, self.batch.len());
        Some(&self.batch[first..])
    }

    /// Shows `each` every token that is left.
    #[inline]
    pub(crate) fn visit_all(mut self, mut each: impl FnMut(Token)) {
        while let Some(batch) = self.take_batch() {
            for &token in batch {
                each(token);
            }
        }
    }

    fn next_batch(&mut self) -> bool {
        if let (Some((progress, length)), Some(last)) = (&self.progress, self.batch.last()) {
            progress(last.span.end(), *length);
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
            if !self.next_batch() {
                return None;
            }
        }
        self.taken += 1;
        Some(self.batch[self.taken - 1])
    }
}

impl Drop for Stream<'_> {
    fn drop(&mut self) {
        if let Some((progress, length)) = &self.progress {
            progress(*length, *length);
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
