//! Tokens: what a scanner produces and a parser consumes.

use crate::{Span, id_type};

/// A word of the input: what kind it is and where it stands. The text stays in the source.
///
/// A generated scanner numbers its kinds with [`TokenKind`]. One written by hand uses an enum.
/// `Kind = TokenKind` gives the type parameter a default, so `Token` means `Token<TokenKind>`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<Kind = TokenKind> {
    /// What the token is.
    pub kind: Kind,
    /// Where it stands.
    pub span: Span,
}

id_type! {
    /// A kind of token, such as `id` or `number`, in the rules that declare it.
    pub struct TokenKind;
}
