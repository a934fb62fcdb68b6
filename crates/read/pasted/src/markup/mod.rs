//! The file as plain text. Markdown, LaTeX and typeset signs are rewritten as a keyboard would have
//! them, so that no later step need know of them.

pub(super) mod actions;
pub(super) mod commented;
pub(super) mod comments;
mod latex;
mod markdown;
mod typeset;

use std::ops::Range;
use std::path::Path;

use frontend_token::{Diagnostic, Source, Span};

use crate::words::quoted;
use comments::Masked;

pub(super) use markdown::{is_fence, is_ruling};

/// A text, and the way back from it to the file.
pub(super) struct Page {
    pub(super) text: String,
    /// Whether the file is Markdown or LaTeX, in which prose is to be expected around the rules.
    pub(super) is_marked_up: bool,
    /// For each rewriting that was done, where its edits were and where they are now.
    rewritings: Vec<Vec<Move>>,
}

/// A stretch of text, and what to put in its place.
struct Edit {
    range: Range<usize>,
    text: String,
}

/// Where the stretch of one edit was before a rewriting, and where its replacement is after it.
struct Move {
    old: Range<usize>,
    new: Range<usize>,
}

impl Edit {
    fn new(start: usize, length: usize, text: impl Into<String>) -> Self {
        Self {
            range: start..start + length,
            text: text.into(),
        }
    }
}

impl Page {
    pub(super) fn new(source: &Source) -> Self {
        let extension = Path::new(source.name()).extension();
        let is_named = |name: &str| extension.is_some_and(|it| it.eq_ignore_ascii_case(name));
        let text = source.text();
        let is_markdown = is_named("md") || is_named("markdown") || markdown::has_markup(text);
        let is_latex = is_named("tex") || latex::has_environment(text);
        let mut page = Self {
            text: text.to_owned(),
            is_marked_up: is_markdown || is_latex,
            rewritings: Vec::new(),
        };

        // Markdown may hold LaTeX, so the LaTeX goes first.
        page.rewrite(latex::edits(&page.text, is_latex));
        if is_markdown {
            page.rewrite(markdown::table_edits(&page.text));
            page.rewrite(markdown::edits(&page.text));
        }
        page.rewrite(typeset::full_width_edits(&page.text));
        page.rewrite(typeset::bracketed_name_edits(&page.text));
        page
    }

    /// The text without its comments. If those have the only rules, they are kept.
    pub(super) fn mask(&mut self) -> Masked {
        let masked = comments::mask(&self.text, self.is_marked_up);
        let edits = commented::edits(&self.text, &masked.text);
        if edits.is_empty() || !masked.directives.is_empty() {
            return masked;
        }

        self.rewrite(edits);
        let mut masked = comments::mask(&self.text, self.is_marked_up);
        masked.remarks.push(commented::note());
        masked
    }

    /// The stretch of the file that a stretch of the page came from.
    pub(super) fn in_file(&self, span: Span) -> Span {
        let (mut start, mut end) = (span.start(), span.end());
        for moves in self.rewritings.iter().rev() {
            // Only the last edit before an offset bears on it. An end of the span that falls inside
            // a replacement moves outwards, so that the span covers all that was replaced.
            start = match moves[..moves.partition_point(|it| it.new.start <= start)].last() {
                Some(last) if start < last.new.end => last.old.start,
                Some(last) => last.old.end + (start - last.new.end),
                None => start,
            };
            end = match moves[..moves.partition_point(|it| it.new.start < end)].last() {
                Some(last) => last.old.end + end.saturating_sub(last.new.end),
                None => end,
            };
            end = end.max(start);
        }
        Span::new(start, end)
    }

    /// A diagnostic about the page, as one about the file.
    pub(super) fn place(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        for label in &mut diagnostic.labels {
            label.span = self.in_file(label.span);
        }
        diagnostic
    }

    /// Makes the `edits`, which are in order and do not overlap.
    fn rewrite(&mut self, edits: Vec<Edit>) {
        if edits.is_empty() {
            return;
        }

        let mut text = String::with_capacity(self.text.len());
        let mut moves = Vec::with_capacity(edits.len());
        let mut copied_to = 0;
        for edit in edits {
            text += &self.text[copied_to..edit.range.start];
            let start = text.len();
            text += &edit.text;
            copied_to = edit.range.end;
            moves.push(Move {
                old: edit.range,
                new: start..text.len(),
            });
        }
        text += &self.text[copied_to..];

        self.text = text;
        self.rewritings.push(moves);
    }
}

/// What a change of font around `content` is rewritten to, if the content is one mark. A bold `(`
/// is a terminal, so it gets quotes. An arrow is bold only to stand out.
fn quoted_mark(content: &str) -> Option<String> {
    let is_mark = (1..=3).contains(&content.len())
        && content.chars().all(|c| c.is_ascii_punctuation())
        && !["->", "-->", "::=", "..."].contains(&content)
        && quoted(content).is_none();
    if !is_mark {
        return None;
    }
    let escaped = content.replace('\\', r"\\").replace('"', "\\\"");
    Some(format!(" \"{escaped}\" "))
}
