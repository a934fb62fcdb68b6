//! What a line of LaTeX prints.

use super::groups::group_length;
use crate::latex_commands::{Effect, effect};

/// The LaTeX commands that automata and answers have, and grammars do not.
const COMMANDS: [(&str, &str); 15] = [
    ("delta", "δ"),
    ("Delta", "Δ"),
    ("phi", "∅"),
    ("Phi", "∅"),
    ("varphi", "∅"),
    ("leftrightarrow", "↔"),
    ("bullet", "•"),
    ("textbullet", "•"),
    ("centerdot", "•"),
    ("sharp", "#"),
    ("dashv", "⊣"),
    ("checkmark", "✓"),
    ("setminus", "-"),
    ("xRightarrow", "⇒"),
    ("xrightarrow", "→"),
];

/// A `&` becomes a `|`, and the end of a row a new line.
pub fn without_latex(line: &str) -> String {
    let mut printed = String::new();

    // For each `{` that is open, whether it only marks off an argument, and so prints nothing.
    let mut groups: Vec<bool> = Vec::new();
    let mut is_after_command = false;

    let mut rest = line;
    while let Some(character) = rest.chars().next() {
        rest = &rest[character.len_utf8()..];
        match character {
            '\\' => rest = command(rest, &mut printed),
            '{' => {
                let sets_a_font = [r"\bf", r"\it", r"\tt", r"\rm", r"\color"]
                    .iter()
                    .any(|it| rest.starts_with(it));
                groups.push(is_after_command || sets_a_font);
                if groups.last() == Some(&false) {
                    printed.push('{');
                }
            }
            '}' if groups.pop() == Some(true) => {}
            '&' => printed.push('|'),
            '~' => printed.push(' '),
            '$' | '_' | '^' => {}
            _ => printed.push(character),
        }
        is_after_command = "\\_^".contains(character);
    }
    printed
}

/// Prints the command that `text` begins with, just after a backslash, and gives the rest.
fn command<'a>(text: &'a str, printed: &mut String) -> &'a str {
    let (name, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
    if name.is_empty() {
        let mut characters = text.chars();
        match characters.next() {
            Some('\\') => printed.push('\n'),
            Some(',' | ';' | ':' | ' ') => printed.push(' '),
            Some('(' | ')' | '[' | ']' | '!' | '_') | None => {}
            Some(other) => printed.push(other),
        }
        return characters.as_str();
    }

    let own = COMMANDS.iter().find(|(known, _)| *known == name);
    match (
        name,
        own.map(|&(_, text)| Effect::Prints(text)).or(effect(name)),
    ) {
        ("color" | "textcolor" | "colorbox", _) => after_arguments(rest, 1),
        ("begin" | "end" | "cline", _) | (_, Some(Effect::Hides)) => {
            after_arguments(rest, usize::MAX)
        }
        ("multicolumn" | "multirow", _) => after_arguments(rest, 2),
        ("underset" | "overset" | "stackrel", _) => after_arguments(rest, 1),
        ("xRightarrow" | "xrightarrow", Some(Effect::Prints(arrow))) => {
            printed.push_str(arrow);
            after_arguments(rest, 2)
        }
        (_, Some(Effect::Prints(text))) => {
            printed.push_str(text);
            rest
        }
        _ => rest,
    }
}

/// `text` without the arguments at its front, up to `most` of them.
fn after_arguments(mut text: &str, most: usize) -> &str {
    for _ in 0..most {
        match group_length(text) {
            Some(length) if text.starts_with(['{', '[']) => text = &text[length..],
            _ => break,
        }
    }
    text
}
