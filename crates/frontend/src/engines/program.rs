//! A program that has been scanned for a parser.

use std::cell::OnceCell;

use frontend_cfg::{Grammar, Terminal};
use frontend_notation::Language;
use frontend_scanner::{Role, Scanner};
use frontend_token::{Source, Span, Token};

use super::{Problems, scan};
use crate::cli::ScannerName;

pub(crate) struct Program<'a> {
    pub(crate) source: &'a Source,
    pub(crate) scanner: &'a Scanner,
    /// All that a parser needs. At four bytes a token, it keeps a plain check of a huge file small.
    pub(crate) sentence: Vec<Terminal>,
    /// Scanned again if a tree or an error has to be shown.
    tokens: OnceCell<Vec<Token>>,
}

impl<'a> Program<'a> {
    /// Gives `source` the line ends that token rules expect, unless the rules insist on CRLF.
    pub(crate) fn prepare(source: Source, scanner: &Scanner) -> Source {
        let is_valid = |text| {
            scanner.tokens(text).all(|token| scanner.rules().kind(token.kind).role() != Role::Error)
        };
        if is_valid("\r\n") && !is_valid("\n") { source } else { source.with_plain_line_ends() }
    }

    pub(crate) fn scan(
        language: &Language,
        grammar: &Grammar,
        scanner: &'a Scanner,
        source: &'a Source,
        problems: &mut Problems<'_>,
    ) -> Self {
        let tokens = scan(ScannerName::Fast, scanner, None, source.text(), false)
            .inspect(|&token| problems.inspect(token));
        // A flex scanner may return a token for the end of the input. The parser adds its own.
        let (end, unknown) = (grammar.end(), grammar.unknown());
        let is_end = |token: &Token| match language.terminal(token.kind) {
            terminal if terminal == unknown => token.span.range().is_empty(),
            terminal => terminal == end,
        };
        let sentence = tokens
            .take_while(|token| !is_end(token))
            .map(|token| language.terminal(token.kind))
            .collect();
        Self { source, scanner, sentence, tokens: OnceCell::new() }
    }

    pub(crate) fn tokens(&self) -> &[Token] {
        self.tokens.get_or_init(|| {
            scan(ScannerName::Fast, self.scanner, None, self.source.text(), false).collect()
        })
    }

    /// The span of the token at `position`. The end of the input is just after the last token.
    pub(crate) fn span(&self, position: usize) -> Span {
        let tokens = &self.tokens()[..self.sentence.len()];
        let end = tokens.last().map_or(0, |last| last.span.end());
        tokens.get(position).map_or(Span::new(end, end), |token| token.span)
    }

    pub(crate) fn text(&self, position: usize) -> &'a str {
        self.span(position).text(self.source.text())
    }

    /// The name of the kind of the token at `position`.
    pub(crate) fn kind_name(&self, position: usize) -> &'a str {
        self.tokens().get(position).map_or("", |token| self.scanner.rules().kind(token.kind).name())
    }

    /// Whether the token at `position` is a lexical error, which has been reported already.
    pub(crate) fn is_bad(&self, position: usize) -> bool {
        self.tokens()
            .get(position)
            .is_some_and(|token| self.scanner.rules().kind(token.kind).role() == Role::Error)
    }
}
