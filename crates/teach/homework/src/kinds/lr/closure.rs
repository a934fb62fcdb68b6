//! CLOSURE of some items, or GOTO of them on a symbol. Each item that the student must find counts alike.

use std::collections::BTreeSet;

use frontend_cfg::Symbol;
use frontend_lr::{Item, closure_of};
use frontend_sets::{Sets, TerminalSet};
use frontend_token::Diagnostic;
use indexmap::IndexSet;

use super::items::{ItemReader, Member, members_of, show_item, show_set};
use crate::forms::{Form, Spot};
use crate::kinds::problem::{Problem, Share, Verdict};
use crate::kinds::statement::Statement;
use crate::paper::{Line, Notes, Symbols, typed_lines};

pub(in crate::kinds) struct Closure {
    symbols: Symbols,
    has_lookaheads: bool,
    /// The symbol of a GOTO.
    on: Option<Symbol>,
    given: BTreeSet<Member>,
    /// The right answer, in the book's order.
    closed: IndexSet<Member>,
}

impl Closure {
    pub(in crate::kinds) fn new(statement: &mut Statement<'_>) -> Result<Self, Diagnostic> {
        let has_lookaheads =
            statement.choice("parser", &[("lr0", false), ("lr1", true)], Some(false))?;
        let symbols = Symbols::new(statement.grammar()?);
        let sets = Sets::new(&symbols.grammar).map_err(|limit| statement.too_large(limit))?;
        let mut question = Self {
            symbols,
            has_lookaheads,
            on: None,
            given: BTreeSet::new(),
            closed: IndexSet::new(),
        };
        question.given = question.read_given(statement)?;
        if let Some((name, span)) = statement.setting("symbol") {
            let unknown = || Diagnostic::error("this is no symbol of the grammar").at(span, "here");
            question.on = Some(question.symbols.symbol(&name).ok_or_else(unknown)?);
        }

        // GOTO is the closure of those items of the closure whose dots can step over the symbol.
        let grammar = &question.symbols.grammar;
        let sets = has_lookaheads.then_some(&sets);
        let alone = |&(item, lookahead): &Member| {
            let mut lookaheads = TerminalSet::new();
            lookahead.into_iter().for_each(|it| lookaheads.insert(it));
            (item, lookaheads)
        };
        let mut items = closure_of(grammar, sets, question.given.iter().map(alone).collect());
        if let Some(symbol) = question.on {
            items.retain(|(item, _)| item.next_symbol(grammar) == Some(symbol));
            items.iter_mut().for_each(|(item, _)| item.dot += 1);
            items = closure_of(grammar, sets, items);
        }
        question.closed = items
            .iter()
            .flat_map(|(item, lookaheads)| members_of(*item, lookaheads))
            .collect();
        if question.closed.is_empty() {
            return Err(statement.error("no item has its dot before this question's symbol"));
        }
        Ok(question)
    }

    fn read_given(&self, statement: &mut Statement<'_>) -> Result<BTreeSet<Member>, Diagnostic> {
        let mut given = BTreeSet::new();
        for (text, span) in statement.settings("item") {
            let (lines, mut notes) = (typed_lines(&text), Notes::default());
            let members = self.read(&Vec::from_iter(&lines), &mut notes);
            let is_whole = members
                .iter()
                .all(|(_, lookahead)| lookahead.is_some() == self.has_lookaheads);
            if members.is_empty() || notes.has_doubts() || !is_whole {
                let error = Diagnostic::error("this is no item of the grammar").at(span, "here");
                return Err(error.with_help(
                    "write it as `A -> x . y`, and for `parser: lr1` as `A -> x . y, a`",
                ));
            }
            given.extend(members);
        }
        if given.is_empty() {
            let error = statement.error("this question does not set `item`");
            return Err(error.with_help("give a line such as `item: E -> E + . T` for each"));
        }
        Ok(given)
    }

    fn reader(&self) -> ItemReader<'_> {
        ItemReader {
            symbols: &self.symbols,
            has_lookaheads: self.has_lookaheads,
        }
    }

    /// All the items on `lines`, however they are grouped.
    fn read(&self, lines: &[&Line], notes: &mut Notes) -> BTreeSet<Member> {
        let sets = self.reader().sets(lines, notes);
        if let Some(set) = sets.iter().find(|set| set.unknown.is_some()) {
            notes.guess(
                set.line,
                "Something in this set is no item of the grammar, and was left out.",
            );
        }
        sets.into_iter().flat_map(|set| set.members).collect()
    }

    fn lines(&self, members: impl IntoIterator<Item = Member>) -> Vec<String> {
        let members = Vec::from_iter(members);
        let items: IndexSet<Item> = members.iter().map(|&(item, _)| item).collect();
        let set = BTreeSet::from_iter(members);
        items
            .into_iter()
            .map(|item| show_item(&self.symbols.grammar, item, &set))
            .collect()
    }
}

impl Problem for Closure {
    fn task(&self) -> Option<String> {
        let mut task = match self.on {
            None => "Give the closure of the items.".to_owned(),
            Some(_) => {
                "I is the closure of the items. Give GOTO of I and the symbol, with its closure."
                    .to_owned()
            }
        };
        if self.has_lookaheads {
            task += " Put an item's lookaheads after a comma.";
        }
        Some(task)
    }

    fn form(&self) -> Option<Form> {
        let has_the_goal = self.given.iter().any(|(item, _)| item.production.is_none());
        Some(self.reader().form(has_the_goal, true))
    }

    fn key(&self) -> Vec<String> {
        self.lines(self.closed.iter().copied())
    }

    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String> {
        self.lines(self.read(lines, notes))
    }

    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict> {
        let written = self.read(lines, notes);
        if written.is_empty() {
            return None;
        }
        let right = BTreeSet::from_iter(self.closed.iter().copied());
        let (missing, extra) = (&right - &written, &written - &right);

        // To copy the items that were given earns nothing.
        let found = written
            .iter()
            .filter(|&it| right.contains(it) && !self.given.contains(it))
            .count();
        let mut verdict = Verdict {
            credit: Share::of(found, found + missing.len() + extra.len()),
            ..Verdict::default()
        };
        for (item, _) in missing.union(&extra) {
            verdict
                .wrong
                .push(Spot::cell(1, item.show(&self.symbols.grammar)));
        }
        if !missing.is_empty() {
            verdict.mistakes.push(format!(
                "It lacks {}.",
                show_set(&self.symbols.grammar, &missing)
            ));
        }
        if !extra.is_empty() {
            verdict.mistakes.push(format!(
                "It should not have {}.",
                show_set(&self.symbols.grammar, &extra)
            ));
        }
        Some(verdict)
    }
}
