//! The beginning of a rule: perhaps a number, then a head and an arrow.

use super::words::{self, is_blank};

/// Longer arrows come before those that they begin with.
const ARROWS: &[&str] = &[
    "--->",
    "-->",
    "==>",
    "::=",
    "->",
    "=>",
    "::",
    "→",
    "⟶",
    "⇒",
    "⟹",
    "➝",
    "➔",
    "⭢",
    "∷=",
    "⩴",
    "—>",
    "–>",
    "−>",
    "−→",
    "\u{f0e0}",
    "\u{f0ae}",
    r"\rightarrow",
    r"\to",
    ":=",
    ":",
    "=",
];

/// Arrows that also turn up in titles and in bodies.
pub(super) fn is_weak(arrow: &str) -> bool {
    matches!(arrow, ":" | "=" | ":=")
}

#[derive(Clone, Debug)]
pub(super) struct Head {
    pub(super) name: String,
    pub(super) is_angled: bool,
    pub(super) arrow: &'static str,
}

/// Reads `1. E →`, and gives what is left of the line.
pub(super) fn rule_start(line: &str) -> Option<(Head, &str)> {
    let line = line.trim_start_matches(is_blank);
    without_label(line)
        .and_then(head_and_arrow)
        .or_else(|| head_and_arrow(line))
}

pub(super) fn head_and_arrow(text: &str) -> Option<(Head, &str)> {
    let (name, is_angled, rest) = name(text)?;
    let (arrow, body) = arrow(rest)?;
    Some((
        Head {
            name,
            is_angled,
            arrow,
        },
        body,
    ))
}

/// Reads a name, bare or in angle brackets, and says which it was.
pub(super) fn name(text: &str) -> Option<(String, bool, &str)> {
    let text = text.trim_start_matches(is_blank);
    if let Some((name, length)) = words::angled(text) {
        return Some((name, true, &text[length..]));
    }
    let length = words::name_length(text, false);
    let is_name = text[..length].contains(|c: char| !c.is_ascii_digit());
    is_name.then(|| (words::plain_name(&text[..length]), false, &text[length..]))
}

pub(super) fn arrow(text: &str) -> Option<(&'static str, &str)> {
    let text = text.trim_start_matches(is_blank);
    ARROWS
        .iter()
        .find_map(|&arrow| Some((arrow, text.strip_prefix(arrow)?)))
}

/// Passes over `1.`, `(2)`, `[3]`, `R4:`, `5`, `(a)` or a bullet.
pub(super) fn without_label(line: &str) -> Option<&str> {
    if let Some(rest) = ["•", "◦", "- ", "* ", "\u{f0b7}"]
        .iter()
        .find_map(|bullet| line.strip_prefix(bullet))
    {
        return Some(rest);
    }
    let inside = line.strip_prefix(['(', '[']).unwrap_or(line);
    let after_letter = inside.strip_prefix(|c: char| c.is_ascii_alphabetic());
    let digits = after_letter.unwrap_or(inside);
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let has_digits = rest.len() < digits.len();
    match rest.strip_prefix([')', ']', '.', ':']) {
        // `S1 : a = b` is a rule, but `R1: S -> a` is a label and a rule.
        Some(after) if after_letter.is_some() && rest.starts_with(':') => {
            Some(after).filter(|_| {
                has_digits && head_and_arrow(after).is_some_and(|(h, _)| !is_weak(h.arrow))
            })
        }
        Some(after) => Some(after).filter(|_| has_digits || after_letter.is_some()),
        None => Some(rest)
            .filter(|_| has_digits && after_letter.is_none() && rest.starts_with(is_blank)),
    }
}
