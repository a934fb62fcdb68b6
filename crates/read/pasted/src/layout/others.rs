//! Accounting for the lines that are not rules. Each is listed with what it was taken for, and one
//! that may be a damaged rule gets a warning or an error.

use std::collections::HashSet;

use frontend_language::Notation;
use frontend_token::{Diagnostic, Span};

use super::candidates::Candidate;
use super::head;
use super::head::has_strong_arrow;
use super::line::Line;
use super::mentions::Heads;
use super::starts::is_derivation;
use crate::account::{Account, how_to_accept};
use crate::words::{is_name_character, plain_name};

const HOW_TO_WRITE: &str = "write `A -> x y | z`; indent a line that goes on with a rule, and put \
                            `#` before a comment";

/// Parts of the words that introduce the start symbol.
const START_WORDS: [&str; 7] = [
    "start", "axiom", "inici", "início", "initial", "开始", "起始",
];

/// A damaged rule is an error in a grammar with fewer heads than this. In a larger grammar it gets
/// only a warning.
const LARGE_GRAMMAR: usize = 15;

/// So many lines of plain text before the rules are a title, and need no remark.
const LONGEST_TITLE: usize = 2;

/// What a line that is not a rule was taken for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Table,
    Derivation,
    Symbols,
    Text,
    /// It has something of a rule, or stands where only rules are to be expected.
    Doubtful,
    /// It has an arrow or a bar, or begins with a symbol, and so can hardly be anything but a rule.
    Broken,
}

/// The rules of a file, as far as they bear on its other lines.
pub(super) struct Surroundings {
    heads: Heads,
    /// The heads of the rules, and every name in their bodies.
    symbols: HashSet<String>,
    /// The fenced blocks that have rules.
    blocks: HashSet<usize>,
    /// Where the first and the last rule begin.
    first_rule: usize,
    last_rule: usize,
    /// Where each rule ends.
    rule_ends: Vec<usize>,
    /// The arrow of the first rule.
    arrow: &'static str,
    is_document: bool,
}

impl Surroundings {
    pub(super) fn new(rules: &[Candidate<'_>], is_document: bool) -> Self {
        let mut surroundings = Self {
            heads: Heads::default(),
            symbols: HashSet::new(),
            blocks: HashSet::new(),
            rule_ends: rules.iter().map(|rule| rule.last().line.end).collect(),
            first_rule: rules.first().map_or(usize::MAX, |rule| rule.span.start()),
            arrow: rules.first().map_or("->", |rule| rule.head.arrow),
            last_rule: rules.last().map_or(0, |rule| rule.span.start()),
            is_document,
        };
        for rule in rules {
            surroundings.heads.add(&rule.head.name);
            surroundings.symbols.insert(rule.head.name.clone());
            for piece in &rule.pieces {
                let names = names(piece.text).map(str::to_owned);
                surroundings.symbols.extend(names);
            }
            if rule.first_line().is_fenced {
                surroundings.blocks.insert(rule.first_line().block);
            }
        }
        surroundings
    }

    /// `follows_a_rule` says that the line is directly under a rule, or under what may be one.
    fn kind(&self, line: &Line<'_>, follows_a_rule: bool) -> Kind {
        let text = line.text;
        let has_a_head = !self.heads.mentioned_in(text).0.is_empty();
        let has_a_bar = text.replace("||", "").contains('|');
        let is_prose = self.heads.is_prose(text);
        let is_after_a_rule = line.end > self.first_rule;
        if line.is_in_a_table {
            return Kind::Table;
        }
        if is_derivation(text) || text.contains('⇒') {
            return Kind::Derivation;
        }

        // A line of symbols among the rules may be one that has lost its arrow.
        let is_among_rules = is_after_a_rule && line.end < self.last_rule && !line.follows_a_gap;
        let is_a_clear_list = names(text).count() <= 1 && !is_among_rules || text.contains(',');

        // The file's own weak arrow counts too, in a line that mentions a head, such as `a B = c`.
        let has_an_arrow = has_strong_arrow(text)
            || is_after_a_rule
                && has_a_head
                && !is_prose
                && text.contains(&format!(" {} ", self.arrow))
                && !self.arrow.is_empty();
        let may_be_a_rule =
            has_an_arrow || is_after_a_rule && (has_a_bar || has_a_head && !is_a_clear_list);
        if !may_be_a_rule && self.has_only_symbols(text) && (!has_a_bar || !has_a_head) {
            return if text.contains(char::is_alphabetic) && !self.is_document {
                Kind::Symbols
            } else {
                Kind::Text
            };
        }

        // In a document, only what is much like a rule is worth a warning.
        let has_notation = has_an_arrow || has_a_bar;
        if self.is_document {
            let is_close = self.blocks.contains(&line.block) || follows_a_rule;
            let begins_as_a_rule =
                head::rule_start(text).is_some_and(|(head, _)| head.arrow == self.arrow);

            // It has a head, with an arrow, a bar or a rule nearby; or it begins as a rule does; or
            // it is a stray `| b` in a small grammar, and not a row of a table.
            let is_like_a_rule = has_a_head && (has_notation || is_after_a_rule && is_close)
                || begins_as_a_rule && has_notation
                || has_strong_arrow(text) && self.begins_with_a_symbol(text)
                || self.heads.count() < 5 && text.starts_with("| ") && !text.ends_with('|');
            return if is_like_a_rule && !is_prose {
                Kind::Doubtful
            } else {
                Kind::Text
            };
        }

        // Outside a document, an arrow or a bar shows a damaged rule. So does a line after the
        // first rule that begins with a symbol, as `E T + F` does.
        let first_word = head::name(text).map(|(name, ..)| name);
        let begins_with_a_symbol = text.starts_with(['<', '"', '\''])
            || first_word.is_some_and(|name| self.heads.find(&name).is_some());
        let is_broken = has_notation || is_after_a_rule && begins_with_a_symbol && !is_prose;
        if is_broken && self.heads.count() < LARGE_GRAMMAR {
            Kind::Broken
        } else if is_broken || is_after_a_rule && !is_prose && text.contains(' ') {
            Kind::Doubtful
        } else {
            Kind::Text
        }
    }

    /// Whether the first name of `text` is one that the rules use, and comes just before an arrow.
    fn begins_with_a_symbol(&self, text: &str) -> bool {
        let from_name = text.trim_start_matches(|c: char| !c.is_alphabetic());
        head::head_and_arrow(from_name).is_some_and(|(head, _)| self.symbols.contains(&head.name))
    }

    /// Whether `text` only counts or lists symbols. A long list may have a few that no rule uses.
    fn has_only_symbols(&self, text: &str) -> bool {
        let is_symbol = |name: &&str| {
            name.chars().count() == 1
                || name.chars().all(|c| c.is_ascii_digit())
                || self.symbols.contains(*name)
        };
        let count = names(text).count();
        names(text).filter(is_symbol).count() >= count - count / 8
    }

    /// The head that stands alone on a line before the rules, if only one does. There is none in a
    /// document, and the first head does not count, since it is the start symbol anyway.
    fn lone_head(&self, lines: &[Line<'_>]) -> Option<(String, Span)> {
        let mut found = Vec::new();
        for line in lines.iter().take_while(|line| line.end < self.first_rule) {
            if let Some((name, _, "")) = head::name(line.text)
                && self.heads.find(&name).is_some()
            {
                found.push((name, line.span()));
            }
        }
        found.dedup_by(|a, b| a.0 == b.0);
        found.pop().filter(|(name, _)| {
            found.is_empty() && !self.is_document && self.heads.find(name) != Some(0)
        })
    }

    /// The head in `start E`, `Start symbol: E`, `S = E` or `G[E]`.
    fn declared_start(&self, line: &Line<'_>, previous: Option<&Line<'_>>) -> Option<String> {
        let has_a_rule = |name: &String| self.heads.find(name).is_some();
        if let Some(name) = head::named_start(line.text) {
            return Some(name).filter(has_a_rule);
        }

        // The name is the last word. The word that introduces it may be on the line above.
        let text = line.text.trim_end_matches(['.', ';', '}', ' ']);
        let (label, name) = match text.rfind('<') {
            Some(at) => text.split_at(at),
            None => text
                .rsplit_once([' ', ':', '=', '\t'])
                .unwrap_or(("", text)),
        };
        let label = label.trim_matches([' ', '{']);
        let label = if label.is_empty() {
            previous?.text
        } else {
            label
        };
        let is_introduced = label.replace(' ', "") == "S="
            || label.len() < 30 && START_WORDS.iter().any(|w| label.to_lowercase().contains(w));
        match head::name(name)? {
            (name, _, "") if is_introduced => Some(name).filter(has_a_rule),
            _ => None,
        }
    }
}

fn names(text: &str) -> impl Iterator<Item = &str> {
    let parts = text.split(|c| !is_name_character(c) && c != '\'' && c != '-');
    parts.filter(|part| part.contains(is_name_character))
}

/// Accounts for the `lines`, and gives the start symbol if one of them names it.
pub(super) fn account_for(
    lines: &[Line<'_>],
    surroundings: &Surroundings,
    account: &mut Account<'_>,
) -> Result<Option<(String, Span)>, Diagnostic> {
    let mut start = None;
    let (mut titles, mut harmless, mut doubtful) = (Vec::new(), Vec::new(), Vec::new());
    for (at, line) in lines.iter().enumerate() {
        let previous = at.checked_sub(1).map(|previous| &lines[previous]);
        if start.is_none()
            && let Some(name) = surroundings.declared_start(line, previous)
        {
            start = Some((plain_name(&name), line.span()));
            continue;
        }

        // The line follows a rule if one ends after the previous line that is no rule, or if that
        // previous line may itself be a rule.
        let rules_above = surroundings
            .rule_ends
            .partition_point(|&end| end < line.end);
        let follows_a_rule = match (surroundings.rule_ends[..rules_above].last(), previous) {
            (Some(&end), Some(previous)) => {
                end > previous.end || doubtful.last() == Some(&previous.span())
            }
            (rule, _) => rule.is_some(),
        };
        let kind = surroundings.kind(line, follows_a_rule && !line.follows_a_gap);
        let reason = match kind {
            Kind::Broken if !account.was_told(Notation::Prose) => {
                let error = Diagnostic::error("this line is not a rule");
                let error = error.at(line.span(), "expected one name, then an arrow");
                return Err(error.with_help(HOW_TO_WRITE));
            }
            Kind::Broken | Kind::Doubtful => "not a rule",
            Kind::Table => "a table",
            Kind::Derivation => "a derivation",
            Kind::Symbols => "a list of symbols",
            Kind::Text => "text",
        };
        account.leave_out(line.span(), reason);
        match kind {
            Kind::Broken | Kind::Doubtful => doubtful.push(line.span()),
            Kind::Text if line.end < surroundings.first_rule => titles.push(line.span()),
            _ => harmless.push(line.span()),
        }
    }

    if start.is_none()
        && let Some((name, span)) = surroundings.lone_head(lines)
    {
        let warning = Diagnostic::warning(format!(
            "`{name}` was taken as the start symbol, since it stands alone before the rules"
        ));
        if account.options.start.is_none() {
            account.say(
                warning
                    .at(span, "here")
                    .with_help("name it with `--start NAME`, or with a line `%start NAME`"),
            );
        }
        start = Some((name, span));
    }

    // A short title gets no note of its own, but is counted if there is a note anyway.
    if titles.len() > LONGEST_TITLE || !harmless.is_empty() {
        harmless.extend(titles);
        harmless.sort();
    }
    if !account.was_told(Notation::Prose) {
        account.remarks.extend(note(&harmless));
        account.remarks.extend(warning(&doubtful));
    }
    Ok(start)
}

fn note(lines: &[Span]) -> Option<Diagnostic> {
    let note = match lines {
        [] => return None,
        [only] => Diagnostic::note("this line is not a rule, and was left out").at(*only, "here"),
        [first, ..] => {
            let count = lines.len();
            Diagnostic::note(format!("{count} lines are not rules, and were left out"))
                .at(*first, "this is the first; `frontend grammar` lists them")
        }
    };
    Some(note.with_help(how_to_accept(Notation::Prose)))
}

fn warning(lines: &[Span]) -> Option<Diagnostic> {
    const MOST_LABELS: usize = 4;
    let mut warning = Diagnostic::warning(match lines.len() {
        0 => return None,
        1 => "this line was left out, but it may be meant as a rule or a part of one".to_owned(),
        count => format!("{count} lines were left out that may be meant as rules or parts of them"),
    });
    for &line in lines.iter().take(MOST_LABELS) {
        warning = warning.at(line, "no part of the grammar");
    }
    Some(
        warning.with_help(
            Notation::Prose
                .flag()
                .within(|it| format!("{HOW_TO_WRITE}; if those lines are not rules, use {it}")),
        ),
    )
}
