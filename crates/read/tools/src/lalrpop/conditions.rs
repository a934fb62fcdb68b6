//! The two kinds of condition: `#[cfg(…)]` on an item, and `if` on an alternative of a macro.

use frontend_automata::{Dfa, Dialect, Syntax};
use frontend_page::words::Cursor;
use frontend_token::Diagnostic;

use super::words::value;
use crate::expand::Condition;

/// Reads a predicate such as `any(feature = "a", not(feature = "b"))`, and says whether it holds
/// when every feature is on.
pub(super) fn cfg_holds(cursor: &mut Cursor<'_>, depth: usize) -> Result<bool, Diagnostic> {
    cursor.allow_depth(depth)?;
    let name = cursor.name("a condition such as `feature = \"name\"`")?;
    if !cursor.eat("(") {
        cursor.skip_to(&[",", ")"]);
        return Ok(true);
    }

    let mut operands = Vec::new();
    while !cursor.eat(")") {
        operands.push(cfg_holds(cursor, depth + 1)?);
        cursor.eat(",");
    }
    Ok(match name.text {
        "not" => !operands.contains(&true),
        "any" => operands.contains(&true),
        _ => !operands.contains(&false),
    })
}

/// Reads what follows an `if`, such as `Name == "text"`.
pub(super) fn on_argument<'a>(cursor: &mut Cursor<'a>) -> Result<Condition<'a>, Diagnostic> {
    const WANTED: &str = "a condition such as `Name == \"text\"`";
    let parameter = cursor.name(WANTED)?.text;
    let test: fn(&str, &str) -> bool = match cursor.peek(0) {
        "==" => |argument, text| argument == text,
        "!=" => |argument, text| argument != text,
        "~~" => is_found,
        "!~" => |argument, regex| !is_found(argument, regex),
        _ => return Err(cursor.expected(WANTED)),
    };
    cursor.advance();
    let text = cursor.advance().ok_or_else(|| cursor.expected(WANTED))?;
    Ok(Condition {
        parameter,
        value: value(text),
        test,
    })
}

/// Whether `regex` matches somewhere in `text`.
fn is_found(text: &str, regex: &str) -> bool {
    let (before, regex) = match regex.strip_prefix('^') {
        Some(rest) => ("", rest),
        None => (".*", regex),
    };
    let (regex, after) = match regex.strip_suffix('$') {
        Some(rest) => (rest, ""),
        None => (regex, ".*"),
    };
    let Ok(whole) = Syntax::new(Dialect::Rust).parse(&format!("{before}({regex}){after}")) else {
        return false;
    };
    Dfa::from_regex(&whole, Dfa::DEFAULT_MAX_STATES).is_ok_and(|dfa| dfa.matches(text).is_some())
}
