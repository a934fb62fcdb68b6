//! Scanners made by logos, as a second opinion.
//!
//! A test that compares a scanner with what its author expected finds only the faults that the
//! author thought of. These share no code with our generator, so a disagreement on any text at all
//! is a fault in one of the two. The tests of this crate look for one.
//!
//! Logos differs from the textbook in two ways. Ties go by `priority`, not by order. And where no
//! rule matches, its error covers all that it read before it gave up, while ours is one character.
//! [`scan`] starts logos again after that character, so the two can be compared exactly.
//!
//! ```
//! use frontend_oracle::{Calc, Oracle, scan};
//!
//! let names: Vec<&str> = scan::<Calc>("fi&st").map(|token| token.kind.name("")).collect();
//! assert_eq!(names, ["id", "unexpected character", "id"]);
//! ```

mod c;
mod calc;
mod json;

use frontend_token::{Span, Token};
use logos::Logos;

pub use c::C;
pub use calc::Calc;
pub use json::Json;

/// The tokens of a bundled language.
pub trait Oracle: for<'a> Logos<'a, Source = str, Extras = (), Error = ()> + Copy {
    /// The kind of a character at which no rule matches.
    const UNEXPECTED: Self;

    /// The name in the language's `.bnf` file of this kind, for a token with this `text`.
    fn name(self, text: &str) -> &str;
}

/// The tokens of `text`. Logos drops white space and comments without a trace.
#[inline]
pub fn scan<Kind: Oracle>(text: &str) -> impl Iterator<Item = Token<Kind>> {
    let mut lexer = Kind::lexer(text);
    std::iter::from_fn(move || {
        let found = lexer.next()?;
        let start = lexer.span().start;
        let kind = match found {
            Ok(kind) => kind,
            Err(()) => {
                // Make the error one character long, and start logos again after it.
                lexer = Kind::lexer(text);
                lexer.bump(text.ceil_char_boundary(start + 1));
                Kind::UNEXPECTED
            }
        };
        Some(Token {
            kind,
            span: Span::new(start, lexer.span().end),
        })
    })
}
