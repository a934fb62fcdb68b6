//! Mathematics in a line of Markdown. It is set off by `$`, which is also the end marker.

use super::latex::without_latex;

/// Stands in for an end marker while LaTeX's own dollars are taken out. No font has this character.
pub(super) const KEPT: &str = "\u{e000}";

pub(super) fn put_back(text: &str) -> String {
    text.replace(KEPT, "$")
}

/// What a line of displayed mathematics prints.
pub(super) fn print_display(line: &str) -> String {
    let line = line.trim();
    let line = line.strip_prefix("$$").unwrap_or(line);
    let line = match line.strip_suffix("$$") {
        Some(before) if !before.ends_with('\\') => before,
        _ => line,
    };
    print_mathematics(line).trim_end_matches('\n').to_owned()
}

/// What a line prints, or a cell of a table, if parts of it may be mathematics.
pub(super) fn print_inline(text: &str) -> String {
    let text = text.replace(r"\$", KEPT);
    if let Some(inside) = whole_mathematics(&text) {
        return print_mathematics(inside);
    }

    // Take the dollars in pairs. One that opens no mathematics is an end marker.
    let mut printed = String::new();
    let mut outside_from = 0;
    let dollars: Vec<usize> = text.match_indices('$').map(|(at, _)| at).collect();
    for pair in dollars.windows(2) {
        let (before, inside) = (&text[..pair[0]], &text[pair[0] + 1..pair[1]]);
        if pair[0] >= outside_from && is_mathematics(before, inside) {
            printed += &print_outside(&text[outside_from..pair[0]]);
            printed += &print_mathematics(inside);
            outside_from = pair[1] + 1;
        }
    }
    printed + &print_outside(&text[outside_from..])
}

/// The inside of `$$…$$`, or of `$…$` that has a bare end marker in it.
fn whole_mathematics(text: &str) -> Option<&str> {
    let inside = text.trim().strip_prefix('$')?.strip_suffix('$')?;
    let doubled = inside.strip_prefix('$').and_then(|it| it.strip_suffix('$'));
    match doubled {
        Some(inside) if !inside.starts_with("  ") => Some(inside),
        _ if inside.matches('$').count() == 1 && inside.contains(['\\', '{']) => Some(inside),
        _ => None,
    }
}

/// Whether `inside`, which is between two dollars, is mathematics. `before` is the line up to the first.
fn is_mathematics(before: &str, inside: &str) -> bool {
    let could_be_a_member =
        inside.trim_start().starts_with([',', '}']) || inside.trim_start().starts_with(r"\}");
    if inside.is_empty() || could_be_a_member {
        return false;
    }
    if inside.contains('\\') || inside.contains(KEPT) {
        return true;
    }

    // With no command in it, it must hug its dollars, and not run across the columns of a table.
    let hugs = inside.trim() == inside;
    let crosses_columns =
        inside.contains("  ") || inside.contains(['\t', '|']) && !inside.contains('(');
    hugs && !crosses_columns && !before.ends_with(|it: char| it.is_ascii_alphanumeric())
}

/// `&` only lines things up here, and any dollar is an end marker.
fn print_mathematics(text: &str) -> String {
    let text = text.replace(r"\$", KEPT).replace('$', KEPT);
    put_back(&without_latex(&text.replace(r"\&", "＆").replace('&', " ")))
}

/// Outside mathematics there may still be commands, and Markdown's escapes.
fn print_outside(text: &str) -> String {
    let mut commands = text.split('\\').skip(1);
    let has_command = commands.any(|after| {
        after.starts_with('(') && text.contains(r"\)")
            || after.bytes().take_while(u8::is_ascii_alphabetic).count() > 1
    });
    if has_command || text.trim_end().ends_with(r"\\") {
        return print_mathematics(text);
    }

    let mut printed = put_back(text);
    for mark in "{}[]()*_#<>+-.".chars() {
        printed = printed.replace(&format!("\\{mark}"), &mark.to_string());
    }
    printed
}
