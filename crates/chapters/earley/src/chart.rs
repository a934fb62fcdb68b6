//! The chart: for each place in the input, a *column* of every production that could be under way there.
//!
//! Column k is the place after k tokens. Only the last column ever grows, so the columns are stored one
//! after another in a single list.

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use frontend_sets::TerminalSet;
use frontend_token::{Budget, LimitExceeded};
use rustc_hash::FxHashMap;

use crate::sieve::Sieve;

const MAX_ITEMS: usize = 10_000_000;
const MAX_STEPS: usize = 200_000_000;

frontend_token::id_type! {
    /// An entry of the chart.
    pub(crate) struct EntryId;
}

/// A production with a dot in it, and the column where it began.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Item {
    pub(crate) production: ProductionId,
    pub(crate) dot: usize,
    pub(crate) origin: usize,
}

/// How an item came about. It is the item of the `earlier` entry, with its dot stepped over one symbol.
/// For a nonterminal, `child` is the completed entry that derived it. For a token there is no child.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub(crate) earlier: EntryId,
    pub(crate) child: Option<EntryId>,
}

/// An item in some column.
pub(crate) struct Entry {
    pub(crate) item: Item,
    /// The first way that it came about. A predicted item has none.
    pub(crate) link: Option<Link>,
    /// A second way, which means two trees.
    pub(crate) other_link: Option<Link>,
}

pub(crate) struct Chart<'a> {
    grammar: &'a Grammar,
    /// With none, the chart is the book's.
    sieve: Option<Sieve<'a>>,
    entries: Vec<Entry>,
    /// Where each column begins in `entries`.
    column_starts: Vec<usize>,
    /// The items of the last column, so that none is added twice.
    in_last_column: FxHashMap<Item, EntryId>,
    /// The entries from here on are the work list: they have been added, but not yet looked at.
    next_to_do: usize,
    items_left: Budget,
    steps_left: Budget,
}

impl<'a> Chart<'a> {
    /// A chart with one empty column.
    pub(crate) fn new(grammar: &'a Grammar, sieve: Option<Sieve<'a>>) -> Self {
        Self {
            grammar,
            sieve,
            entries: Vec::new(),
            column_starts: vec![0],
            in_last_column: FxHashMap::default(),
            next_to_do: 0,
            items_left: Budget::new(MAX_ITEMS, "Earley items"),
            steps_left: Budget::new(MAX_STEPS, "Earley steps"),
        }
    }

    /// The number of the last column, which is how many tokens have been scanned.
    pub(crate) fn last_column(&self) -> usize {
        self.column_starts.len() - 1
    }

    pub(crate) fn begin_column(&mut self) {
        self.column_starts.push(self.entries.len());
        self.in_last_column.clear();
    }

    /// The oldest entry that has not been looked at yet.
    pub(crate) fn pop_work_list(&mut self) -> Option<EntryId> {
        if self.next_to_do == self.entries.len() {
            return None;
        }
        let id = EntryId::new(self.next_to_do);
        self.next_to_do += 1;
        Some(id)
    }

    pub(crate) fn entry(&self, id: EntryId) -> &Entry {
        &self.entries[id.index()]
    }

    /// The symbol after the entry's dot. `None` means that it is completed.
    pub(crate) fn after_dot(&self, id: EntryId) -> Option<Symbol> {
        let item = self.entry(id).item;
        self.grammar
            .production(item.production)
            .body
            .get(item.dot)
            .copied()
    }

    pub(crate) fn head(&self, id: EntryId) -> Nonterminal {
        self.grammar.production(self.entry(id).item.production).head
    }

    /// Adds to the last column a production that begins there.
    pub(crate) fn begin(&mut self, production: ProductionId) -> Result<(), LimitExceeded> {
        self.add(
            Item {
                production,
                dot: 0,
                origin: self.last_column(),
            },
            None,
        )
    }

    /// Adds to the last column the item of `earlier`, with its dot stepped over a token or a `child`.
    pub(crate) fn advance(
        &mut self,
        earlier: EntryId,
        child: Option<EntryId>,
    ) -> Result<(), LimitExceeded> {
        let mut item = self.entry(earlier).item;
        item.dot += 1;
        self.add(item, Some(Link { earlier, child }))
    }

    fn add(&mut self, item: Item, link: Option<Link>) -> Result<(), LimitExceeded> {
        if let Some(sieve) = &self.sieve
            && !sieve.keeps(item.production, item.dot, self.last_column())
        {
            return Ok(());
        }
        self.steps_left.spend(1)?;

        // One look-up does two jobs. It gives the item's id if the column has the item, and otherwise
        // files the item under `new_id` and gives that.
        let new_id = EntryId::new(self.entries.len());
        let id = *self.in_last_column.entry(item).or_insert(new_id);

        if id == new_id {
            self.items_left.spend(1)?;
            self.entries.push(Entry {
                item,
                link,
                other_link: None,
            });
        } else {
            // The item is there already, so this is a second way to derive the same tokens.
            self.entries[id.index()].other_link = link;
        }
        Ok(())
    }

    /// The entries of `column` and of any later ones.
    fn entries_from(&self, column: usize) -> impl Iterator<Item = EntryId> + use<> {
        let first = match self.column_starts.get(column) {
            Some(&start) => start,
            None => self.entries.len(),
        };
        (first..self.entries.len()).map(EntryId::new)
    }

    /// The entries that can be the root of a tree for `length` tokens: completed start productions with
    /// origin 0. They are in column `length`, or in the next if the grammar writes its end marker.
    pub(crate) fn roots(&self, length: usize) -> Vec<EntryId> {
        let mut roots = Vec::new();
        for id in self.entries_from(length) {
            let is_completed = self.after_dot(id).is_none();
            if is_completed
                && self.entry(id).item.origin == 0
                && self.head(id) == self.grammar.start()
            {
                roots.push(id);
            }
        }
        roots
    }

    /// The items of each column, as the book prints them.
    pub(crate) fn show(&self) -> Vec<Vec<String>> {
        let mut columns = vec![Vec::new(); self.column_starts.len()];
        for (at, Entry { item, .. }) in self.entries.iter().enumerate() {
            let production = self.grammar.production(item.production);
            let mut words =
                Vec::from_iter(production.body.iter().map(|&it| self.grammar.spell(it)));
            words.insert(item.dot, "•".into());

            let column = self.column_starts.partition_point(|&start| start <= at) - 1;
            let head = self.grammar.spell(production.head);
            columns[column].push(format!("{head} → {} ({})", words.join(" "), item.origin));
        }
        columns
    }

    /// The terminals that could come after the last column.
    pub(crate) fn expected(&self) -> Vec<Terminal> {
        let mut expected = TerminalSet::new();
        for id in self.entries_from(self.last_column()) {
            if let Some(Symbol::Terminal(terminal)) = self.after_dot(id)
                && !self.grammar.is_reserved(terminal)
            {
                expected.insert(terminal);
            }
        }

        // If the tokens so far are a sentence, the input could also end here.
        if !self.roots(self.last_column()).is_empty() {
            expected.insert(self.grammar.end());
        }
        expected.iter().collect()
    }
}
