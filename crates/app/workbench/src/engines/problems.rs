//! Gathering a program's errors, in order and without making more diagnostics than will be shown.

use std::sync::Arc;

use frontend_render::shorten;
use frontend_scanner::{Role, Rules, Scanner, plain_form};
use frontend_token::{Diagnostic, Source, Span, Token, TokenKind};

use crate::diagnostics::Diagnostics;

/// So many runs of unmatched text are looked at for a hint about the token rules.
const MOST_SAMPLES: usize = 20;

pub(crate) struct Problems<'a> {
    scanner: &'a Scanner,
    source: &'a Arc<Source>,
    /// For each kind of token, whether one can have a problem.
    is_suspect: Vec<bool>,
    /// A run of characters that no rule matches. It is one mistake.
    unmatched: Option<Span>,
    /// The first few such runs.
    samples: Vec<Span>,
    diagnostics: Vec<Diagnostic>,
    capacity: usize,
    count: usize,
}

impl<'a> Problems<'a> {
    pub(crate) fn new(scanner: &'a Scanner, source: &'a Arc<Source>, capacity: usize) -> Self {
        let is_suspect = scanner
            .rules()
            .kinds()
            .map(|(_, kind)| kind.role() == Role::Error || kind.cleaning().is_some())
            .collect();
        Self {
            scanner,
            source,
            is_suspect,
            unmatched: None,
            samples: Vec::new(),
            diagnostics: Vec::new(),
            capacity,
            count: 0,
        }
    }

    /// Whether a token of this kind can have a problem.
    #[inline]
    pub(crate) fn is_suspect(&self, kind: TokenKind) -> bool {
        self.is_suspect[kind.index()]
    }

    /// Counts errors that come too late to be described.
    pub(crate) fn count_undescribed(&mut self, count: usize) {
        self.end_run();
        self.count += count;
    }

    #[inline]
    pub(crate) fn look_at(&mut self, token: Token) {
        if self.is_suspect(token.kind) {
            self.examine(token);
        }
    }

    fn examine(&mut self, token: Token) {
        match self.unmatched {
            Some(run) if token.kind == Rules::UNMATCHED && run.end() == token.span.start() => {
                self.unmatched = Some(run.to(token.span))
            }
            _ => {
                self.end_run();
                if token.kind == Rules::UNMATCHED {
                    self.unmatched = Some(token.span);
                } else if let Some(problem) = self.scanner.problem(token, self.source.text()) {
                    self.add(|_| Some(problem));
                }
            }
        }
    }

    fn end_run(&mut self) {
        let Some(span) = self.unmatched.take() else {
            return;
        };
        if self.samples.len() < MOST_SAMPLES {
            self.samples.push(span);
        }
        self.add(|problems| {
            let text = problems.source.text();
            let run = span.text(text);
            if run.chars().nth(1).is_some() && !run.starts_with(|first| plain_form(first).is_some())
            {
                return Some(
                    Diagnostic::error(format!("unexpected text `{}`", shorten(run, 30)))
                        .at(span, "no token matches this"),
                );
            }
            problems.scanner.problem(
                Token {
                    kind: Rules::UNMATCHED,
                    span,
                },
                text,
            )
        });
    }

    fn add(&mut self, make: impl FnOnce(&Self) -> Option<Diagnostic>) {
        self.count += 1;
        if self.count <= self.capacity {
            self.diagnostics.extend(make(self));
        }
    }

    /// The first few stretches of text that no rule matches.
    pub(crate) fn unmatched_samples(&mut self) -> Vec<&'a str> {
        self.end_run();
        self.samples
            .iter()
            .map(|span| span.text(self.source.text()))
            .collect()
    }

    /// Reports the lexical errors together with the syntax errors, and says whether all is well.
    pub(crate) fn report(
        mut self,
        syntax_errors: impl ExactSizeIterator<Item = Diagnostic>,
        diagnostics: &mut Diagnostics,
    ) -> bool {
        self.end_run();
        let total = self.count + syntax_errors.len();

        // Describe the first errors of both kinds, in the order of the text.
        self.diagnostics.extend(syntax_errors.take(self.capacity));
        self.diagnostics.sort_by_key(Diagnostic::span);
        self.diagnostics.truncate(self.capacity);
        let described = self.diagnostics.len();
        for diagnostic in self.diagnostics {
            diagnostics.add(self.source, diagnostic);
        }

        diagnostics.count_more_errors(total - described);
        total == 0
    }
}
