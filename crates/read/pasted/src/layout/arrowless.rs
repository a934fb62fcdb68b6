//! Files with no arrows. Some courses write `A b C` for `A → b C`, often after a few lines that
//! count and list the symbols.

use std::collections::HashSet;

use frontend_language::Notation;
use frontend_token::Diagnostic;

use super::head;
use super::head::{Head, is_weak};
use super::line::Line;
use super::mentions::{HeadId, Heads};
use super::starts::Start;
use crate::account::{Account, how_to_accept};

/// The lists of symbols are among so many lines at the top.
const LONGEST_PREAMBLE: usize = 20;

/// A start for each line, if the file has hardly any arrows and the first words of its lines are in
/// use as symbols.
pub(super) fn starts<'a>(
    lines: &[Line<'a>],
    with_arrows: &[Start<'a>],
    account: &mut Account<'_>,
) -> Option<Vec<Start<'a>>> {
    // Give up if a line has a sure arrow, or if one line in eight has a name and a weak arrow.
    let arrows: Vec<&Head> = with_arrows.iter().flatten().map(|(head, _)| head).collect();
    let is_doubtful = |head: &&Head| is_weak(head.arrow) || head.is_spaced();
    let sure = arrows.iter().filter(|head| !head.is_spaced()).count();
    let was_told = account.was_told(Notation::Arrowless);
    if lines.is_empty() || !was_told && (sure * 8 >= lines.len() || !arrows.iter().all(is_doubtful))
    {
        return None;
    }

    // The first words of the lines must be in use as symbols, unless a preamble has listed them.
    let preamble = preamble_length(lines);
    let rules = &lines[preamble..];
    let mut names = Heads::default();
    let ids: Vec<Option<HeadId>> = rules
        .iter()
        .map(|line| Some(names.add(&head::name(unlabelled(line))?.0)))
        .collect();
    let mut used = HashSet::new();
    for (.., body) in rules.iter().filter_map(|line| head::name(unlabelled(line))) {
        used.extend(names.mentioned_in(body).0);
    }
    let in_use = ids.iter().flatten().filter(|id| used.contains(id)).count();
    let heads: HashSet<&str> = rules.iter().map(first_word).collect();
    let is_listed = lines[..preamble].iter().any(|line| words(line) == heads);
    let is_prose = rules
        .iter()
        .filter(|line| names.is_prose(line.text))
        .count()
        * 3
        > rules.len();
    if !was_told && !is_listed && (in_use < 2 || in_use * 2 <= rules.len() || is_prose) {
        return None;
    }

    // The first name of each line after the preamble is its head, and the rest is its body.
    let mut starts: Vec<Start<'a>> = vec![None; preamble];
    let arrow = odd_arrow(rules);
    for line in rules {
        let has_the_arrow = arrow.is_none_or(|arrow| line.text.contains(arrow));
        starts.push(head::name(unlabelled(line)).filter(|_| has_the_arrow).map(
            |(name, is_angled, body)| {
                let head = Head {
                    name,
                    is_angled,
                    arrow: "",
                };
                (
                    head,
                    arrow
                        .and_then(|arrow| body.trim_start().strip_prefix(arrow))
                        .unwrap_or(body),
                )
            },
        ));
    }

    if !was_told {
        let note = Diagnostic::note(match arrow {
            Some(arrow) => format!(
                "`{arrow}` was read as an arrow, since it follows the first word of each line"
            ),
            None => "there are no arrows, so the first word of each line was read as its head"
                .to_owned(),
        });
        let note = note.at(rules[0].span(), "as here");
        account.say(note.with_help(how_to_accept(Notation::Arrowless)));
    }
    Some(starts)
}

/// The mark that follows the first name of nearly every line, if there is one. Only as much is
/// taken as they all share, since a body may begin with a mark too.
fn odd_arrow<'a>(lines: &[Line<'a>]) -> Option<&'a str> {
    let after_name = |line: &Line<'a>| Some(head::name(unlabelled(line))?.2.trim_start());
    let sample = after_name(lines.get(lines.len() / 2)?)?;
    let is_a_mark = |c: char| !c.is_alphanumeric() && !c.is_whitespace() && !"<([{'\"".contains(c);
    let mut mark = &sample[..sample.find(|c| !is_a_mark(c)).unwrap_or(sample.len())];
    mark = &mark[..mark.floor_char_boundary(6)];
    while !mark.is_empty() {
        let count = lines
            .iter()
            .filter_map(after_name)
            .filter(|rest| rest.starts_with(mark))
            .count();
        if count > 1 && count * 10 >= lines.len() * 9 {
            return Some(mark);
        }
        mark = &mark[..mark.floor_char_boundary(mark.len() - 1)];
    }
    None
}

fn unlabelled<'a>(line: &Line<'a>) -> &'a str {
    head::without_label(line.text)
        .filter(|rest| !rest.trim().is_empty())
        .unwrap_or(line.text)
}

fn words<'a>(line: &Line<'a>) -> HashSet<&'a str> {
    line.text.split_whitespace().collect()
}

fn first_word<'a>(line: &Line<'a>) -> &'a str {
    unlabelled(line)
        .split_whitespace()
        .next()
        .expect("the line is not blank")
}

/// How many lines come before the rules. One of them lists the terminals, and so begins with a word
/// that heads no later line but is in a later body. The nonterminals may be listed after it.
fn preamble_length(lines: &[Line<'_>]) -> usize {
    let is_like_a_head = |line: &Line<'_>| {
        line.text
            .starts_with(|c: char| c.is_uppercase() || c == '<')
    };
    let heads_stand_out =
        lines.iter().filter(|line| is_like_a_head(line)).count() * 2 > lines.len();

    let mut length = 0;
    for at in 0..LONGEST_PREAMBLE
        .min(lines.len() / 2 + 1)
        .min(lines.len() - 1)
    {
        let later = &lines[at + 1..];
        let heads: HashSet<&str> = later.iter().map(first_word).collect();
        let words = words(&lines[at]);
        let is_used = later
            .iter()
            .any(|line| line.text.contains(first_word(&lines[at])));

        // Where heads look like terminals, only its length tells a list from a rule.
        let is_a_list = if heads_stand_out {
            words.len() > 1 && !is_like_a_head(&lines[at])
        } else {
            words.len() > 8
        };
        let lists_terminals = is_a_list && is_used && words.is_disjoint(&heads);
        let lists_heads = length > 0 && words == heads;
        if lists_terminals || lists_heads {
            length = at + 1;
        }
    }
    length
}
