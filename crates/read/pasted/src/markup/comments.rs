//! Setting aside comments and directives. They are overwritten with spaces, so offsets still hold.

use std::collections::HashSet;

use frontend_page::lines::lines;
use frontend_token::{Diagnostic, Span};

use super::is_fence;
use crate::directives::is_known_directive;
use crate::keywords::is_common_word;
use crate::layout::head;
use crate::words::{is_blank, is_name_character, quoted};

/// So much of a line is looked at, on each side of a `#` or `//`, to tell whether it is a comment.
const WINDOW: usize = 200;

/// A text with only its rules and its prose left.
pub(crate) struct Masked {
    pub(crate) text: String,
    pub(crate) directives: Vec<Span>,
    pub(crate) remarks: Vec<Diagnostic>,
}

/// Blanks out the comments and the directives of `text`. In a document, a line such as `%note` that
/// is no directive of ours is left for prose.
pub(crate) fn mask(text: &str, is_document: bool) -> Masked {
    let heads = lines(text)
        .filter_map(|(_, line)| head::rule_start(line))
        .map(|(head, _)| head.name)
        .collect();
    let mut masker = Masker {
        text,
        heads,
        has_quotes: ["'('", "\"(\"", "'/'", "\"/\""]
            .iter()
            .any(|mark| text.contains(mark)),
        next_closers: [Some(0); 2],
        masked: String::new(),
        remarks: Vec::new(),
    };

    let mut directives = Vec::new();
    for (offset, line) in lines(text) {
        let end = offset + line.len();
        let content = line.trim_start_matches(is_blank);
        let is_directive = is_directive(content) && (!is_document || is_known_directive(content));
        let is_in_a_comment = masker.masked.len() > offset;

        // `-- expr`, where `expr` is a head, is an alternative and not a comment.
        let is_a_decrement = content
            .strip_prefix("-- ")
            .is_some_and(|rest| masker.heads.contains(rest.trim()));
        if is_in_a_comment || is_a_decrement || !is_directive && !is_comment(content) {
            masker.line(offset, end);
            continue;
        }
        if is_directive {
            directives.push(Span::new(end - content.len(), end));
        }
        masker.blank(offset, end);
    }

    masker.blank(text.len(), text.len());
    Masked {
        text: masker.masked,
        directives,
        remarks: masker.remarks,
    }
}

pub(super) fn is_directive(line: &str) -> bool {
    line.strip_prefix('%')
        .is_some_and(|rest| rest.starts_with(char::is_alphabetic) && !rest.starts_with("empty"))
}

fn is_comment(line: &str) -> bool {
    // An answer sheet is a grammar too, so that one file can serve as both.
    let is_answer = [
        "first(",
        "follow(",
        "predict(",
        "nullable(",
        "eps(",
        "ll(1)",
    ]
    .iter()
    .any(|opener| {
        line.get(..opener.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(opener))
    });
    is_answer
        || is_fence(line)
        || ["#", "//", "-- ", "% ", "%%", ";;"]
            .iter()
            .any(|opener| line.starts_with(opener))
}

struct Masker<'a> {
    text: &'a str,
    heads: HashSet<String>,
    /// Whether the text has a mark in quotes, as an operator would then be.
    has_quotes: bool,
    /// Where the last search found a `*/` and a `*)`, so that no stretch is searched twice.
    next_closers: [Option<usize>; 2],
    /// The result, as far as the end of the last comment.
    masked: String,
    remarks: Vec<Diagnostic>,
}

impl Masker<'_> {
    fn blank(&mut self, start: usize, end: usize) {
        self.masked.push_str(&self.text[self.masked.len()..start]);
        self.masked.extend(
            self.text[start..end]
                .bytes()
                .map(|byte| if byte == b'\n' { '\n' } else { ' ' }),
        );
    }

    fn line(&mut self, start: usize, end: usize) {
        let mut at = start.max(self.masked.len());
        while let Some(next) = self.text.get(at..end).and_then(|rest| rest.chars().next()) {
            let before = &self.text[start..at];
            if let Some(comment_end) = self
                .block_comment(before, at)
                .or_else(|| constraint(&self.text[at..end]).map(|length| at + length))
                .or_else(|| self.trailing_comment(before, at, end))
            {
                self.blank(at, comment_end);
                at = comment_end;
            } else {
                let may_open = !before.ends_with(|c| is_name_character(c) || c == '\'');
                let quote = may_open.then(|| quoted(&self.text[at..end])).flatten();
                at += quote.map_or(next.len_utf8(), |(_, length)| length);
            }
        }
    }

    /// The end of a `/* */` or `(* *)` comment that begins at `at`. `before` is the line so far.
    fn block_comment(&mut self, before: &str, at: usize) -> Option<usize> {
        let rest = &self.text[at..];
        let (which, closer) = match rest.get(..2)? {
            "/*" => (0, "*/"),
            "(*" if !rest[2..].starts_with([')', '|']) => (1, "*)"),
            _ => return None,
        };
        if self.next_closers[which]? < at + 2 {
            self.next_closers[which] = rest[2..].find(closer).map(|length| at + 2 + length);
        }
        let end = self.next_closers[which]? + closer.len();

        // The `(*` of `F -> (*E)` opens nothing, and must not swallow the rules after it.
        let is_in_a_line = !before.trim_start().is_empty();
        let mut later_lines = self.text[at..self.text.floor_char_boundary(end.min(at + 4_000))]
            .lines()
            .skip(1);
        let is_too_far = |line: &str| is_fence(line) || head::has_strong_arrow(line);
        (!is_in_a_line || !later_lines.any(is_too_far)).then_some(end)
    }

    /// The end of the comment that a `#`, `//` or `--` at `at` begins. The mark begins none if what
    /// follows it reads as more of the rule, as in `E -> E # T`.
    fn trailing_comment(&mut self, before: &str, at: usize, end: usize) -> Option<usize> {
        let rest = &self.text[at..end];
        if rest.starts_with("注:") && before.ends_with(is_blank) {
            return Some(end);
        }
        let opener = ["//", "#", "-- "]
            .into_iter()
            .find(|&opener| rest.starts_with(opener))?;
        let after = &rest[opener.len()..rest.floor_char_boundary(WINDOW)];
        let before = &before[before.ceil_char_boundary(before.len().saturating_sub(WINDOW))..];

        // The opener must stand apart, so `a#b` has no comment. A `//` may touch the rule if it
        // follows a `>`, or if letters from outside ASCII follow it.
        let is_foreign = after
            .chars()
            .take(12)
            .any(|c| c.is_alphabetic() && !c.is_ascii() && c != 'ε');
        let is_apart = before.ends_with(|c| is_blank(c) || c == ';')
            || opener == "//" && (is_foreign || before.ends_with('>'));
        if !is_apart || opener == "#" && !after.starts_with(is_blank) {
            return None;
        }

        // Gather the evidence: whether the next words are symbols, and whether a wide gap or a `;`
        // sets the opener off from the rule.
        let alternative = after
            .split(['|', ';'])
            .next()
            .expect("`split` gives at least one piece");
        let names: Vec<&str> = alternative
            .split(|c| !is_name_character(c) && c != '\'')
            .filter(|name| !name.is_empty())
            .collect();
        let is_symbol = |name: &&str| {
            self.heads.contains(*name)
                || name.chars().count() == 1
                || is_common_word(name)
                || before.split_whitespace().any(|earlier| earlier == *name)
        };
        let is_set_off =
            before.ends_with("  ") || before.trim_end().ends_with(';') || before.ends_with('\t');

        // `--` is more often an operator, so it takes more to make it a comment.
        if opener == "-- " {
            let words = names.iter().filter(|name| !is_symbol(name)).count();
            return (is_set_off && names.len() > 1 && words > 0 || words > 2).then_some(end);
        }

        // In `line -> # include file`, the `#` is that of the C preprocessor.
        let has_words =
            after.contains(char::is_alphabetic) && !after.trim_start().starts_with(['|', ';']);
        let follows_an_arrow = head::arrow(before.split_whitespace().next_back().unwrap_or(""))
            .is_some_and(|(_, rest)| rest.is_empty());
        if follows_an_arrow
            && opener == "#"
            && ["include", "define", "if", "pragma"].contains(names.first().unwrap_or(&""))
        {
            return None;
        }

        // Words that are set off are a comment. But in `A ->  # B`, the gap only aligns the body.
        let is_set_off = is_set_off
            && !(follows_an_arrow && names.iter().all(|&name| self.heads.contains(name)));
        if is_set_off && has_words {
            return Some(end);
        }

        // With no name after it, as in `A -> a # | b`, the mark is a terminal.
        if names.is_empty() && (opener == "#" || alternative != after) {
            return None;
        }
        // An operator has an operand before it, or is the first symbol of its alternative.
        let previous = before.split_whitespace().next_back().unwrap_or("|");
        let is_a_head = self.heads.contains(previous.trim_matches(['<', '>']));
        let may_be_an_operator = opener == "#"
            || is_a_head && !self.has_quotes
            || !previous.contains(|c| is_name_character(c) || "'\"".contains(c));
        if is_set_off || !may_be_an_operator || !names.iter().all(is_symbol) {
            return Some(end);
        }

        if self.remarks.is_empty() {
            let message =
                format!("this `{opener}` was read as a terminal, since symbols follow it");
            let warning = Diagnostic::warning(message)
                .at(Span::new(at, at + opener.len()), "a terminal or a comment?")
                .with_help("put two spaces before a comment, or quotes around a terminal");
            self.remarks.push(warning);
        }
        None
    }
}

/// The length of a remark such as `[ WFC: Unique Att Spec ]`, which is a constraint of the W3C.
fn constraint(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('[')?.trim_start_matches(' ');
    let is_constraint = ["WFC:", "VC:", "NSC:", "wfc:", "vc:"]
        .iter()
        .any(|kind| inside.starts_with(kind));
    if !is_constraint {
        return None;
    }
    Some(text[..text.floor_char_boundary(WINDOW)].find(']')? + 1)
}
