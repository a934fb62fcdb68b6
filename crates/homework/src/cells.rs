//! Cutting a line of a sheet into its answers.

use frontend_token::{Diagnostic, Span};

use crate::question::Topic;

/// Where the line names a set, as in `FIRST(A)`.
fn names_of_sets(line: &str) -> impl Iterator<Item = usize> {
    line.char_indices().map(|(at, _)| at).filter(|&at| {
        !line[..at].ends_with(char::is_alphanumeric)
            && Topic::read(&line[at..])
                .is_some_and(|(_, rest)| rest.trim_start().starts_with(['(', '[']))
    })
}

/// Where each question on the line begins. In `FOLLOW(B) = FIRST(C) ∪ FOLLOW(A) = {a}` there is one,
/// and the rest is working. In `FIRST(A) = FIRST(B) = {a}` there are two.
pub(crate) fn questions(line: &str) -> Vec<usize> {
    let is_question = |&(index, at): &(usize, usize)| {
        let before = line[..at].trim_end();
        let after = line[at..]
            .split_once([')', ']'])
            .map_or("", |(_, after)| after.trim_start());
        let is_operand = before.ends_with(['∪', '+', '-', '{']) || before.ends_with(" U");
        index == 0 || !is_operand && (!before.ends_with('=') || after.starts_with('='))
    };
    names_of_sets(line)
        .enumerate()
        .filter(is_question)
        .map(|(_, at)| at)
        .collect()
}

/// What the working in `written` ends with. It is an error if that is not a plain set.
pub(crate) fn result(written: &str, span: Span) -> Result<&str, Diagnostic> {
    let is_working = |text: &str| {
        names_of_sets(text).next().is_some()
            || ["} U {", "} + {", "} - {", "} ∪", "}∪"]
                .iter()
                .any(|join| text.contains(join))
    };
    let ends = written
        .match_indices('=')
        .map(|(at, _)| written[at + 1..].trim_start());
    [written]
        .into_iter()
        .chain(ends)
        .find(|end| !is_working(end))
        .ok_or_else(|| {
            Diagnostic::error("this answer is not worked out to its members")
                .at(span, "here")
                .with_help("end it with the set itself, as in `= {a, b}`")
        })
}

/// The cells of a table's row: sets in braces and single words, between spaces or bars.
pub(crate) fn cells(row: &str) -> Vec<&str> {
    let is_gap = |character: char| character.is_whitespace() || character == '|';
    let (mut cells, mut rest) = (Vec::new(), row.trim_matches(is_gap));
    while !rest.is_empty() {
        // A brace may be a member, so a set ends at one that has no more members after it.
        let closes = |&end: &usize| !rest[end..].trim_start().starts_with([',', '}']);
        let end = if rest.starts_with('{') {
            rest.match_indices('}').map(|(at, _)| at + 1).find(closes)
        } else {
            rest.find(is_gap)
        };
        let (cell, after) = rest.split_at(end.unwrap_or(rest.len()));
        cells.push(cell);
        rest = after.trim_start_matches(is_gap);
    }
    cells
}
