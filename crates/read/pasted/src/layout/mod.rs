//! Finding the rules among the lines.
//!
//! 1. `line`: the lines, with what surrounds them.
//! 2. `starts` and `arrowless`: those that begin like a rule, with a `head`.
//! 3. `candidates`: the lines that go on with each of those.
//! 4. `weigh`: which candidates are rules, by the heads that `mentions` finds in them.
//! 5. `others`: what the rest of the lines are.
//! 6. `versions`: which rule counts, where a head has one in two places.

mod arrowless;
mod candidates;
pub(super) mod head;
mod line;
mod mentions;
mod others;
mod starts;
mod versions;
mod weigh;

use frontend_language::Notation;
use frontend_token::{Diagnostic, Span};

use crate::account::Account;
use crate::markup::Page;
use mentions::Heads;
use others::Surroundings;
use starts::Habits;

pub(super) use candidates::{Candidate, Joint, Piece};

/// A file with so many lines of prose is a document, and not just a grammar with a title.
const LEAST_PROSE: usize = 3;

pub(super) struct Layout<'a> {
    pub(super) rules: Vec<Candidate<'a>>,
    /// The start symbol, if a line such as `start E` names it.
    pub(super) start: Option<(String, Span)>,
    pub(super) is_document: bool,
}

/// `masked` is the text of `page` with blanks in place of its comments.
pub(super) fn find_rules<'a>(
    page: &Page,
    masked: &'a str,
    account: &mut Account<'_>,
) -> Result<Layout<'a>, Diagnostic> {
    let lines = line::find(page, masked);
    let mut starts = starts::find(&lines);
    if !page.is_marked_up
        && let Some(arrowless) = arrowless::starts(&lines, &starts, account)
    {
        starts = arrowless;
    }
    let mut heads = Heads::default();
    for (head, _) in starts.iter().flatten() {
        heads.add(&head.name);
    }

    let habits = Habits::of(&lines, &starts, &heads);
    let (candidates, mut others) = candidates::group(&lines, starts, &habits, &heads);
    let prose = others.iter().filter(|line| heads.is_prose(line.text));
    let is_document =
        page.is_marked_up || account.was_told(Notation::Prose) || prose.count() >= LEAST_PROSE;

    // The lines of a candidate that is no rule join the others.
    let verdicts = weigh::rules(&candidates, &habits, &heads, is_document);
    let mut rules = Vec::new();
    for (candidate, is_rule) in candidates.into_iter().zip(verdicts) {
        if is_rule {
            rules.push(candidate);
        } else {
            others.extend(candidate.pieces.iter().map(|piece| piece.line));
        }
    }
    others.sort_by_key(|line| line.end);

    let mut start = None;
    if let Some(first) = rules.first() {
        let named = head::named_start(first.span.text(masked));
        start = named.map(|name| (name, first.span));
    }
    if !others.is_empty() {
        let surroundings = Surroundings::new(&rules, is_document);
        start = start.or(others::account_for(&others, &surroundings, account)?);
    }
    let rules = versions::choose(rules, &others, &heads, is_document, account);
    Ok(Layout {
        rules,
        start,
        is_document,
    })
}
