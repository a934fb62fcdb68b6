//! Cutting a yacc file into words, as far as its second `%%`.

use frontend_token::{Diagnostic, Span};

use crate::c_code::{block_length, comment_length, literal_length, unit_length};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Number,
    /// `'+'`
    Character,
    /// `"number"`
    Text,
    /// `<type>`
    Tag,
    /// `{ … }`
    Code,
    Directive,
    /// `%%`
    Separator,
    Mark,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Word<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) span: Span,
}

pub(super) fn cut(text: &str) -> Result<Vec<Word<'_>>, Diagnostic> {
    let (mut words, mut at, mut separators) = (Vec::new(), 0, 0);
    while at < text.len() && separators < 2 {
        let (kind, length) = front(&text[at..]).map_err(|opener| {
            Diagnostic::error(format!("this `{opener}` is never closed"))
                .at(Span::new(at, at + opener.len()), "it opens here")
        })?;
        separators += usize::from(kind == Some(Kind::Separator));
        let span = Span::new(at, at + length);
        words.extend(kind.filter(|_| separators < 2).map(|kind| Word {
            kind,
            text: span.text(text),
            span,
        }));
        at += length;
    }
    Ok(words)
}

/// The kind and length of what is at the front of `text`. Comments, `%{ %}` blocks and the names in
/// `exp[left]` have no kind. The error is an opener that is never closed.
fn front(text: &str) -> Result<(Option<Kind>, usize), &str> {
    let name_length = |text: &str| {
        text.find(|c: char| !c.is_alphanumeric() && !"_.-".contains(c))
            .unwrap_or(text.len())
    };
    let first = &text[..text.ceil_char_boundary(1)];
    Ok(match first {
        _ if text.starts_with(char::is_whitespace) => (None, text.len() - text.trim_start().len()),
        "/" if text.starts_with("/*") && !text[2..].contains("*/") => return Err("/*"),
        "/" if comment_length(text) > 0 => (None, comment_length(text)),
        "%" if text.starts_with("%{") => (None, prologue_length(text).ok_or("%{")?),
        "%" if text.starts_with("%%") => (Some(Kind::Separator), 2),
        "%" if text.starts_with("%?") => (None, 2),
        "%" => (Some(Kind::Directive), 1 + name_length(&text[1..])),
        "{" => (Some(Kind::Code), block_length(text).ok_or(first)?),
        "'" => (Some(Kind::Character), literal_length(text).ok_or(first)?),
        "\"" => (Some(Kind::Text), literal_length(text).ok_or(first)?),
        "<" => (Some(Kind::Tag), tag_length(text).ok_or(first)?),
        "[" if text[1..].trim_start()[name_length(text[1..].trim_start())..]
            .trim_start()
            .starts_with(']') =>
        {
            (None, text.find(']').ok_or(first)? + 1)
        }
        // `_("text")` marks an alias for translation.
        "_" if text.starts_with("_(") => (Some(Kind::Mark), 2),
        _ if text.starts_with(|c: char| c.is_ascii_digit()) => {
            (Some(Kind::Number), name_length(text))
        }
        _ if first != "-" && name_length(text) > 0 => (Some(Kind::Name), name_length(text)),
        _ => (Some(Kind::Mark), first.len()),
    })
}

fn prologue_length(text: &str) -> Option<usize> {
    let mut at = 2;
    while !text[at..].starts_with("%}") {
        at += Some(&text[at..])
            .filter(|rest| !rest.is_empty())
            .map(unit_length)?;
    }
    Some(at + 2)
}

/// A tag may be a C++ type, with brackets of its own.
fn tag_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |&(at, character): &(usize, char)| {
        depth +=
            i32::from(character == '<') - i32::from(character == '>' && !text[..at].ends_with('-'));
        depth == 0
    };
    text.char_indices()
        .take_while(|&(_, character)| character != ';')
        .find(closes)
        .map(|(at, _)| at + 1)
}
