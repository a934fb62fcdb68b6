//! Setting aside comments and directives. They are overwritten with spaces, so offsets still hold.

use std::collections::HashSet;

use frontend_token::{Diagnostic, Span};

use super::lines::lines;
use super::words::{is_blank, is_name_character, quoted};
use super::{compact, head};

/// `text` with only its rules and titles left, and the place of each directive.
pub(super) fn mask(text: &str, remarks: &mut Vec<Diagnostic>) -> (String, Vec<Span>) {
    let heads = lines(text)
        .filter_map(|(_, line)| head::rule_start(line))
        .map(|(head, _)| head.name)
        .collect();
    let closers = ["*/", "*)"].map(|closer| text.rfind(closer).unwrap_or(0));
    let mut masker = Masker {
        text,
        heads,
        last_closers: closers,
        masked: String::new(),
        remarks,
    };
    let mut directives = Vec::new();
    for (offset, line) in lines(text) {
        let end = offset + line.len();
        let content = line.trim_start_matches(is_blank);
        if masker.masked.len() <= offset && (is_directive(content) || is_comment(content)) {
            if is_directive(content) {
                directives.push(Span::new(end - content.len(), end));
            }
            masker.blank(offset, end);
        } else {
            masker.line(offset, end);
        }
    }
    masker.blank(text.len(), text.len());
    (masker.masked, directives)
}

fn is_directive(line: &str) -> bool {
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
        || ["#", "//", "-- ", "% ", "%%", ";;", "```"]
            .iter()
            .any(|opener| line.starts_with(opener))
}

struct Masker<'a> {
    text: &'a str,
    heads: HashSet<String>,
    /// Where the last `*/` and the last `*)` are, so that no search for one is made in vain.
    last_closers: [usize; 2],
    /// The result, as far as the end of the last comment.
    masked: String,
    remarks: &'a mut Vec<Diagnostic>,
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
                .block_comment(at)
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

    /// Where a `/* */` or `(* *)` comment that begins at `at` ends.
    fn block_comment(&self, at: usize) -> Option<usize> {
        let rest = &self.text[at..];
        let (closer, last) = match rest.get(..2)? {
            "/*" => ("*/", self.last_closers[0]),
            "(*" if !rest[2..].starts_with([')', '|']) => ("*)", self.last_closers[1]),
            _ => return None,
        };
        (last >= at + 2)
            .then(|| rest[2..].find(closer))?
            .map(|length| at + length + 4)
    }

    /// A `#` or `//` after a rule begins a comment, unless what follows reads as more of the rule.
    fn trailing_comment(&mut self, before: &str, at: usize, end: usize) -> Option<usize> {
        let rest = &self.text[at..end];
        let opener = ["//", "#"]
            .into_iter()
            .find(|&opener| rest.starts_with(opener))?;
        let after = &rest[opener.len()..];
        if !before.ends_with(|c| is_blank(c) || c == ';')
            || opener == "#" && !after.starts_with(is_blank)
        {
            return None;
        }
        let alternative = after
            .split(['|', ';'])
            .next()
            .expect("`split` gives at least one piece");
        let names: Vec<&str> = alternative
            .split(|c| !is_name_character(c) && c != '\'')
            .filter(|w| !w.is_empty())
            .collect();
        let is_symbol = |name: &&str| {
            self.heads.contains(*name)
                || name.chars().count() == 1
                || compact::is_common_word(name)
                || before.split_whitespace().any(|earlier| earlier == *name)
        };
        if names.is_empty() && (opener == "#" || alternative != after) {
            return None;
        }
        let is_set_off =
            before.ends_with("  ") || before.trim_end().ends_with(';') || before.ends_with('\t');
        if is_set_off || !names.iter().all(is_symbol) {
            return Some(end);
        }
        let note = Diagnostic::note(format!(
            "this `{opener}` was read as a terminal, since symbols follow it"
        ))
        .at(Span::new(at, at + opener.len()), "a terminal or a comment?");
        self.remarks
            .push(note.with_help("put two spaces before a comment, or quotes around a terminal"));
        None
    }
}
