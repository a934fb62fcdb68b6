//! Telling a line's answers from the working before them and the remarks after them.

use frontend_cfg::Grammar;

use super::members::{Member, member, words};
use super::topic::Topic;
use crate::paper::is_among;

/// The words that join one guess to another.
const OR: &str = "or o ou oder maybe perhaps 或";

/// Where the line names a set, as in `FIRST(A)`.
fn names_of_sets(line: &str) -> Vec<usize> {
    let mut places = Vec::new();
    for (at, _) in line.char_indices() {
        let begins_a_word = !line[..at].ends_with(|it: char| it.is_ascii_alphanumeric());
        if begins_a_word
            && let Some((_, rest)) = Topic::read(&line[at..])
            && rest.trim_start().starts_with(['(', '[', '{'])
            && (!rest.trim_start().starts_with('{') || rest.contains('='))
        {
            places.push(at);
        }
    }
    places
}

/// Where each question on the line begins. In `FOLLOW(B) = FIRST(C) ∪ FOLLOW(A) = {a}` there is one,
/// and the rest is working. In `FIRST(A) = FIRST(B) = {a}` there are two.
pub(super) fn questions(line: &str) -> Vec<usize> {
    let mut starts = Vec::new();
    for at in names_of_sets(line) {
        let before = line[..at].trim_end();
        let after = line[at..]
            .split_once([')', ']'])
            .map_or("", |(_, after)| after.trim_start());
        let is_operand =
            before.ends_with(['∪', '+', '-', '{', '(', '\\']) || before.ends_with(" U");
        let is_a_value = before.ends_with('=') && !after.starts_with('=');
        if starts.is_empty() || !is_operand && !is_a_value {
            starts.push(at);
        }
    }
    starts
}

/// A line may reason at length, and then name its set again: `FOLLOW(A) = FIRST(B), and … so
/// FOLLOW(A) = {b}`. This gives the line from there on.
pub(super) fn conclusion(line: &str) -> &str {
    let Some(&first) = names_of_sets(line).first() else {
        return line;
    };
    let name = line[first..]
        .split_inclusive(')')
        .next()
        .unwrap_or_default();
    let gives_members =
        |at: usize| value(&line[at + name.len()..]).is_some_and(|it| it.starts_with('{'));
    match line.rfind(name) {
        Some(last) if gives_members(last) && !gives_members(first) => &line[last..],
        _ => line,
    }
}

/// The line without a remark at its end, as in `FIRST(A) = {a} since A → a B`.
pub(super) fn without_remark<'a>(line: &'a str, grammar: &Grammar) -> &'a str {
    let line = line.split(" //").next().unwrap_or(line).trim_end();

    // After a set, anything is a remark that does not go on with the set, the working or the answers.
    for (at, _) in line.match_indices('}') {
        let rest = line[at + 1..].trim_start_matches([' ', '\t', ';', '.']);
        let word = rest.split([' ', '{']).next().unwrap_or(rest);
        let may_be_a_member = grammar.terminal("}").is_some() && rest.contains('}');
        let is_a_difference = rest
            .trim_start_matches(['-', '\\', '/', ' '])
            .starts_with(['{', 'ε']);
        let is_a_reason =
            rest.starts_with('=') && !rest.contains('{') && !names_of_sets(rest).is_empty();
        let goes_on = rest.starts_with(['∪', '+', '=', ')']) && !is_a_reason
            || is_a_difference
            || word == "U"
            || is_among(word, OR);
        let next = rest.trim_start_matches([',', '|', ' ']);
        let next = next.strip_prefix("and ").unwrap_or(next);
        let has_another_answer = names_of_sets(next).first() == Some(&0);
        if !may_be_a_member && !goes_on && !has_another_answer {
            return &line[..=at];
        }
    }
    line
}

/// What a piece of working comes to.
pub(super) enum Outcome<'a> {
    Set(&'a str),
    /// It is still a union of sets, or names another set.
    Unfinished,
    /// It offers several sets.
    Guesses,
}

pub(super) fn outcome<'a>(written: &'a str, grammar: &Grammar) -> Outcome<'a> {
    let squeezed = |text: &str| text.replace(' ', "");
    let is_working = |text: &str| {
        let joins = ["}U{", "}+{", "}-{", "}\\{", "}∪", "∪{", "}="];
        !names_of_sets(text).is_empty() || joins.iter().any(|join| squeezed(text).contains(join))
    };

    let mut ends = vec![written];
    ends.extend(
        written
            .match_indices('=')
            .map(|(at, _)| written[at + 1..].trim_start()),
    );
    let Some(end) = ends.into_iter().find(|end| !is_working(end)) else {
        return Outcome::Unfinished;
    };

    let has_two_sets = end.matches('{').count() > 1 && grammar.terminal("{").is_none();
    if has_two_sets {
        return Outcome::Guesses;
    }

    // With no braces to end the set, a remark is known by its brackets and its words.
    if let Some((members, remark)) = end.split_once(" (")
        && !end.ends_with('}')
        && words(remark.trim_end_matches(')'), grammar)
            .iter()
            .any(|word| matches!(member(word, grammar), Member::Unknown(_)))
    {
        return Outcome::Set(members);
    }
    Outcome::Set(end)
}

/// What follows the `=` or `:`, less the blank that a sheet leaves to be filled in. It is `None` if
/// there is no such sign.
pub(super) fn value(text: &str) -> Option<&str> {
    let text = text.trim();
    let signs = [":=", "=>", "=", ":", "->", "→", "⇒", "is ", "|", "?"];
    let value = signs
        .iter()
        .find_map(|sign| text.strip_prefix(sign))?
        .trim();
    let value = if text.starts_with('|') {
        value.trim_end_matches(['|', ' '])
    } else {
        value
    };

    let is_blank = value
        .trim_matches(['{', '}', ' '])
        .starts_with(['_', '?', '…'])
        && value.chars().all(|it| "{}_?… ".contains(it));
    let is_a_terminal = value.contains('?') && value.starts_with('{');
    Some(if is_blank && !is_a_terminal {
        ""
    } else {
        value
    })
}
