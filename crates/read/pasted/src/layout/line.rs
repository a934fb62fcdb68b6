//! The lines that have something on them, and what surrounds each.

use frontend_page::lines::lines;
use frontend_token::Span;

use crate::markup::{Page, is_fence, is_ruling};
use crate::words::is_blank;

#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    /// Without the blanks around it.
    pub(crate) text: &'a str,
    /// The offset in the page at which `text` ends.
    pub(super) end: usize,
    pub(super) indent: usize,
    /// Whether an empty line, a heading, a fence or a ruler is between it and the last line.
    pub(super) follows_a_gap: bool,
    /// Whether the line above is blank, or has only a comment.
    pub(super) follows_a_blank: bool,
    /// Headings, fences and rulers cut a page into numbered blocks. No rule spans two of them.
    pub(super) block: usize,
    pub(super) is_fenced: bool,
    /// Whether it is in a marked-up file, and not in a fenced block.
    pub(super) is_in_markdown: bool,
    pub(super) is_in_a_table: bool,
    /// Whether it is under a heading such as "Lexical grammar".
    pub(super) is_lexical: bool,
}

impl Line<'_> {
    /// Where a tail of the line begins.
    pub(crate) fn offset_of(&self, rest: &str) -> usize {
        self.end - rest.len()
    }

    pub(crate) fn span(&self) -> Span {
        Span::new(self.offset_of(self.text), self.end)
    }
}

/// The lines of `masked`, which is the text of `page` with blanks in place of its comments.
pub(super) fn find<'a>(page: &Page, masked: &'a str) -> Vec<Line<'a>> {
    let mut found: Vec<Line<'a>> = Vec::new();
    let mut next = Line {
        text: "",
        end: 0,
        indent: 0,
        follows_a_gap: true,
        follows_a_blank: false,
        block: 0,
        is_fenced: false,
        is_in_markdown: false,
        is_in_a_table: false,
        is_lexical: false,
    };
    for (offset, whole) in lines(masked) {
        let trimmed = whole.trim_end_matches(is_blank);
        let text = trimmed.trim_start_matches(is_blank);
        let unmasked = page.text[offset..offset + whole.len()].trim_matches(is_blank);

        // Keep track of what the lines are in.
        next.is_in_a_table = is_ruling(text) || next.is_in_a_table && text.contains('|');

        // A table's row of titles is known only from the `| --- |` under it.
        if is_ruling(text)
            && let Some(titles) = found.last_mut()
        {
            titles.is_in_a_table |= !next.follows_a_gap && titles.text.contains('|');
        }
        if let Some(is_lexical) = heading(unmasked) {
            next.is_lexical = is_lexical;
        }
        let is_heading = unmasked.starts_with('#') && page.is_marked_up && !next.is_fenced;
        if is_fence(unmasked) || is_heading || is_ruler(text) {
            next.is_fenced ^= is_fence(unmasked);
            next.block += 1;
            next.follows_a_gap = true;
        }

        if text.is_empty() || is_ruler(text) {
            next.follows_a_gap |= unmasked.is_empty();
            next.follows_a_blank = true;
            continue;
        }
        found.push(Line {
            text,
            end: offset + trimmed.len(),
            indent: width(&trimmed[..trimmed.len() - text.len()]),
            is_in_markdown: page.is_marked_up && !next.is_fenced,
            ..next
        });
        (next.follows_a_gap, next.follows_a_blank) = (false, false);
    }
    drop_trailing_numbers(&mut found);
    found
}

/// How far some blanks reach, with a tab stop at every fourth column.
fn width(blanks: &str) -> usize {
    let mut column = 0;
    for blank in blanks.chars() {
        column = if blank == '\t' {
            column / 4 * 4 + 4
        } else {
            column + 1
        };
    }
    column
}

/// A line such as `-----`.
fn is_ruler(text: &str) -> bool {
    ['-', '=', '*', '_', '─']
        .into_iter()
        .any(|mark| text.chars().count() >= 3 && text.chars().all(|character| character == mark))
}

/// Whether a heading, a comment or a title begins the lexical part of a specification, or the
/// syntactic part. `None` if it does neither.
fn heading(line: &str) -> Option<bool> {
    let is_short = line.len() < 80 && line.split_whitespace().count() <= 7;
    if !is_short || line.contains(['|', '"', '\'', '<', '>', '→']) || line.contains("::=") {
        return None;
    }
    let words = line.to_lowercase();
    let has_any = |stems: &[&str]| stems.iter().any(|stem| words.contains(stem));
    if has_any(&["lexi", "léxi", "lexer", "lexem", "tokens", "词法", "лексич"]) {
        Some(true)
    } else if has_any(&[
        "synta",
        "sinta",
        "sintá",
        "parser",
        "gramm",
        "语法",
        "синтакс",
    ]) {
        Some(false)
    } else {
        None
    }
}

/// Drops the `(1)`, `(2)`, `(3)` that some books put at the right margin.
fn drop_trailing_numbers(lines: &mut [Line<'_>]) {
    let numbered = lines.iter().filter_map(|line| split_off_number(line.text));
    let numbers: Vec<usize> = numbered.map(|(_, number)| number).collect();
    let count_up = numbers.is_sorted_by(|a, b| a.checked_add(1) == Some(*b));
    if numbers.len() < 2 || numbers.len() * 2 <= lines.len() || !count_up {
        return;
    }

    for line in lines {
        if let Some((kept, _)) = split_off_number(line.text) {
            line.end = line.offset_of(line.text) + kept.len();
            line.text = kept;
        }
    }
}

fn split_off_number(text: &str) -> Option<(&str, usize)> {
    let (before, number) = text.strip_suffix(')')?.rsplit_once('(')?;
    let kept = before.strip_suffix(is_blank)?.trim_end_matches(is_blank);
    Some((kept, number.parse().ok()?))
}
