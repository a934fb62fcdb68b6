//! The values of C's constant expressions, for `#if` and for initial values.

use frontend_page::host::literal_value;

use crate::c_code::{bracketed, split};

/// A longer expression is not read, which bounds the recursion over it.
pub(super) const MAX_WORDS: usize = 100;

/// The binary operators, loosest first.
const LEVELS: [&[&str]; 9] = [
    &["||"],
    &["&&"],
    &["|"],
    &["&"],
    &["==", "!="],
    &["<", "<=", ">", ">="],
    &["<<"],
    &["+", "-"],
    &["*", "/", "%"],
];

/// The value of `words`, if it can be found. `value_of` gives that of a name.
pub(super) fn evaluate(words: &[String], value_of: &impl Fn(&str) -> Option<i64>) -> Option<i64> {
    if words.len() > MAX_WORDS {
        return None;
    }
    for signs in LEVELS {
        if let Some(at) = last_operator(words, signs) {
            let left = evaluate(&words[..at], value_of)?;
            let right = evaluate(&words[at + 1..], value_of)?;
            return apply(left, &words[at], right);
        }
    }

    let (first, rest) = words.split_first()?;
    match first.as_str() {
        "(" if bracketed(words).1.is_empty() => evaluate(bracketed(words).0, value_of),
        "!" => Some(i64::from(evaluate(rest, value_of)? == 0)),
        "-" => evaluate(rest, value_of)?.checked_neg(),
        word if rest.is_empty() => number(word).or_else(|| value_of(word)),
        _ => None,
    }
}

/// The place of the last of `signs` that is in no bracket and has an operand before it.
pub(super) fn last_operator(words: &[String], signs: &[&str]) -> Option<usize> {
    let ends_an_operand = |word: &str| {
        word.ends_with(|c: char| c.is_alphanumeric() || "_)]'".contains(c))
            || word == "++"
            || word == "--"
    };
    let mut last = None;
    for sign in signs {
        let mut at = 0;
        for part in split(words, sign) {
            at += part.len();
            if at < words.len() && part.last().is_some_and(|word| ends_an_operand(word)) {
                last = last.max(Some(at));
            }
            at += 1;
        }
    }
    last
}

fn apply(left: i64, sign: &str, right: i64) -> Option<i64> {
    let truth = |holds: bool| Some(i64::from(holds));
    match sign {
        "||" => truth(left != 0 || right != 0),
        "&&" => truth(left != 0 && right != 0),
        "==" => truth(left == right),
        "!=" => truth(left != right),
        "<" => truth(left < right),
        "<=" => truth(left <= right),
        ">" => truth(left > right),
        ">=" => truth(left >= right),
        "|" => Some(left | right),
        "&" => Some(left & right),
        "<<" => left.checked_shl(right.try_into().ok()?),
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "*" => left.checked_mul(right),
        "/" => left.checked_div(right),
        _ => left.checked_rem(right),
    }
}

/// The value of a literal such as `12`, `0x1f`, `010`, `5UL`, `'a'` or `true`.
pub(super) fn number(word: &str) -> Option<i64> {
    match word {
        "true" | "TRUE" => return Some(1),
        "false" | "FALSE" | "NULL" => return Some(0),
        _ if word.starts_with('\'') => {
            return literal_value(word)
                .chars()
                .next()
                .map(|c| u32::from(c).into());
        }
        _ => {}
    }
    let digits = word.trim_end_matches(['u', 'U', 'l', 'L']).to_lowercase();
    match digits.strip_prefix("0x") {
        Some(hexadecimal) => i64::from_str_radix(hexadecimal, 16).ok(),
        None if digits.starts_with('0') => i64::from_str_radix(&digits, 8).ok(),
        None => digits.parse().ok(),
    }
}
