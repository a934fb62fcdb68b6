use logos::Logos;

use crate::Oracle;

/// JSON's tokens.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Json {
    /// A bracket, a separator, `true`, `false` or `null`. Each is named by its own text.
    #[regex(r"[\[\]{}:,]|true|false|null")]
    Literal,
    /// A number.
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
    Number,
    /// A string.
    #[regex(
        r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})*""#,
        priority = 10
    )]
    String,
    /// A string that closes on its line, but holds something that it may not.
    #[regex(r#""([^"\\\r\n]|\\[^\r\n])*""#)]
    BadString,
    /// A string that does not close on its line.
    #[regex(r#""([^"\\\r\n]|\\[^\r\n])*\\?"#)]
    UnterminatedString,
    /// A character that begins no token.
    Unexpected,
}

impl Oracle for Json {
    const UNEXPECTED: Self = Self::Unexpected;

    fn name(self, text: &str) -> &str {
        match self {
            Self::Literal => text,
            Self::Number => "number",
            Self::String => "string",
            Self::BadString => "bad escape or control character in a string",
            Self::UnterminatedString => "unterminated string",
            Self::Unexpected => "unexpected character",
        }
    }
}
