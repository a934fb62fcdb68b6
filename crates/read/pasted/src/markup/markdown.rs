//! Markdown: emphasis, links, escapes and HTML are taken off, and so are the bars of a table of
//! rules. Fences and headings stay, since they show where a grammar begins and ends.

use frontend_page::lines::lines;

use super::comments::is_directive;
use super::{Edit, quoted_mark};
use crate::layout::head;
use crate::words::{is_blank, is_name_character, quoted};

/// No emphasis or link that is longer than this is looked for.
const LONGEST: usize = 300;

/// HTML that means the same wherever it stands.
const HTML: &[(&str, &str)] = &[
    ("<sub>opt</sub>", "ₒₚₜ"),
    ("<sub>_opt_</sub>", "ₒₚₜ"),
    ("<sub>*opt*</sub>", "ₒₚₜ"),
    ("<br>", "\n"),
    ("<br/>", "\n"),
    ("<br />", "\n"),
    ("</br>", "\n"),
    ("&nbsp;", " "),
    ("&ensp;", "  "),
    ("&emsp;", "    "),
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&amp;", "&"),
    ("&quot;", "\""),
    ("&#124;", "|"),
    ("&vert;", "|"),
    ("&rarr;", "→"),
    ("&epsilon;", "ε"),
    ("&lambda;", "λ"),
];

/// Tags that only change the look of a text. `<b>` may be a nonterminal, unless there is a `</b>`.
const TAGS: [&str; 12] = [
    "b", "i", "u", "p", "em", "tt", "ins", "sub", "sup", "pre", "code", "strong",
];

/// Whether `text` has a fenced block or a table.
pub(super) fn has_markup(text: &str) -> bool {
    lines(text).any(|(_, line)| is_fence(line) || is_ruling(line))
}

pub(crate) fn is_fence(line: &str) -> bool {
    let line = line.trim_start_matches(is_blank);
    let is_one_span = line.trim_start_matches('`').contains('`');
    line.starts_with("```") && !is_one_span || line.starts_with("~~~")
}

/// Whether `line` is the `| --- | --- |` under the titles of a table.
pub(crate) fn is_ruling(line: &str) -> bool {
    let cells = line.trim().trim_matches('|');
    let is_dashes = |cell: &str| {
        let dashes = cell.trim().trim_matches(':');
        !dashes.is_empty() && dashes.chars().all(|c| c == '-')
    };
    let has_long_dashes = cells.contains("---") || cells.contains(":-") || cells.contains("-:");
    line.contains('|') && has_long_dashes && cells.split('|').all(is_dashes)
}

/// If the file has its rules only in a table, takes away the table's own bars and its ruling.
pub(super) fn table_edits(text: &str) -> Vec<Edit> {
    let mut edits = Vec::new();
    let (mut is_in_table, mut has_rules) = (false, false);
    for (offset, line) in lines(text) {
        is_in_table = is_ruling(line) || is_in_table && line.contains('|');
        if is_ruling(line) {
            edits.push(Edit::new(offset, line.len(), ""));
        } else if is_in_table {
            has_rules |= head::has_strong_arrow(line);
            for (at, _) in line.match_indices('|') {
                if !line[..at].ends_with('\\') {
                    edits.push(Edit::new(offset + at, 1, " "));
                }
            }
        } else if head::rule_start(line).is_some_and(|(head, _)| !head::is_weak(head.arrow)) {
            return Vec::new();
        }
    }
    if has_rules { edits } else { Vec::new() }
}

pub(super) fn edits(text: &str) -> Vec<Edit> {
    let mut tags = Vec::new();
    for tag in TAGS {
        let closer = format!("</{tag}>");
        if text.contains(&closer) {
            tags.extend([format!("<{tag}>"), closer]);
        }
    }

    // In a fenced block, each character stands for itself.
    let mut edits = Vec::new();
    let mut is_fenced = false;
    for (offset, line) in lines(text) {
        if is_fence(line) {
            is_fenced = !is_fenced;
        } else if !is_fenced && !is_directive(line.trim_start()) {
            edit_line(line, offset, &tags, &mut edits);
        }
    }
    edits
}

fn edit_line(line: &str, offset: usize, tags: &[String], edits: &mut Vec<Edit>) {
    let mut at = 0;
    if line.starts_with("> ") {
        edits.push(Edit::new(offset, 2, ""));
        at = 2;
    }

    // Text between backticks may take several lines. A line's only backtick is dropped if a rule
    // begins after it, or if it ends the line.
    let lone_tick = line.find('`').filter(|&tick| line.rfind('`') == Some(tick));
    let lone_tick = lone_tick.filter(|&tick| {
        head::rule_start(&line[tick + 1..]).is_some() || line[tick + 1..].trim().is_empty()
    });

    while at < line.len() {
        let (before, rest) = line.split_at(at);
        let rest = &rest[..rest.floor_char_boundary(LONGEST)];
        let found = (lone_tick == Some(at))
            .then(|| (1, String::new()))
            .or_else(|| html(rest, tags))
            .or_else(|| escape(rest))
            .or_else(|| link(rest))
            .or_else(|| code(&line[at..]))
            .or_else(|| bold_in_quotes(rest))
            .or_else(|| emphasis(before, rest));
        at += match (found, quoted(rest)) {
            (Some((length, text)), _) => {
                edits.push(Edit::new(offset + at, length, text));
                length
            }
            // Short quotes hold a terminal, such as "*", which is no markup.
            (None, Some((_, length @ ..=4))) if !rest.contains('\\') => length,
            (None, _) => rest.ceil_char_boundary(1),
        };
    }
}

/// The length of the markup at the front of a text, and what it stands for.
type Found = Option<(usize, String)>;

fn html(text: &str, tags: &[String]) -> Found {
    if !text.starts_with(['<', '&']) {
        return None;
    }
    if let Some((markup, plain)) = HTML.iter().find(|(markup, _)| text.starts_with(markup)) {
        return Some((markup.len(), (*plain).to_owned()));
    }
    if text.starts_with("<!--") {
        return Some((text.find("-->")? + "-->".len(), String::new()));
    }
    let tag = tags.iter().find(|tag| text.starts_with(tag.as_str()))?;
    Some((tag.len(), String::new()))
}

/// A backslash makes a mark plain. At the end of a line it asks for a line break.
fn escape(text: &str) -> Found {
    match text.strip_prefix('\\')?.trim_end().chars().next() {
        None => Some((1, String::new())),
        Some(mark) if text[1..].starts_with(mark) && "<>|*_[]{}()#+-.!$".contains(mark) => {
            Some((2, mark.to_string()))
        }
        Some(_) => None,
    }
}

/// `[expr](#expr)` is the name `expr`.
fn link(text: &str) -> Found {
    let (name, rest) = text.strip_prefix('[')?.split_once(']')?;
    let (target, _) = rest.strip_prefix('(')?.split_once(')')?;
    let is_address =
        target.starts_with('#') || target.starts_with("http") || target.contains(".md");
    let length = name.len() + target.len() + "[]()".len();
    let plain = name.trim_matches(['*', '_', '`']);
    (is_address && !name.contains('[')).then(|| (length, plain.to_owned()))
}

/// Text between backticks, which may be a symbol or a whole rule.
fn code(text: &str) -> Found {
    let ticks = &text[..text[..text.floor_char_boundary(4)].find(|c| c != '`')?];
    if ticks.is_empty() {
        return None;
    }
    let (content, _) = text[ticks.len()..].split_once(ticks)?;
    let length = content.len() + 2 * ticks.len();
    let mut plain = quoted_mark(content).unwrap_or_else(|| content.replace(r"\|", "|"));

    // What follows a whole rule is a remark on it, unless it goes on with the rule.
    let after = &text[length..];
    let is_a_remark = after.starts_with(' ')
        && !after.trim_start().starts_with(['|', '\\', '`', '<'])
        && after.contains(char::is_alphabetic);
    if is_a_remark
        && head::rule_start(content)
            .is_some_and(|(head, body)| !head::is_weak(head.arrow) && !body.is_empty())
    {
        plain += "  //";
    }
    Some((length, plain))
}

/// `'**const**'` is the terminal `'const'`.
fn bold_in_quotes(text: &str) -> Found {
    let quote = text
        .chars()
        .next()
        .filter(|first| ['\'', '"'].contains(first))?;
    let inside = text[1..].strip_prefix("**")?;
    let end = inside
        .find(&format!("**{quote}"))
        .filter(|&end| (1..20).contains(&end))?;
    let content = inside[..end].replace('\\', "");
    (!content.contains(quote)).then(|| (end + "'****'".len(), format!("{quote}{content}{quote}")))
}

/// `*name*` and `**if**`. A lone `*` or `_` has other uses, so what it encloses must be a name.
fn emphasis(before: &str, text: &str) -> Found {
    let marks = ["***", "**", "__", "*", "_"];
    let mark = marks.into_iter().find(|mark| text.starts_with(mark))?;
    if !(before.is_empty() || before.ends_with(|c| is_blank(c) || "([{|>".contains(c))) {
        return None;
    }

    // The content is not empty, and no blank is next to a mark.
    let inside = &text[mark.len()..];
    let first = inside.chars().next().filter(|&first| !is_blank(first))?;
    let ends_here = |&(at, _): &(usize, &str)| {
        at > 0 && !inside[at + mark.len()..].starts_with(char::is_alphanumeric)
    };
    let (end, _) = inside.match_indices(mark).find(ends_here)?;
    let content = &inside[..end];
    let is_name = first.is_alphabetic()
        && content
            .chars()
            .all(|c| is_name_character(c) || " -':".contains(c));
    if content.ends_with(is_blank) || mark.len() == 1 && !is_name {
        return None;
    }

    let plain = content.replace('\\', "");
    let is_notation = ["|", ":", "=", ":="].contains(&content);
    let plain = quoted_mark(&plain)
        .filter(|_| !is_notation)
        .unwrap_or(plain);
    Some((end + 2 * mark.len(), plain))
}
