//! A file may give a head a rule in two places. The second may add alternatives, or repeat the
//! first in a summary. It may also belong to another grammar, which is the same one rewritten or
//! that of the next exercise.

use std::collections::{HashMap, HashSet};

use frontend_language::Notation;
use frontend_token::Diagnostic;

use super::candidates::Candidate;
use super::line::Line;
use super::mentions::Heads;
use crate::account::{Account, how_to_accept};

/// So many heads that are given again show that there is a second grammar.
const LEAST_REPEATED: usize = 3;

/// A run of rules with no heading, fence or other line among them. Earlier sections are less.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Section {
    block: usize,
    /// How many lines that are not rules come before it.
    others_before: usize,
}

/// For a second grammar that follows the first with nothing between them.
const LAST_SECTION: Section = Section {
    block: usize::MAX,
    others_before: 0,
};

/// The rules that count, of those that are `given`.
pub(super) fn choose<'a>(
    given: Vec<Candidate<'a>>,
    others: &[Line<'_>],
    heads: &Heads,
    is_document: bool,
    account: &mut Account<'_>,
) -> Vec<Candidate<'a>> {
    let section = |rule: &Candidate<'_>| {
        let line = rule.first_line();
        Section {
            block: line.block,
            others_before: others.partition_point(|other| other.end < line.end),
        }
    };
    let versions = [Notation::First, Notation::Last, Notation::Joined];
    let told = account
        .options
        .notations
        .iter()
        .rfind(|it| versions.contains(it))
        .copied();

    // With no prose between them, the grammars of a file are known only by their repeated heads.
    let mut sections: Vec<Section> = given.iter().map(section).collect();
    let restart = restart(&given, &sections);
    let is_divided = restart.is_some_and(|at| sections[at] != sections[0]);
    if let Some(at) = restart.filter(|_| !is_divided) {
        sections[at..].fill(LAST_SECTION);
    }

    // Even in a short file, a line of text between two rules for the first head may begin a new exercise.
    let again = given_again(&given, &sections);
    let is_suspect = |&&(earlier, later): &&(usize, usize)| {
        let follows_text = sections[later].others_before > sections[earlier].others_before;
        is_document || restart.is_some() || earlier == 0 && follows_text
    };
    let Some(&(earlier, later)) = again.first().filter(is_suspect) else {
        return without_repeats(given, &sections, is_document, account);
    };

    // There is another grammar if the first head or several heads are given again, or if a rule
    // repeats an alternative, as `A -> a | c` does after `A -> a | b`.
    let repeats_the_start = again.iter().any(|&(earlier, _)| earlier == 0);
    let is_another = repeats_the_start
        || again.len() >= LEAST_REPEATED
        || again.iter().any(|&(a, b)| overlap(&given[a], &given[b]));

    // A first grammar that has under half of the heads is likely to be an excerpt or a draft.
    let before = sections.partition_point(|&section| section < sections[later]);
    let guess = if !is_another || !is_document && !is_divided {
        Notation::Joined
    } else if names(&given[..before]).len() * 2 < names(&given).len() {
        Notation::Last
    } else {
        Notation::First
    };
    if told.is_none() {
        account.say(doubt(&given[earlier], &given[later], guess));
    }

    match told.unwrap_or(guess) {
        Notation::Joined => without_repeats(given, &sections, is_document, account),
        version => {
            // Giving a rule or two again does not make a second grammar of the rules around them.
            let is_whole = repeats_the_start || again.len() >= LEAST_REPEATED;
            let second = is_whole.then_some(sections[later]);
            one_version(given, &sections, version, second, heads, account)
        }
    }
}

/// The place at which the first head is given again, if most of the heads before it then are too.
fn restart(rules: &[Candidate<'_>], sections: &[Section]) -> Option<usize> {
    let is_first_head = |rule: &Candidate<'_>| rule.head.name == rules[0].head.name;
    let other_head = rules.iter().position(|rule| !is_first_head(rule))?;
    let at = other_head + rules[other_head..].iter().position(is_first_head)?;

    let before = names(&rules[..at]);
    let repeated = before.intersection(&names(&rules[at..])).count();
    let follows_a_gap = sections[at] != sections[at - 1] || rules[at].first_line().follows_a_blank;
    (follows_a_gap && repeated >= LEAST_REPEATED && repeated * 2 >= before.len()).then_some(at)
}

fn names<'a>(rules: &'a [Candidate<'_>]) -> HashSet<&'a str> {
    rules.iter().map(|rule| rule.head.name.as_str()).collect()
}

fn text(rule: &Candidate<'_>) -> String {
    rule.pieces
        .iter()
        .flat_map(|piece| piece.text.split_whitespace())
        .collect()
}

/// For each head that has a different rule in a later section, two places: that of its first rule,
/// and that of the later one.
fn given_again(rules: &[Candidate<'_>], sections: &[Section]) -> Vec<(usize, usize)> {
    if sections.first() == sections.last() {
        return Vec::new();
    }
    let (mut firsts, mut texts, mut seen) = (HashMap::new(), HashSet::new(), HashSet::new());
    let mut again = Vec::new();
    for (at, rule) in rules.iter().enumerate() {
        let first = *firsts.entry(&rule.head.name).or_insert(at);
        let is_new = texts.insert((&rule.head.name, text(rule)));
        if sections[first] != sections[at] && is_new && seen.insert(first) {
            again.push((first, at));
        }
    }
    again
}

/// Whether two rules have an alternative in common, so that the later is no mere addition.
fn overlap(earlier: &Candidate<'_>, later: &Candidate<'_>) -> bool {
    let (earlier, later) = (text(earlier), text(later));
    let alternatives: HashSet<&str> = earlier.trim_end_matches([';', '.']).split('|').collect();
    later
        .trim_end_matches([';', '.'])
        .split('|')
        .any(|it| alternatives.contains(it))
}

/// Leaves out the rules that a document repeats word for word.
fn without_repeats<'a>(
    rules: Vec<Candidate<'a>>,
    sections: &[Section],
    is_document: bool,
    account: &mut Account<'_>,
) -> Vec<Candidate<'a>> {
    if !is_document {
        return rules;
    }
    let mut first_sections = HashMap::new();
    let mut kept = Vec::new();
    for (rule, &section) in rules.into_iter().zip(sections) {
        let first = *first_sections
            .entry((rule.head.name.clone(), text(&rule)))
            .or_insert(section);
        if first == section {
            kept.push(rule);
        } else {
            leave_out(&rule, "a rule that was given before", account);
        }
    }
    kept
}

/// Gives each head the rules of its first section, or of its last. `second` is the section in which
/// the second grammar begins, if there is one. A head that only the other grammar has is kept if
/// a rule that is kept leads to it.
fn one_version<'a>(
    rules: Vec<Candidate<'a>>,
    sections: &[Section],
    version: Notation,
    second: Option<Section>,
    heads: &Heads,
    account: &mut Account<'_>,
) -> Vec<Candidate<'a>> {
    let id = |rule: &Candidate<'_>| heads.find(&rule.head.name).expect("every head was added");
    let mut by_head: Vec<Vec<usize>> = vec![Vec::new(); heads.count()];
    for (at, rule) in rules.iter().enumerate() {
        by_head[id(rule)].push(at);
    }
    for places in &mut by_head {
        let chosen = if version == Notation::First {
            places.first()
        } else {
            places.last()
        };
        let chosen = chosen.map(|&at| sections[at]);
        places.retain(|&at| Some(sections[at]) == chosen);
    }

    // Keep the chosen rules on the wanted side of the divide, and all that they lead to.
    let is_wanted = |&at: &usize| {
        second.is_none_or(|second| (sections[at] < second) == (version == Notation::First))
    };
    let mut work_list: Vec<usize> = by_head
        .iter()
        .flatten()
        .copied()
        .filter(is_wanted)
        .collect();
    let mut kept: HashSet<usize> = work_list.iter().copied().collect();
    while let Some(at) = work_list.pop() {
        for piece in &rules[at].pieces {
            for head in heads.mentioned_in(piece.text).0 {
                let places = std::mem::take(&mut by_head[head]);
                work_list.extend(places.into_iter().filter(|&place| kept.insert(place)));
            }
        }
    }

    let start = rules[0].head.name.clone();
    let mut chosen = Vec::new();
    for (at, rule) in rules.into_iter().enumerate() {
        if kept.contains(&at) {
            chosen.push(rule);
        } else {
            leave_out(&rule, "a rule of another grammar", account);
        }
    }

    // The last grammar may have only what has changed, so the first head of all stays first.
    if version == Notation::Last {
        chosen.sort_by_key(|rule| rule.head.name != start);
    }
    chosen
}

fn leave_out(rule: &Candidate<'_>, reason: &'static str, account: &mut Account<'_>) {
    for piece in &rule.pieces {
        account.leave_out(piece.line.span(), reason);
    }
}

fn doubt(earlier: &Candidate<'_>, later: &Candidate<'_>, guess: Notation) -> Diagnostic {
    let name = &later.head.name;
    let (what_was_read, other, rest) = match guess {
        Notation::First => (
            "the first was read",
            Notation::Last,
            "for the last, or `joined` for all as one",
        ),
        Notation::Last => (
            "the last was read",
            Notation::First,
            "for the first, or `joined` for all as one",
        ),
        _ => (
            "all were read as one",
            Notation::First,
            "or `last` for one of them",
        ),
    };
    let message =
        format!("`{name}` is given twice, so there may be several grammars, and {what_was_read}");
    let help = other
        .flag()
        .within(|it| format!("use {it} {rest}; {}", how_to_accept(guess)));
    Diagnostic::warning(message)
        .at(later.span, "the second time")
        .at(earlier.span, "the first time")
        .with_help(help)
}
