//! The textbook's table-driven scanner, for rules that depend on nothing but a token's own text.
//!
//! It has three tables: the DFA's moves, the token that each state accepts, and the keywords
//! (Scott, *Programming Language Pragmatics*, §2.2.3).

use frontend_token::{Span, Token, TokenKind};

use crate::longest_match::Matcher;
use crate::{Action, Nesting, Rule, Rules, ScanStep, Scanner};

pub(crate) struct TableDriver<'a> {
    scanner: &'a Scanner,
    text: &'a str,
    matcher: Matcher<'a>,
    /// Where the next token begins.
    pub(crate) offset: usize,
}

impl<'a> TableDriver<'a> {
    pub(crate) fn new(scanner: &'a Scanner, text: &'a str) -> Self {
        Self {
            scanner,
            text,
            matcher: Matcher::new(&scanner.dfa, text),
            offset: 0,
        }
    }

    /// The next token, or `None` at the end. Where no rule matches, one character is an error.
    #[inline]
    pub(crate) fn next_token(&mut self, observe: &mut impl FnMut(ScanStep)) -> Option<Token> {
        let Scanner { rules, dfa, .. } = self.scanner;
        let start = self.offset;
        let first = self.text[start..].chars().next()?;
        let (kind, end) = match self.matcher.longest_match(dfa.start(), start, observe) {
            Some((rule, end)) => finish(rules, rules.rule(rule), self.text, Span::new(start, end)),
            None => (Rules::UNMATCHED, start + first.len_utf8()),
        };
        self.offset = end;
        Some(Token {
            kind,
            span: Span::new(start, end),
        })
    }
}

/// The kind and the end of a token whose beginning, `matched`, has been won by `rule`.
#[inline]
pub(crate) fn finish(rules: &Rules, rule: &Rule, text: &str, matched: Span) -> (TokenKind, usize) {
    match &rule.action {
        Action::Nest(nesting) => match end_of_nesting(nesting, text.as_bytes(), matched.end()) {
            Some(end) => (nesting.kind, end),
            None => (nesting.unclosed, text.len()),
        },
        _ => (rules.settle(rule.kind(), matched.text(text)), matched.end()),
    }
}

/// Where the level that is open at `offset` closes.
fn end_of_nesting(nesting: &Nesting, text: &[u8], mut offset: usize) -> Option<usize> {
    let mut depth: usize = 1;
    while depth > 0 {
        let rest = text.get(offset..).filter(|rest| !rest.is_empty())?;
        if rest.starts_with(nesting.close.as_bytes()) {
            depth -= 1;
            offset += nesting.close.len();
        } else if rest.starts_with(nesting.open.as_bytes()) {
            depth += 1;
            offset += nesting.open.len();
        } else {
            offset += 1;
        }
    }
    Some(offset)
}
