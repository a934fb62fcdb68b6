//! The textbook's table-driven scanner, for rules that depend on nothing but a token's own text.
//!
//! It has three tables: the DFA's moves, the token that each state accepts, and the keywords
//! (Scott, *Programming Language Pragmatics*, §2.2.3). For each token:
//!
//! 1. Find the longest match from where the last token ended (`longest_match.rs`).
//! 2. If there is none, make one character an error token, so that scanning can go on.
//! 3. Otherwise the winning rule gives the kind, unless the text is a keyword or is too long.
//!
//! With the rule `[a-z]+` for identifiers, and the keyword `if`, on the text `iffy&if`:
//!
//! ```text
//! offset   longest match   keyword table   token
//!   0      iffy            not there       identifier
//!   4      none                            error: &
//!   5      if              there           the keyword `if`
//! ```

use frontend_token::{Span, Token};

use crate::longest_match::Matcher;
use crate::nesting::end_of_nesting;
use crate::{Action, Rule, Rules, ScanStep, Scanner};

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
        let rules = &self.scanner.rules;
        let dfa = &self.scanner.dfa;
        let start = self.offset;

        // At the end of the text there is no first character, and `?` returns `None`.
        let first = self.text[start..].chars().next()?;

        // Step 1. Run the DFA from here.
        let token = match self.matcher.longest_match(dfa.start(), start, observe) {
            // Step 2. No rule matches, so the first character is an error.
            None => Token {
                kind: Rules::UNMATCHED,
                span: Span::new(start, start + first.len_utf8()),
            },
            // Step 3. The winning rule makes the token.
            Some((winner, end)) => {
                let matched = Span::new(start, end);
                finish(rules, rules.rule(winner), self.text, matched)
            }
        };

        // The next token begins where this one ends.
        self.offset = token.span.end();
        Some(token)
    }
}

/// Step 3: the token that `rule` makes, once it has won the part `matched` of `text`.
#[inline]
pub(crate) fn finish(rules: &Rules, rule: &Rule, text: &str, matched: Span) -> Token {
    // The DFA matches only the opener of a nested comment. The token runs on to its closer.
    if let Action::Nest(nesting) = &rule.action {
        let (kind, end) = match end_of_nesting(nesting, text.as_bytes(), matched.end()) {
            Some(end) => (nesting.kind, end),
            None => (nesting.unclosed, text.len()),
        };
        let span = Span::new(matched.start(), end);
        return Token { kind, span };
    }

    // `settle` looks the text up in the keyword table, and checks its length.
    Token {
        kind: rules.settle(rule.kind(), matched.text(text)),
        span: matched,
    }
}
