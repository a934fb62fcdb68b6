//! Forms that a keyboard for Chinese or Japanese types, and names in square brackets.

use std::collections::HashSet;

use frontend_page::lines::lines;

use super::Edit;
use super::comments::is_directive;
use crate::layout::head;
use crate::words::{is_blank, is_name_character, quoted};

/// Rewrites `（`, `｜`, `Ａ` and the other full-width forms as ASCII. One that is in straight quotes,
/// or that a directive mentions, is meant as it is.
pub(super) fn full_width_edits(text: &str) -> Vec<Edit> {
    let mut declared = HashSet::new();
    for (_, line) in lines(text).filter(|(_, line)| is_directive(line.trim_start())) {
        declared.extend(line.chars());
    }

    let mut edits = Vec::new();
    for (offset, line) in lines(text).filter(|(_, line)| !line.is_ascii()) {
        let mut at = 0;
        while let Some(character) = line[at..].chars().next() {
            let opens_a_quote = ['"', '\''].contains(&character) && line[..at].ends_with(is_blank);
            if opens_a_quote && let Some((_, length)) = quoted(&line[at..]) {
                at += length;
                continue;
            }
            if let Some(plain) = narrow(character)
                && !declared.contains(&character)
            {
                edits.push(Edit::new(offset + at, character.len_utf8(), plain));
            }
            at += character.len_utf8();
        }
    }
    edits
}

/// Unicode has a full-width copy of ASCII, in the same order.
fn narrow(character: char) -> Option<char> {
    match character {
        '！'..='～' => char::from_u32(u32::from(character) - u32::from('！') + u32::from('!')),
        // This ideograph is often typed for the bar that it looks like.
        '丨' => Some('|'),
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
