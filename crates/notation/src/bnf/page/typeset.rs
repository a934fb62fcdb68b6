//! Forms that a keyboard for Chinese or Japanese types, and names in square brackets.

use std::collections::HashSet;

use super::Edit;
use super::comments::is_directive;
use crate::bnf::layout::head;
use crate::bnf::lines::lines;
use crate::bnf::words::{is_blank, is_name_character};

/// Rewrites `（`, `｜`, `Ａ` and the other full-width forms as ASCII. One that stands alone in quotes,
/// or that a directive mentions, is meant as it is.
pub(super) fn full_width_edits(text: &str) -> Vec<Edit> {
    let mut declared = Vec::new();
    for (_, line) in lines(text).filter(|(_, line)| is_directive(line.trim_start())) {
        declared.extend(line.chars().filter(|&c| narrow(c).is_some()));
    }
    declared.sort_unstable();

    let mut edits = Vec::new();
    for (at, character) in text.char_indices() {
        let Some(plain) = narrow(character) else {
            continue;
        };
        let (before, after) = (&text[..at], &text[at + character.len_utf8()..]);
        let is_quoted = ['"', '\''].into_iter().any(|quote| {
            let opens = before.strip_suffix(quote);
            opens.is_some_and(|before| before.ends_with(is_blank)) && after.starts_with(quote)
        });
        if !is_quoted && declared.binary_search(&character).is_err() {
            edits.push(Edit::new(at, character.len_utf8(), plain));
        }
    }
    edits
}

/// Unicode has a full-width copy of ASCII, in the same order.
fn narrow(character: char) -> Option<char> {
    match character {
        '！'..='～' => char::from_u32(u32::from(character) - u32::from('！') + u32::from('!')),
        _ => None,
    }
}

/// Where heads are written as in `[Expr] → [Term]`, rewrites each use of them as `⟨Expr⟩`. If most
/// heads are, every name in square brackets is rewritten.
pub(super) fn bracketed_name_edits(text: &str) -> Vec<Edit> {
    let (mut heads, mut others) = (HashSet::new(), 0);
    for (_, line) in lines(text) {
        let line = line.trim_start_matches(is_blank);
        match bracketed_name(line) {
            Some(length) if head::arrow(&line[length..]).is_some() => {
                heads.insert(&line[..length]);
            }
            _ if head::has_strong_arrow(line) => others += 1,
            _ => {}
        }
    }
    let are_all_names = heads.len() > others;
    if heads.len() < 2 && !are_all_names {
        return Vec::new();
    }

    let mut edits = Vec::new();
    for (at, _) in text.match_indices('[') {
        if let Some(length) = bracketed_name(&text[at..])
            && (are_all_names || heads.contains(&text[at..at + length]))
        {
            edits.push(Edit::new(at, 1, "⟨"));
            edits.push(Edit::new(at + length - 1, 1, "⟩"));
        }
    }
    edits
}

/// The length of a name in square brackets at the front of `text`. `[1]` is a rule's number.
fn bracketed_name(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('[')?;
    let end = inside.find(|c| !is_name_character(c) && !" -'".contains(c))?;
    let is_name = inside[..end].trim_start().starts_with(char::is_alphabetic);
    (is_name && inside[end..].starts_with(']')).then_some(end + "[]".len())
}
