//! An ad hoc scanner: look at one character, and let it decide what to read next.
//!
//! Scott, *Programming Language Pragmatics*, §2.2. There is no automaton here, only its shadow in the
//! control flow. It peeks before it reads, so it never has to back up.

use frontend_token::{Span, Token};

use crate::Kind;

/// Every token of `text`, skipped ones too.
pub fn scan(text: &str) -> impl Iterator<Item = Token<Kind>> {
    let mut scanner = Scanner { rest: text };
    std::iter::from_fn(move || {
        let start = text.len() - scanner.rest.len();
        let kind = scanner.token()?;
        Some(Token {
            kind,
            span: Span::new(start, text.len() - scanner.rest.len()),
        })
    })
}

struct Scanner<'a> {
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    /// Reads one token, unless the text has ended.
    fn token(&mut self) -> Option<Kind> {
        Some(match self.rest.chars().next()? {
            'a'..='z' | 'A'..='Z' => self.word(),
            '0'..='9' | '.' => self.number(),
            '/' => self.slash(),
            ' ' | '\t' | '\r' | '\n' => {
                self.take_while(|next| matches!(next, ' ' | '\t' | '\r' | '\n'));
                Kind::Space
            }
            _ => match self.take_one()? {
                ':' if self.take("=") => Kind::Assign,
                '+' => Kind::Plus,
                '-' => Kind::Minus,
                '*' => Kind::Times,
                '(' => Kind::LeftParen,
                ')' => Kind::RightParen,
                _ => Kind::Unexpected,
            },
        })
    }

    /// Reads an identifier or a keyword.
    fn word(&mut self) -> Kind {
        match self.take_while(|next| next.is_ascii_alphanumeric()) {
            "read" => Kind::Read,
            "write" => Kind::Write,
            _ => Kind::Id,
        }
    }

    /// Reads a number. A point with no digit on either side is an error.
    fn number(&mut self) -> Kind {
        let whole = self.take_while(|next| next.is_ascii_digit());
        let fraction = if self.take(".") {
            self.take_while(|next| next.is_ascii_digit())
        } else {
            ""
        };
        if whole.is_empty() && fraction.is_empty() {
            Kind::Unexpected
        } else {
            Kind::Number
        }
    }

    /// Reads a division sign or a comment. A `//` comment takes in the first character of its line end.
    fn slash(&mut self) -> Kind {
        if self.take("//") {
            self.take_while(|next| next != '\n' && next != '\r');
            self.take_one();
            Kind::Comment
        } else if self.take("/*") {
            let after = self.rest.split_once("*/").map(|(_, after)| after);
            self.rest = after.unwrap_or("");
            if after.is_some() {
                Kind::Comment
            } else {
                Kind::UnterminatedComment
            }
        } else {
            self.take_one();
            Kind::Div
        }
    }

    fn take_one(&mut self) -> Option<char> {
        self.rest
            .chars()
            .next()
            .inspect(|first| self.rest = &self.rest[first.len_utf8()..])
    }

    /// Reads `expected` if it comes next.
    fn take(&mut self, expected: &str) -> bool {
        self.rest
            .strip_prefix(expected)
            .inspect(|after| self.rest = after)
            .is_some()
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(
            self.rest
                .find(|next| !wanted(next))
                .unwrap_or(self.rest.len()),
        );
        taken
    }
}
