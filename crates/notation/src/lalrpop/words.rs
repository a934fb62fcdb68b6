//! Cutting a LALRPOP file into words. Its actions are Rust, so this knows Rust's strings and comments.

use frontend_token::{Diagnostic, Span};

use crate::c_code::literal_value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    /// `"+"`
    Literal,
    /// `r"[0-9]+"`
    Regex,
    Mark,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Word<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) span: Span,
}

impl Word<'_> {
    /// What a string holds.
    pub(super) fn value(self) -> String {
        match self.kind {
            Kind::Literal => literal_value(self.text),
            Kind::Regex => {
                let quoted = self.text[1..].trim_matches('#');
                quoted[1..quoted.len() - 1].to_owned()
            }
            _ => self.text.trim_matches('`').to_owned(),
        }
    }

    /// A literal is named by its text, and a regex as it is written.
    pub(super) fn terminal_name(self) -> String {
        if self.kind == Kind::Regex {
            self.text.to_owned()
        } else {
            self.value()
        }
    }
}

pub(super) fn cut(text: &str) -> Result<Vec<Word<'_>>, Diagnostic> {
    let (mut words, mut at) = (Vec::new(), 0);
    while at < text.len() {
        let unclosed = || {
            Diagnostic::error("this is never closed").at(
                Span::new(at, text.ceil_char_boundary(at + 1)),
                "it opens here",
            )
        };
        let (kind, length) = front(&text[at..]).ok_or_else(unclosed)?;
        let span = Span::new(at, at + length);
        words.extend(kind.map(|kind| Word {
            kind,
            text: span.text(text),
            span,
        }));
        at += length;
    }
    Ok(words)
}

/// The kind and length of what is at the front of `text`. Comments have no kind.
fn front(text: &str) -> Option<(Option<Kind>, usize)> {
    const MARKS: [&str; 13] = [
        "=>@L", "=>@R", "=>?", "=>", "->", "::", "==", "!=", "~~", "!~", "@L", "@R", "#!",
    ];
    let name = text
        .find(|c: char| !c.is_alphanumeric() && c != '_')
        .unwrap_or(text.len());
    let hashes = text
        .strip_prefix('r')
        .map(|rest| &rest[..rest.len() - rest.trim_start_matches('#').len()]);
    Some(match text.chars().next()? {
        first if first.is_whitespace() => (None, first.len_utf8()),
        '/' if text.starts_with("//") => (None, text.find('\n').unwrap_or(text.len())),
        '/' if text.starts_with("/*") => (None, nested_comment_length(text)?),
        'r' if let Some(hashes) =
            hashes.filter(|hashes| text[1 + hashes.len()..].starts_with('"')) =>
        {
            let inside = hashes.len() + 2;
            (
                Some(Kind::Regex),
                inside + text[inside..].find(&format!("\"{hashes}"))? + 1 + hashes.len(),
            )
        }
        '"' => (Some(Kind::Literal), string_length(text)?),
        '`' => (Some(Kind::Name), text[1..].find('`')? + 2),
        // A character has a closing quote at once. A lifetime has none.
        '\'' if text[1..].starts_with('\\') || text.chars().nth(2) == Some('\'') => {
            (Some(Kind::Mark), string_length(text)?)
        }
        _ if name > 0 => (Some(Kind::Name), name),
        first => (
            Some(Kind::Mark),
            MARKS
                .iter()
                .find(|mark| text.starts_with(**mark))
                .map_or(first.len_utf8(), |mark| mark.len()),
        ),
    })
}

fn string_length(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    let closes = |&(_, character): &(usize, char)| {
        let was_escaped = std::mem::replace(&mut is_escaped, false);
        is_escaped = character == '\\' && !was_escaped;
        !was_escaped && text.starts_with(character)
    };
    text.char_indices()
        .skip(1)
        .find(closes)
        .map(|(at, _)| at + 1)
}

fn nested_comment_length(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        let (change, length) = match text.as_bytes().get(at..at + 2)? {
            b"/*" => (1, 2),
            b"*/" => (-1, 2),
            _ => (0, 1),
        };
        (depth, at) = (depth + change, at + length);
    }
    Some(at)
}
