//! An ad hoc scanner: look at one character, and let it decide what to read next.
//!
//! Scott, *Programming Language Pragmatics*, §2.2. To find one token:
//!
//! 1. Peek at the next character. It tells which kinds of token are possible.
//! 2. Read characters for as long as they can belong to that token. This is the longest match rule.
//! 3. If the token is a word, check whether it is a keyword.
//!
//! For `x1:=3.5/y`:
//!
//! ```text
//! text left   peek  function  reads  kind
//! x1:=3.5/y   x     word      x1     Id
//! :=3.5/y     :     symbol    :=     Assign
//! 3.5/y       3     number    3.5    Number
//! /y          /     slash     /      Div
//! y           y     word      y      Id
//! ```
//!
//! This scanner has no table. Each branch of the code stands for a state of the DFA. It peeks before
//! it reads, so it never has to back up.

use frontend_token::{Span, Token};

use crate::Kind;

/// Every token of `text`, skipped ones too.
pub fn scan(text: &str) -> impl Iterator<Item = Token<Kind>> {
    Scanner { text, rest: text }
}

struct Scanner<'a> {
    /// The whole text.
    text: &'a str,
    /// The part of it that has not been read yet.
    rest: &'a str,
}

// A parser, or a `for` loop, calls `next` each time it wants another token.
impl Iterator for Scanner<'_> {
    type Item = Token<Kind>;

    #[inline]
    fn next(&mut self) -> Option<Token<Kind>> {
        let start = self.offset();
        // At the end of the text there is nothing to peek at, and `?` returns `None`.
        let first = self.peek()?;
        let kind = self.token(first);
        let span = Span::new(start, self.offset());
        Some(Token { kind, span })
    }
}

impl<'a> Scanner<'a> {
    /// Reads one token. `first` is its first character, which has not been read yet.
    fn token(&mut self, first: char) -> Kind {
        match first {
            'a'..='z' | 'A'..='Z' => self.word(),
            '0'..='9' | '.' => self.number(),
            '/' => self.slash(),
            ' ' | '\t' | '\r' | '\n' => {
                self.take_while(is_white_space);
                Kind::Space
            }
            _ => self.symbol(first),
        }
    }

    /// Reads an identifier or a keyword.
    fn word(&mut self) -> Kind {
        // Read the whole word first, so that `reader` is not taken for `read` and `er`.
        let word = self.take_while(|next| next.is_ascii_alphanumeric());
        match word {
            "read" => Kind::Read,
            "write" => Kind::Write,
            _ => Kind::Id,
        }
    }

    /// Reads a number, such as `7`, `3.`, `.5` or `3.5`.
    fn number(&mut self) -> Kind {
        // The digits before the point. Without a point, they are the whole number.
        let whole = self.take_while(|next| next.is_ascii_digit());
        if !self.take(".") {
            return Kind::Number;
        }

        // The digits after the point. There must be a digit on at least one side of it.
        let fraction = self.take_while(|next| next.is_ascii_digit());
        if whole.is_empty() && fraction.is_empty() {
            return Kind::Unexpected;
        }
        Kind::Number
    }

    /// Reads an operator or a parenthesis, or else one character that begins no token.
    fn symbol(&mut self, first: char) -> Kind {
        self.advance();
        match first {
            '+' => Kind::Plus,
            '-' => Kind::Minus,
            '*' => Kind::Times,
            '(' => Kind::LeftParen,
            ')' => Kind::RightParen,
            ':' => {
                // A colon is only ever the first half of `:=`.
                if self.take("=") {
                    Kind::Assign
                } else {
                    Kind::Unexpected
                }
            }
            _ => Kind::Unexpected,
        }
    }

    /// Reads a comment or a division sign.
    fn slash(&mut self) -> Kind {
        // A `//` comment is the rest of the line, and the first character of the line end.
        if self.take("//") {
            self.take_while(|next| next != '\n' && next != '\r');
            self.advance();
            return Kind::Comment;
        }

        // A `/*` comment runs to the first `*/`. If there is none, it takes the rest of the text.
        if self.take("/*") {
            let Some((_inside, after)) = self.rest.split_once("*/") else {
                self.rest = "";
                return Kind::UnterminatedComment;
            };
            self.rest = after;
            return Kind::Comment;
        }

        // Any other slash is division.
        self.advance();
        Kind::Div
    }

    /// How many bytes have been read.
    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// The next character, which stays unread.
    fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    /// Reads one character, unless the text has ended.
    fn advance(&mut self) {
        if let Some(next) = self.peek() {
            self.rest = &self.rest[next.len_utf8()..];
        }
    }

    /// Reads `expected` if it comes next, and says whether it did.
    fn take(&mut self, expected: &str) -> bool {
        if !self.rest.starts_with(expected) {
            return false;
        }
        self.rest = &self.rest[expected.len()..];
        true
    }

    /// Reads characters for as long as they are `wanted`, and returns them.
    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let length = match self.rest.find(|next| !wanted(next)) {
            Some(first_unwanted) => first_unwanted,
            None => self.rest.len(),
        };
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }
}

fn is_white_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\r' | '\n')
}
