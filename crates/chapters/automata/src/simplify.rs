//! The three operators of regexes, with the identities that keep their results short.
//!
//! ```text
//! a|b = [ab]      r|r = r      r|ε = r?      rs|rt = r(s|t)      sr|tr = (s|t)r
//! εr = r          rr* = r+     r*r = r+      r*r* = r*           r*r? = r*
//! ε* = ε          (r?)* = r*   (r+)* = r*    (r*|s)* = (r|s)*    (r+)? = r*
//! ```

use crate::Regex;
use crate::regex::Shape;

/// `first|second`
pub(crate) fn union(first: &Regex, second: &Regex) -> Regex {
    let mut has_epsilon = false;
    let mut kept: Vec<Regex> = Vec::new();
    for new in [alternatives(first), alternatives(second)].concat() {
        if parts(&new).is_empty() {
            has_epsilon = true;
        } else {
            add_alternative(&mut kept, new);
        }
    }

    if kept.is_empty() {
        return Regex::literal("");
    }
    let choice = Regex::any_of(kept);
    if has_epsilon {
        optional(choice)
    } else {
        choice
    }
}

/// `first` and then `second`.
pub(crate) fn concatenation(first: &Regex, second: &Regex) -> Regex {
    let mut joined = parts(first);
    for part in parts(second) {
        joined.push(part);
        join_repeats(&mut joined);
    }
    Regex::sequence(joined)
}

/// `inner*`
pub(crate) fn star(inner: &Regex) -> Regex {
    // Inside a star, an alternative needs no repeat of its own, and ε adds nothing.
    let mut kept = Vec::new();
    for alternative in alternatives(inner) {
        let once = match alternative.shape() {
            Shape::Repeat {
                inner,
                min: 0 | 1,
                max: None,
            } => inner.clone(),
            _ => alternative,
        };
        for part in alternatives(&once) {
            if !parts(&part).is_empty() {
                add_alternative(&mut kept, part);
            }
        }
    }

    if kept.is_empty() {
        return Regex::literal("");
    }
    Regex::any_of(kept).repeat(0, None)
}

fn optional(regex: Regex) -> Regex {
    match regex.shape() {
        _ if regex.matches_empty() => regex,
        Shape::Repeat {
            inner,
            min: 1,
            max: None,
        } => inner.clone().repeat(0, None),
        _ => regex.repeat(0, Some(1)),
    }
}

/// Joins `new` with one of the alternatives that are `kept` if it can, and otherwise adds it.
fn add_alternative(kept: &mut Vec<Regex>, new: Regex) {
    for old in kept.iter_mut() {
        if let Some(both) = as_one(old, &new) {
            *old = both;
            return;
        }
    }
    kept.push(new);
}

/// `old|new` with no `|` at the top, if they have enough in common.
fn as_one(old: &Regex, new: &Regex) -> Option<Regex> {
    if let (Shape::Set(one), Shape::Set(other)) = (old.shape(), new.shape()) {
        return Some(Regex::set(one.union(other)));
    }

    // Count the parts that both begin with, and of the rest, those that both end with.
    let (old, new) = (parts(old), parts(new));
    let are_equal = |(one, other): &(&Regex, &Regex)| one == other;
    let prefix = old.iter().zip(&new).take_while(are_equal).count();
    let from_the_end = old[prefix..].iter().rev().zip(new[prefix..].iter().rev());
    let suffix = from_the_end.take_while(are_equal).count();
    if prefix + suffix == 0 {
        return None;
    }

    let middle = |all: &[Regex]| Regex::sequence(all[prefix..all.len() - suffix].to_vec());
    let before = Regex::sequence(old[..prefix].to_vec());
    let after = Regex::sequence(old[old.len() - suffix..].to_vec());
    let choice = union(&middle(&old), &middle(&new));
    Some(concatenation(&concatenation(&before, &choice), &after))
}

/// Makes one repeat of a star and what stands beside it, at the end of `sequence`.
fn join_repeats(sequence: &mut Vec<Regex>) {
    // The star may be last, as in `ab(ab)*`, or be followed by one more copy, as in `(ab)*ab`.
    let last = sequence.len() - 1;
    for at in (last.saturating_sub(MOST_JOINED)..=last).rev() {
        let Shape::Repeat {
            inner,
            min: 0,
            max: None,
        } = sequence[at].shape()
        else {
            continue;
        };
        let (inner, once) = (inner.clone(), parts(inner));
        let (start, min) = match (&sequence[..at], &sequence[at + 1..]) {
            (before, []) if before.ends_with(&once) => (at - once.len(), 1),
            (_, after) if after == once => (at, 1),
            ([.., before], []) if is_optional_repeat_of(before, &inner) => (at - 1, 0),
            (_, [after]) if is_optional_repeat_of(after, &inner) => (at, 0),
            _ => continue,
        };
        sequence.truncate(start);
        sequence.push(inner.repeat(min, None));
        return;
    }
}

/// How far back `join_repeats` looks for a star.
const MOST_JOINED: usize = 8;

/// Whether `regex` is `wanted?` or `wanted*`.
fn is_optional_repeat_of(regex: &Regex, wanted: &Regex) -> bool {
    matches!(regex.shape(), Shape::Repeat { inner, min: 0, .. } if inner == wanted)
}

/// What a regex is a sequence of. ε has no parts.
fn parts(regex: &Regex) -> Vec<Regex> {
    match regex.shape() {
        Shape::Sequence(parts) => parts.clone(),
        _ => vec![regex.clone()],
    }
}

/// What a regex is a choice of. `r?` is a choice of `r` and ε.
fn alternatives(regex: &Regex) -> Vec<Regex> {
    match regex.shape() {
        Shape::Choice(alternatives) => alternatives.clone(),
        Shape::Repeat {
            inner,
            min: 0,
            max: Some(1),
        } => [alternatives(inner), vec![Regex::literal("")]].concat(),
        _ => vec![regex.clone()],
    }
}
