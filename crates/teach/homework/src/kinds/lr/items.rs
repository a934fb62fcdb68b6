//! Reading item sets as students write them: one item to a line, or many, under any kind of heading.

use std::collections::BTreeSet;

use frontend_cfg::{Grammar, Nonterminal, Symbol, Terminal};
use frontend_lr::Item;
use frontend_notation::PrintedLine;
use frontend_sets::TerminalSet;

use super::headings::{is_heading, name_in, next_heading};
use crate::forms::{Field, Form};
use crate::paper::{Line, Notes, Symbols, arrows};
use crate::sets::words;

/// The ways to write the dot, besides a full stop.
const DOTS: [char; 9] = ['•', '·', '∙', '⋅', '●', '◦', '∘', '・', '．'];

/// An item with one lookahead, or with none in an LR(0) automaton.
pub(super) type Member = (Item, Option<Terminal>);

pub(super) struct WrittenSet<'a> {
    pub(super) line: &'a Line,
    /// The student's name for it, such as `I3`.
    pub(super) name: Option<String>,
    pub(super) members: BTreeSet<Member>,
    /// Something in it that has a dot, and is no item of the grammar.
    pub(super) unknown: Option<String>,
}

impl WrittenSet<'_> {
    /// How a sentence about it begins.
    pub(super) fn title(&self) -> String {
        match &self.name {
            Some(name) => format!("{name}, on line {},", self.line.number),
            None => format!("The set on line {}", self.line.number),
        }
    }
}

pub(super) struct ItemReader<'a> {
    pub(super) symbols: &'a Symbols,
    pub(super) has_lookaheads: bool,
}

/// What an item's head could be. `GOAL` ends with `L`, so it may be both.
#[derive(Clone, Copy)]
struct Head {
    known: Option<Nonterminal>,
    /// Whether it is a new name, such as `S'`, which the added goal must have.
    is_new: bool,
}

impl ItemReader<'_> {
    /// Boxes, which offer every item of the grammar. The added goal's are among them `with_goal`.
    pub(super) fn form(&self, with_goal: bool, is_one_set: bool) -> Form {
        let grammar = &self.symbols.grammar;
        let own = grammar
            .production_ids()
            .map(|id| (Some(id), grammar.production(id).body.len()));
        let mut items = Vec::new();
        for (production, length) in with_goal.then_some((None, 1)).into_iter().chain(own) {
            let dots = 0..=length;
            items.push(
                dots.map(|dot| Item { production, dot }.show(grammar))
                    .collect(),
            );
        }
        let lookaheads = Field::several_of(vec![self.symbols.terminal_words()], " ").after(", ");
        Form::Items {
            item: Box::new(Field::one_of(items)),
            lookaheads: self.has_lookaheads.then(|| Box::new(lookaheads)),
            is_one_set,
        }
    }

    pub(super) fn sets<'a>(&self, lines: &[&'a Line], notes: &mut Notes) -> Vec<WrittenSet<'a>> {
        let has_headings = lines
            .iter()
            .any(|line| is_heading(self.before_items(&line.text), true));
        let mut sets: Vec<WrittenSet<'a>> = Vec::new();

        // The heading of a set that is about to begin.
        let mut heading: Option<&str> = Some("");

        for &line in lines {
            // With no headings, a blank line or a number parts one set from the next.
            let before = self.before_items(&line.text);
            if is_heading(before, has_headings) || !has_headings && line.text.trim().is_empty() {
                heading = Some(before);
            }

            // Words before an item, or on a line of their own, stay unread unless they head a set.
            let has_words =
                before.contains(char::is_alphabetic) && !is_heading(before, has_headings);
            let pieces = self.heads_and_bodies(&line.text);
            let has_only_items = pieces.iter().all(|(_, text)| self.dot_in(text).is_some());
            if !has_words && has_only_items || self.symbols.is_a_rule(line) {
                notes.take(line);
            }

            for (head, text) in pieces {
                let Some(dot) = self.dot_in(text) else {
                    continue;
                };
                if let Some(heading) = heading.take() {
                    sets.push(WrittenSet {
                        line,
                        name: name_in(heading),
                        members: BTreeSet::new(),
                        unknown: None,
                    });
                }

                // The next set may begin on the same line.
                let end = next_heading(&text[dot..]).map(|at| dot + at);
                heading = end.map(|end| &text[end..]);
                let text = &text[..end.unwrap_or(text.len())];

                let set = sets.last_mut().expect("one was just begun");
                if self.read_items(head, text, &mut set.members).is_none() {
                    // One that is made of the grammar's symbols is plainly wrong. Any other may have been misread.
                    let body = format!(
                        "{} {}",
                        &text[..dot],
                        &text[text.ceil_char_boundary(dot + 1)..]
                    );
                    if head.known.is_none() || self.symbols.exactly(&body).is_none() {
                        notes.doubt(line, "This has a dot, but is not an item of the grammar.");
                    }
                    set.unknown = Some(format!("line {}", line.number));
                }
            }
        }
        sets.retain(|set| !set.members.is_empty() || set.unknown.is_some());
        sets
    }

    /// The start of `line`, up to its first item.
    fn before_items<'a>(&self, line: &'a str) -> &'a str {
        match arrows(line).first() {
            Some(arrow) => &line[..self.head(&line[..arrow.start]).1],
            None => line,
        }
    }

    /// For each arrow of the line, the head before it and the text up to the next head.
    fn heads_and_bodies<'a>(&self, line: &'a str) -> Vec<(Head, &'a str)> {
        let mut found = Vec::new();
        let mut end = line.len();
        for arrow in arrows(line).into_iter().rev() {
            let (head, start) = self.head(&line[..arrow.start]);
            found.push((head, &line[arrow.end..end.max(arrow.end)]));
            end = start;
        }
        found.reverse();
        found
    }

    /// The head that `text` ends with, and where it begins.
    fn head(&self, before: &str) -> (Head, usize) {
        let before = before.trim_end();
        let start = before
            .trim_end_matches(|it: char| it.is_alphanumeric() || "'_>".contains(it))
            .len();
        let is_new = start < before.len() && self.symbols.symbol(&before[start..]).is_none();
        match self.symbols.head_ending(before) {
            Some((known, at)) => (
                Head {
                    known: Some(known),
                    is_new,
                },
                at,
            ),
            None => (
                Head {
                    known: None,
                    is_new,
                },
                start,
            ),
        }
    }

    /// Where the dot is. A full stop is one only if it is no terminal, and does not end a sentence.
    fn dot_in(&self, text: &str) -> Option<usize> {
        text.find(DOTS)
            .or_else(|| text.find('.').filter(|_| !self.symbols.has_terminal('.')))
    }

    /// Adds the item that `text` begins with, and any others of the same head after a `|`.
    fn read_items(&self, head: Head, mut text: &str, members: &mut BTreeSet<Member>) -> Option<()> {
        loop {
            let (item, rest) = self.item(head, text)?;
            let alternative = rest
                .find(['|', '∣'])
                .filter(|&bar| self.dot_in(&rest[bar..]).is_some());
            let own = &rest[..alternative.unwrap_or(rest.len())];

            if let Some(item) = item {
                let lookaheads = if self.has_lookaheads {
                    self.lookaheads(own)
                } else {
                    Vec::new()
                };
                if lookaheads.is_empty() {
                    members.insert((item, None));
                }
                members.extend(
                    lookaheads
                        .into_iter()
                        .map(|lookahead| (item, Some(lookahead))),
                );
            }

            let Some(bar) = alternative else {
                return Some(());
            };
            text = &rest[rest.ceil_char_boundary(bar + 1)..];
        }
    }

    /// The item that `text` begins with, and the rest. The inner `None` is `S' → S $ •`, which some
    /// books have and we do not.
    fn item<'a>(&self, head: Head, text: &'a str) -> Option<(Option<Item>, &'a str)> {
        let grammar = &self.symbols.grammar;
        let dot = self.dot_in(text)?;
        let before = self.symbols.exactly(&text[..dot])?;
        let after = &text[text.ceil_char_boundary(dot + 1)..];

        for end in self.symbols.endings(after) {
            let Some(rest) = self
                .symbols
                .exactly(&after[..end])
                .or_else(|| self.symbols.string(&after[..end]))
            else {
                continue;
            };

            // More symbols after a body are no remark, though a lookahead may be a symbol.
            let beyond = after[end..].trim();
            let is_a_mark = beyond.starts_with([',', ';', '|', ']', '}']);
            if !is_a_mark
                && self
                    .symbols
                    .exactly(beyond)
                    .is_some_and(|more| !more.is_empty())
            {
                continue;
            }
            let mut body = [&before[..], &rest].concat();
            let is_past_the_end = before.last() == Some(&grammar.end().into());

            let production = head
                .known
                .and_then(|head| self.symbols.production_with(head, &body));
            if production.is_none() && body.last() == Some(&grammar.end().into()) {
                body.pop();
            }
            let is_the_goal =
                production.is_none() && head.is_new && body == [Symbol::from(grammar.start())];
            if production.is_some() || is_the_goal {
                let item = Item {
                    production,
                    dot: before.len(),
                };
                return Some(((!is_past_the_end).then_some(item), &after[end..]));
            }
        }
        None
    }

    /// The lookaheads after an item: `, a/b]`, `, {a, b}` or `| a b |`.
    fn lookaheads(&self, text: &str) -> Vec<Terminal> {
        let text = text.split(PrintedLine::BREAK).next().unwrap_or(text).trim();
        let text = text.strip_prefix([',', ';', '|']).unwrap_or(text).trim();
        let text = match text.split_once('{') {
            Some((_, set)) if !self.symbols.has_terminal('{') => {
                set.split('}').next().unwrap_or(set)
            }
            _ => text,
        };

        // A last comma leads on to the next item, unless it stands apart as a lookahead does.
        let is_a_lookahead = |before: &str| {
            self.symbols.has_terminal(',') && (before.is_empty() || before.ends_with([' ', '/']))
        };
        let text = match text.strip_suffix(',') {
            Some(before) if !is_a_lookahead(before) => before,
            _ => text,
        };

        let is_punctuation = |it: char| "/|∣[]{}();".contains(it) && !self.symbols.has_terminal(it);
        let spaced = text.replace(is_punctuation, " ");
        let mut lookaheads = Vec::new();
        for word in words(&spaced, &self.symbols.grammar) {
            // `a/b` is two lookaheads even if `/` is a terminal. What is no terminal begins a remark.
            let parts: Vec<&str> = if word.len() > 1 {
                word.split_terminator('/').collect()
            } else {
                vec![word]
            };
            for part in parts {
                let Some(symbols) = self.symbols.exactly(part) else {
                    return lookaheads;
                };
                lookaheads.extend(symbols.into_iter().filter_map(Symbol::as_terminal));
            }
        }
        lookaheads
    }
}

/// The items of `set`, each in backquotes.
pub(super) fn show_set(grammar: &Grammar, set: &BTreeSet<Member>) -> String {
    let items: BTreeSet<Item> = set.iter().map(|&(item, _)| item).collect();
    let shown = items
        .into_iter()
        .map(|item| format!("`{}`", show_item(grammar, item, set)));
    Vec::from_iter(shown).join(" and ")
}

/// The item, with the lookaheads that it has in `set`.
pub(super) fn show_item(grammar: &Grammar, item: Item, set: &BTreeSet<Member>) -> String {
    let mut lookaheads = Vec::new();
    for &(other, lookahead) in set {
        if let Some(lookahead) = lookahead.filter(|_| other == item) {
            lookaheads.push(grammar.spell(lookahead));
        }
    }
    if lookaheads.is_empty() {
        item.show(grammar)
    } else {
        format!("{}, {}", item.show(grammar), lookaheads.join(" "))
    }
}

/// `item` once for each of its lookaheads, or once with none.
pub(super) fn members_of(item: Item, lookaheads: &TerminalSet) -> Vec<Member> {
    if lookaheads.is_empty() {
        return vec![(item, None)];
    }
    lookaheads
        .iter()
        .map(|lookahead| (item, Some(lookahead)))
        .collect()
}
