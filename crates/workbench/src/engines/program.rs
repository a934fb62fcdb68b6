//! A program that has been scanned for a parser.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use frontend_cfg::Terminal;
use frontend_scanner::{Role, Scanner};
use frontend_token::{Source, Span, Token};

use super::scanners::scan;
use crate::request::ScannerName;

#[derive(Clone)]
pub(crate) struct Program {
    pub(crate) source: Arc<Source>,
    pub(crate) scanner: Rc<Scanner>,
    /// All that a parser needs. At four bytes a token, it keeps a plain check of a huge file small.
    pub(crate) sentence: Vec<Terminal>,
    /// Scanned again if a tree or an error has to be shown.
    tokens: OnceCell<Vec<Token>>,
}

impl Program {
    pub(super) fn new(source: Arc<Source>, scanner: Rc<Scanner>, sentence: Vec<Terminal>) -> Self {
        Self {
            source,
            scanner,
            sentence,
            tokens: OnceCell::new(),
        }
    }

    /// One for each terminal of the sentence. An end marker that the text has is not among them.
    pub(crate) fn tokens(&self) -> &[Token] {
        self.tokens.get_or_init(|| {
            scan(
                ScannerName::Fast,
                &self.scanner,
                None,
                self.source.text(),
                false,
            )
            .take(self.sentence.len())
            .collect()
        })
    }

    /// The span of the token at `position`. The end of the input is just after the last token.
    pub(crate) fn span(&self, position: usize) -> Span {
        let tokens = self.tokens();
        let end = tokens.last().map_or(0, |last| last.span.end());
        tokens
            .get(position)
            .map_or(Span::new(end, end), |token| token.span)
    }

    pub(crate) fn text(&self, position: usize) -> &str {
        self.span(position).text(self.source.text())
    }

    /// The name of the kind of the token at `position`.
    pub(crate) fn kind_name(&self, position: usize) -> &str {
        self.tokens()
            .get(position)
            .map_or("", |token| self.scanner.rules().kind(token.kind).name())
    }

    /// Whether the token at `position` is a lexical error, which has been reported already.
    pub(crate) fn is_bad(&self, position: usize) -> bool {
        self.tokens()
            .get(position)
            .is_some_and(|token| self.scanner.rules().kind(token.kind).role() == Role::Error)
    }
}
