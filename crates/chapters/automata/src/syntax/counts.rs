//! The repeat operators. Each comes down to a least and a greatest number of copies.
//!
//! ```text
//! operator   *      +      ?   {2}   {2,}   {2,4}
//! min        0      1      0   2     2      2
//! max        none   none   1   2     none   4
//! ```

use super::cursor::Cursor;
use super::flags::Flags;
use super::signs::Sign;
use super::{Dialect, RegexError, RegexErrorKind};

pub(super) struct Counts {
    pub(super) min: usize,
    pub(super) max: Option<usize>,
}

/// Reads a repeat operator, if one comes next.
pub(super) fn counts(
    cursor: &mut Cursor<'_>,
    dialect: Dialect,
    flags: Flags,
) -> Result<Option<Counts>, RegexError> {
    flags.skip_spaces(cursor);

    if dialect == Dialect::Formal {
        return Ok(raised_counts(cursor));
    }
    if begins_braced_counts(cursor.rest()) {
        return Ok(Some(braced_counts(cursor, flags)?));
    }

    let (min, max) = match cursor.peek() {
        Some('*') => (0, None),
        Some('+') => (1, None),
        Some('?') => (0, Some(1)),
        _ => return Ok(None),
    };
    cursor.advance();
    Ok(Some(Counts { min, max }))
}

/// Reads a repeat of the formal dialect, which a book prints raised: `*`, `⁺` or `²`. A keyboard's
/// way to raise a sign is read too: `^*`, `^+`, `^2` or `^{12}`.
fn raised_counts(cursor: &mut Cursor<'_>) -> Option<Counts> {
    let zero_or_more = Counts { min: 0, max: None };
    let one_or_more = Counts { min: 1, max: None };
    if ["*", "^*", "^∗", "^{*}"]
        .iter()
        .any(|star| cursor.eat(star))
    {
        return Some(zero_or_more);
    }
    if cursor.eat("^+") || cursor.eat("^{+}") {
        return Some(one_or_more);
    }
    if let Some(copies) = exponent(cursor) {
        return Some(Counts {
            min: copies,
            max: Some(copies),
        });
    }

    let counts = match Sign::of(cursor.peek()?)? {
        Sign::Star => zero_or_more,
        Sign::OneOrMore => one_or_more,
        _ => return None,
    };
    cursor.advance();
    Some(counts)
}

/// Reads `¹²`, `^{12}` or `^2`. As in LaTeX, a bare `^` raises one digit only, so `0^21` is `001`.
fn exponent(cursor: &mut Cursor<'_>) -> Option<usize> {
    if let Some(raised) = cursor.rest().strip_prefix('^') {
        if let Some(digit) = raised.chars().next()?.to_digit(10) {
            cursor.take(2, |_| true);
            return Some(digit as usize);
        }
        let (digits, _) = raised.strip_prefix('{')?.split_once('}')?;
        let copies = digits.parse().ok()?;
        cursor.take(digits.len() + "^{}".len(), |_| true);
        return Some(copies);
    }

    let mut copies: Option<usize> = None;
    while let Some(Sign::Exponent(digit)) = cursor.peek().and_then(Sign::of) {
        copies = Some(copies.unwrap_or(0).saturating_mul(10).saturating_add(digit));
        cursor.advance();
    }
    copies
}

/// A digit after the brace tells the counts of `a{2}` from the name in `a{digit}`.
fn begins_braced_counts(text: &str) -> bool {
    match text.strip_prefix('{') {
        Some(inside) => inside.starts_with(|next: char| next.is_ascii_digit()),
        None => false,
    }
}

/// Reads `{2}`, `{2,}` or `{2,4}`.
fn braced_counts(cursor: &mut Cursor<'_>, flags: Flags) -> Result<Counts, RegexError> {
    let open = cursor.offset();
    cursor.eat("{");

    let min = number(cursor).expect("counts begin with a digit");
    let max = if cursor.eat(",") {
        flags.skip_spaces(cursor);
        number(cursor)
    } else {
        Some(min)
    };

    if !cursor.eat("}") {
        return Err(cursor.error(open, RegexErrorKind::BadBraces));
    }
    if max.is_some_and(|max| max < min) {
        return Err(cursor.error(open, RegexErrorKind::BackwardRange));
    }
    Ok(Counts { min, max })
}

/// Reads a decimal number, if one comes next.
fn number(cursor: &mut Cursor<'_>) -> Option<usize> {
    let digits = cursor.take_while(|digit| digit.is_ascii_digit());
    if digits.is_empty() {
        return None;
    }
    match digits.parse() {
        Ok(number) => Some(number),
        // The number is too large to store. The parser's limit on size will refuse the repeat.
        Err(_) => Some(usize::MAX),
    }
}
