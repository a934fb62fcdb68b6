//! The signs that books print in a regex, such as the `∪` and `∗` of `(0∪1)∗`.
//!
//! The formal dialect reads them. To every other dialect they are plain characters, so a regex that
//! is pasted from a book may have a meaning that its owner does not expect.

use frontend_token::Span;

/// What a sign means in a book.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    Union,
    Concatenation,
    Star,
    OneOrMore,
    /// A raised digit, as in `(ab)²`.
    Exponent(usize),
    EmptyString,
    EmptyLanguage,
    /// `Σ`: any one character of the alphabet.
    Alphabet,
}

impl Sign {
    /// The meaning of `character` in a book, if it has one that it lacks on a keyboard.
    pub(super) fn of(character: char) -> Option<Sign> {
        const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
        let sign = match character {
            '∪' | '⋃' | '∣' | '│' | '｜' | '＋' => Sign::Union,
            '·' | '⋅' | '∙' | '•' | '∘' | '◦' => Sign::Concatenation,
            '∗' | '⋆' | '＊' | '﹡' => Sign::Star,
            '⁺' => Sign::OneOrMore,
            'λ' | 'Λ' | 'ɛ' | '𝜀' | '𝜖' | '𝜆' => Sign::EmptyString,
            'Ø' | 'ø' | '⌀' | 'φ' | 'ϕ' | 'Φ' => Sign::EmptyLanguage,
            'Σ' | '∑' => Sign::Alphabet,
            _ => Sign::Exponent(RAISED_DIGITS.chars().position(|digit| digit == character)?),
        };
        Some(sign)
    }

    fn meaning(self) -> &'static str {
        match self {
            Sign::Union => "union",
            Sign::Concatenation => "concatenation",
            Sign::Star => "zero or more",
            Sign::OneOrMore => "one or more",
            Sign::Exponent(_) => "a number of copies",
            Sign::EmptyString => "the empty string",
            Sign::EmptyLanguage => "the empty language",
            Sign::Alphabet => "any character of the alphabet",
        }
    }
}

/// The first sign in a regex of the standard dialect that a book would not mean as a plain
/// character, with the meaning that it has there. Quotes, brackets and `\` show that a character is
/// meant, and so does a regex that has nothing else.
///
/// ```
/// let (span, meaning) = frontend_automata::look_alike("(0∪1)*").unwrap();
/// assert_eq!((span.text("(0∪1)*"), meaning), ("∪", "union"));
/// assert_eq!(frontend_automata::look_alike("[∪∩]"), None);
/// ```
pub fn look_alike(regex: &str) -> Option<(Span, &'static str)> {
    let mut closer = None;
    let mut characters = regex.char_indices();
    while let Some((at, character)) = characters.next() {
        let end = at + character.len_utf8();
        match character {
            '\\' => {
                characters.next();
            }
            _ if closer == Some(character) => closer = None,
            _ if closer.is_some() => {}
            '"' => closer = Some('"'),
            '[' => closer = Some(']'),

            // `^*` is how LaTeX and plain text write a raised star.
            '^' if at > 0 && regex[end..].starts_with(['*', '+']) => {
                let sign = if regex[end..].starts_with('*') {
                    Sign::Star
                } else {
                    Sign::OneOrMore
                };
                return Some((Span::new(at, end + 1), sign.meaning()));
            }
            _ if regex.trim().len() == character.len_utf8() => {}
            _ if let Some(sign) = Sign::of(character) => {
                return Some((Span::new(at, end), sign.meaning()));
            }
            _ => {}
        }
    }
    None
}
