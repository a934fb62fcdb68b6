use logos::Logos;

use crate::Oracle;

/// C's tokens.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(subpattern hex = "[0-9A-Fa-f]")]
#[logos(subpattern letter = r"[A-Za-z_$\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u167f\u3040-\ud7ff]|\\u(?&hex){4}|\\U(?&hex){8}")]
#[logos(subpattern escape = r"\\([^\r]|\r\n?)")]
#[logos(subpattern in_string = r#"[^"\\\r\n]|(?&escape)"#)]
#[logos(subpattern in_char = r"[^'\\\r\n]|(?&escape)")]
#[logos(subpattern opened = r"/\*([^*]|\*+[^*/])*")]
#[logos(subpattern line = r"//([^\\\r\n]|(?&escape))*")]
#[logos(subpattern piece = r#"[^"'/*\\\r\n]|(?&escape)|"(?&in_string)*"|'(?&in_char)*'"#)]
#[logos(skip r"([ \t\r\n\f\v]|\\\r?\n)+")]
#[logos(skip r"(?&opened)\*+/|(?&line)")]
pub enum C {
    /// A keyword, named by its own text.
    #[regex(
        "auto|break|case|char|const|continue|default|do|double|else|enum|extern",
        priority = 10
    )]
    #[regex(
        "float|for|goto|if|inline|int|long|register|restrict|return|short|signed",
        priority = 10
    )]
    #[regex(
        "sizeof|static|struct|switch|typedef|union|unsigned|void|volatile|while",
        priority = 10
    )]
    #[regex(
        "_(Alignas|Alignof|Atomic|Bool|Complex|Generic|Imaginary|Noreturn)",
        priority = 10
    )]
    #[regex("_Static_assert|_Thread_local", priority = 10)]
    Keyword,
    /// A punctuator, named by its own text.
    #[regex(r"[()\[\]{}.~?:;,]|<:|:>|<%|%>|->|\+\+|--|&&|\|\||\.\.\.|([-+*/%&|^!=<>]|<<|>>)=?")]
    Punctuator,
    /// A name.
    #[regex("(?&letter)((?&letter)|[0-9])*")]
    Identifier,
    /// An integer constant.
    #[regex("([1-9][0-9]*|0[0-7]*|0[xX](?&hex)+)([uU](l|L|ll|LL)?|(l|L|ll|LL)[uU]?)?")]
    Integer,
    /// A floating constant.
    #[regex(r"(([0-9]*\.[0-9]+|[0-9]+\.)([eE][-+]?[0-9]+)?|[0-9]+[eE][-+]?[0-9]+)[flFL]?")]
    #[regex(r"0[xX]((?&hex)*\.(?&hex)+|(?&hex)+\.?)[pP][-+]?[0-9]+[flFL]?")]
    Floating,
    /// A character constant.
    #[regex("[LuU]?'(?&in_char)+'")]
    Character,
    /// A string literal.
    #[regex(r#"(u8|[LuU])?"(?&in_string)*""#)]
    String,
    /// A whole preprocessor line.
    #[regex(
        r#"(#|%:)(/?(?&piece)|\*|(?&opened)\*+/)*(/?("(?&in_string)*|'(?&in_char)*)?|(?&line))"#
    )]
    Directive,
    /// A `/*` with no `*/`, and all the text after it.
    #[regex(r"(?&opened)\**")]
    UnterminatedComment,
    /// A string that does not close on its line.
    #[regex(r#""(?&in_string)*"#)]
    UnterminatedString,
    /// A character that begins no token.
    Unexpected,
}

impl Oracle for C {
    const UNEXPECTED: Self = Self::Unexpected;

    fn name(self, text: &str) -> &str {
        match self {
            Self::Keyword | Self::Punctuator => text,
            Self::Identifier => "identifier",
            Self::Integer => "integer",
            Self::Floating => "floating",
            Self::Character => "character",
            Self::String => "string",
            Self::Directive => "directive",
            Self::UnterminatedComment => "unterminated comment",
            Self::UnterminatedString => "unterminated string",
            Self::Unexpected => "unexpected character",
        }
    }
}
