use logos::Logos;

use crate::Oracle;

/// The calculator's tokens.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
#[logos(skip(r"//[^\r\n]*", allow_greedy = true))]
pub enum Calc {
    /// `:=`
    #[token(":=")]
    Assign,
    /// `+`
    #[token("+")]
    Plus,
    /// `-`
    #[token("-")]
    Minus,
    /// `*`
    #[token("*")]
    Times,
    /// `/`
    #[token("/")]
    Div,
    /// `(`
    #[token("(")]
    LeftParen,
    /// `)`
    #[token(")")]
    RightParen,
    /// The keyword `read`.
    #[token("read")]
    Read,
    /// The keyword `write`.
    #[token("write")]
    Write,
    /// A letter, then letters and digits.
    #[regex("[A-Za-z][A-Za-z0-9]*")]
    Id,
    /// Digits, with at most one point.
    #[regex(r"[0-9]+(\.[0-9]*)?|\.[0-9]+")]
    Number,
    /// A `/*` with no `*/`, and all the text after it.
    #[regex(r"/\*([^*]|\*+[^*/])*\**")]
    UnterminatedComment,
    /// A character that begins no token.
    Unexpected,
}

impl Oracle for Calc {
    const UNEXPECTED: Self = Self::Unexpected;

    fn name(self, _text: &str) -> &str {
        match self {
            Self::Assign => "assign",
            Self::Plus => "plus",
            Self::Minus => "minus",
            Self::Times => "times",
            Self::Div => "div",
            Self::LeftParen => "lparen",
            Self::RightParen => "rparen",
            Self::Read => "read",
            Self::Write => "write",
            Self::Id => "id",
            Self::Number => "number",
            Self::UnterminatedComment => "unterminated comment",
            Self::Unexpected => "unexpected character",
        }
    }
}
