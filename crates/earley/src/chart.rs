//! The chart: for each place in the input, every production that could be under way there.
//!
//! Earley (1970). An item is a production with a dot, and the place where it began. Three steps
//! fill a column. *Predict* begins the productions of a nonterminal that is after a dot. *Scan*
//! steps a dot over the next token, into the next column. *Complete* takes a finished item back to
//! where it began, and steps the dots that were waiting for it.
//!
//! The time is cubic at worst, and quadratic for an unambiguous grammar. Predicting and completing
//! only what the next token allows makes it linear for most real ones, right recursion included.

use frontend_cfg::{Nonterminal, ProductionId, Symbol, Terminal};
use frontend_sets::TerminalSet;
use frontend_token::{Budget, LimitExceeded};
use rustc_hash::FxHashMap;

use crate::Parser;

const MAX_ITEMS: usize = 10_000_000;
const MAX_STEPS: usize = 200_000_000;

frontend_token::id_type! {
    /// An entry of the chart.
    pub(crate) struct EntryId;
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Item {
    pub(crate) production: ProductionId,
    dot: usize,
    origin: usize,
}

/// How an item came about: by stepping the dot of `earlier` over a token or a finished `child`.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub(crate) earlier: EntryId,
    pub(crate) child: Option<EntryId>,
}

pub(crate) struct Entry {
    pub(crate) item: Item,
    /// The first way that it came about. A predicted item has none.
    pub(crate) link: Option<Link>,
    /// A second way, which means two trees.
    pub(crate) other_link: Option<Link>,
}

pub(crate) struct Chart<'a> {
    parser: &'a Parser,
    /// All the columns, one after another.
    pub(crate) entries: Vec<Entry>,
    column_starts: Vec<usize>,
    /// The entries that have a nonterminal after the dot, by their column and that nonterminal.
    waiting: FxHashMap<(usize, Nonterminal), Vec<EntryId>>,
    /// The items of the last column.
    in_column: FxHashMap<Item, EntryId>,
    /// The finished entries of the last column that also began in it, and so derive ε.
    vanished: FxHashMap<Nonterminal, Vec<EntryId>>,
    items_left: Budget,
    steps_left: Budget,
}

impl<'a> Chart<'a> {
    /// Fills columns for as many of `tokens` as can begin a sentence.
    pub(crate) fn fill(parser: &'a Parser, tokens: &[Terminal]) -> Result<Self, LimitExceeded> {
        let mut chart = Chart {
            parser,
            entries: Vec::new(),
            column_starts: vec![0],
            waiting: FxHashMap::from_iter([((0, parser.grammar.start()), Vec::new())]),
            in_column: FxHashMap::default(),
            vanished: FxHashMap::default(),
            items_left: Budget::new(MAX_ITEMS, "Earley items"),
            steps_left: Budget::new(MAX_STEPS, "Earley steps"),
        };
        chart.predict(parser.grammar.start(), tokens.first().copied())?;
        loop {
            let next = tokens.get(chart.tokens_taken()).copied();
            let scanned = chart.finish_column(next)?;
            if scanned.is_empty() {
                return Ok(chart);
            }
            chart.column_starts.push(chart.entries.len());
            chart.in_column.clear();
            chart.vanished.clear();
            scanned.into_iter().try_for_each(|earlier| {
                chart.advance(Link {
                    earlier,
                    child: None,
                })
            })?;
        }
    }

    /// The number of the last column.
    pub(crate) fn tokens_taken(&self) -> usize {
        self.column_starts.len() - 1
    }

    /// Predicts and completes until the last column stops growing. Gives the entries that can scan
    /// `next`. With no `next`, nothing is ruled out.
    fn finish_column(&mut self, next: Option<Terminal>) -> Result<Vec<EntryId>, LimitExceeded> {
        let mut scanned = Vec::new();
        let mut done = self.column_starts[self.tokens_taken()];
        while let Some(entry) = self.entries.get(done) {
            let id = EntryId::new(done);
            match self.after_dot(entry.item) {
                Some(Symbol::Nonterminal(wanted)) => self.wait_for(wanted, id, next)?,
                Some(Symbol::Terminal(wanted)) => {
                    scanned.extend((next == Some(wanted)).then_some(id))
                }
                None => self.complete(id, next)?,
            }
            done += 1;
        }
        Ok(scanned)
    }

    fn wait_for(
        &mut self,
        wanted: Nonterminal,
        id: EntryId,
        next: Option<Terminal>,
    ) -> Result<(), LimitExceeded> {
        let key = (self.tokens_taken(), wanted);
        if !self.waiting.contains_key(&key) {
            self.predict(wanted, next)?;
        }
        self.waiting.entry(key).or_default().push(id);
        // The classic trap: `wanted` may have been completed, as ε, before this item came to wait.
        let already_finished = self.vanished.get(&wanted).cloned().unwrap_or_default();
        already_finished.into_iter().try_for_each(|child| {
            self.advance(Link {
                earlier: id,
                child: Some(child),
            })
        })
    }

    fn predict(&mut self, head: Nonterminal, next: Option<Terminal>) -> Result<(), LimitExceeded> {
        let Parser {
            grammar,
            sets,
            usefulness,
        } = self.parser;
        for &production in grammar.alternatives(head) {
            if usefulness.is_useful(production)
                && next.is_none_or(|next| sets.predict(production).contains(next))
            {
                self.add(
                    Item {
                        production,
                        dot: 0,
                        origin: self.tokens_taken(),
                    },
                    None,
                )?;
            }
        }
        Ok(())
    }

    fn complete(&mut self, child: EntryId, next: Option<Terminal>) -> Result<(), LimitExceeded> {
        let Item {
            production, origin, ..
        } = self.entries[child.index()].item;
        let head = self.parser.grammar.production(production).head;
        if next.is_some_and(|next| !self.parser.sets.follow(head).contains(next)) {
            return Ok(());
        }
        if origin == self.tokens_taken() {
            self.vanished.entry(head).or_default().push(child);
        }
        let waiting = self
            .waiting
            .get(&(origin, head))
            .cloned()
            .unwrap_or_default();
        waiting.into_iter().try_for_each(|earlier| {
            self.advance(Link {
                earlier,
                child: Some(child),
            })
        })
    }

    /// Adds to the last column the item of `link.earlier` with its dot one symbol further on.
    fn advance(&mut self, link: Link) -> Result<(), LimitExceeded> {
        let item = self.entries[link.earlier.index()].item;
        self.add(
            Item {
                dot: item.dot + 1,
                ..item
            },
            Some(link),
        )
    }

    fn add(&mut self, item: Item, link: Option<Link>) -> Result<(), LimitExceeded> {
        let new = EntryId::new(self.entries.len());
        let id = *self.in_column.entry(item).or_insert(new);
        if id == new {
            self.items_left.spend(1)?;
            self.entries.push(Entry {
                item,
                link,
                other_link: None,
            });
        } else {
            self.entries[id.index()].other_link = link;
        }
        self.steps_left.spend(1)
    }

    fn after_dot(&self, item: Item) -> Option<Symbol> {
        self.parser
            .grammar
            .production(item.production)
            .body
            .get(item.dot)
            .copied()
    }

    /// The entries from `column` on.
    fn entries_from(&self, column: usize) -> impl Iterator<Item = (EntryId, Item)> {
        let first = self
            .column_starts
            .get(column)
            .copied()
            .unwrap_or(self.entries.len());
        (first..self.entries.len()).map(|index| (EntryId::new(index), self.entries[index].item))
    }

    /// The finished start productions that cover the first `length` tokens, and perhaps the end
    /// marker after them.
    pub(crate) fn roots(&self, length: usize) -> Vec<EntryId> {
        let grammar = &self.parser.grammar;
        let is_root = |item: Item| {
            item.origin == 0
                && self.after_dot(item).is_none()
                && grammar.production(item.production).head == grammar.start()
        };
        self.entries_from(length)
            .filter(|&(_, item)| is_root(item))
            .map(|(id, _)| id)
            .collect()
    }

    /// The terminals that could come after the last column.
    pub(crate) fn expected(&self) -> Vec<Terminal> {
        let (grammar, last) = (&self.parser.grammar, self.tokens_taken());
        let wanted = self
            .entries_from(last)
            .filter_map(|(_, item)| self.after_dot(item)?.as_terminal());
        let expected: TerminalSet = wanted
            .chain(self.roots(last).first().map(|_| grammar.end()))
            .collect();
        expected
            .iter()
            .filter(|&terminal| !grammar.is_reserved(terminal))
            .collect()
    }
}
