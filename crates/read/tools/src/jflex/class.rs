//! JFlex's characters, strings and classes.

use frontend_automata::{CharSet, Dialect, Syntax};
use frontend_token::Diagnostic;

use super::text::Text;
use crate::patterns::{code_range, take_code, take_hexadecimal};

/// The classes that have names, each as a class of Unicode's properties.
const NAMED: [(&str, &str); 9] = [
    ("[:jletter:]", r"[\p{L}\p{Nl}\p{Sc}\p{Pc}]"),
    (
        "[:jletterdigit:]",
        r"[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}\p{Cf}\x00-\x08\x0e-\x1b\x7f-\x9f]",
    ),
    ("[:letter:]", r"\p{L}"),
    ("[:digit:]", r"\p{Nd}"),
    ("[:uppercase:]", r"\p{Uppercase}"),
    ("[:lowercase:]", r"\p{Lowercase}"),
    (r"\d", r"\p{Nd}"),
    (r"\s", r"\p{White_Space}"),
    (r"\w", r"[\p{Alphabetic}\p{Nd}\p{M}\p{Pc}\p{Join_Control}]"),
];

/// Takes a class that has a name, such as `[:digit:]`, `\S` or `\p{Greek}`, if one is next.
pub(super) fn named(text: &mut Text<'_>) -> Result<Option<CharSet>, Diagnostic> {
    let parse = |class: &str| {
        Syntax::new(Dialect::Rust)
            .parse(class)
            .map(|regex| regex.characters())
    };
    for (name, class) in NAMED {
        // A capital letter, as in `\D`, gives all the other characters.
        let is_negated = name.starts_with('\\') && text.eat(&name.to_uppercase());
        if is_negated || text.eat(name) {
            let set = parse(class).expect("the named classes are well formed");
            return Ok(Some(if is_negated { set.complement() } else { set }));
        }
    }

    if !text.rest.starts_with(r"\p{") && !text.rest.starts_with(r"\P{") {
        return Ok(None);
    }
    let unknown = text.error("this property is not known");
    let length = text
        .rest
        .find(['}', '\n'])
        .map_or(text.rest.len(), |at| at + 1);
    parse(text.take(length)).map(Some).map_err(|_| unknown)
}

/// Takes a character or an escape, and gives its code.
pub(super) fn code(text: &mut Text<'_>) -> Result<u32, Diagnostic> {
    let before = *text;
    let code = match text.rest.as_bytes() {
        _ if text.eat("\\x") => take_hexadecimal(&mut text.rest, 2),
        _ if text.eat("\\U") => take_hexadecimal(&mut text.rest, 6),
        [b'\\', digits @ ..] if digits.first().is_some_and(is_octal) => {
            let count = digits
                .iter()
                .take(3)
                .take_while(|digit| is_octal(digit))
                .count();
            u32::from_str_radix(&text.take(1 + count)[1..], 8).ok()
        }
        _ => take_code(&mut text.rest),
    };

    // A backslash before a letter that begins no whole code stands for that letter.
    match (code, before.rest.as_bytes()) {
        (Some(code), _) => Ok(code),
        (None, &[b'\\', letter, ..]) => {
            text.rest = &before.rest[2..];
            Ok(letter.into())
        }
        (None, _) => Err(before.error("the file ends inside a pattern")),
    }
}

fn is_octal(digit: &u8) -> bool {
    (b'0'..=b'7').contains(digit)
}

/// Takes a string, and gives a set for each of its characters.
pub(super) fn string(text: &mut Text<'_>) -> Result<Vec<CharSet>, Diagnostic> {
    let unclosed = text
        .error("this string is never closed")
        .with_help("to match a quote, write `\\\"`, even in a class");
    text.take(1);
    let mut characters = Vec::new();
    while !text.eat("\"") {
        if text.rest.is_empty() || text.rest.starts_with('\n') {
            return Err(unclosed);
        }
        let code = code(text)?;
        characters.push(code_range(code, code));
    }
    Ok(characters)
}

/// Takes a character, or a range such as `a-z`.
pub(super) fn range(text: &mut Text<'_>) -> Result<CharSet, Diagnostic> {
    let low = code(text)?;
    let is_range = text.rest.starts_with('-') && !text.rest[1..].starts_with(['-', ']', '[', '"']);
    if !is_range {
        return Ok(code_range(low, low));
    }
    text.take(1);
    let high = code(text)?;
    Ok(code_range(low, high))
}

/// `left && right`, `left -- right`, `left ~~ right` or `left || right`.
pub(super) fn combine(left: &CharSet, operator: &str, right: &CharSet) -> CharSet {
    match operator {
        "&&" => left.without(&right.complement()),
        "--" => left.without(right),
        "~~" => left.without(right).union(&right.without(left)),
        _ => left.union(right),
    }
}
