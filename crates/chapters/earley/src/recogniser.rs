//! Filling the chart, which tells whether the tokens are a sentence.
//!
//! Earley (1970). An item is a production with a dot, and its *origin*: the column where it began. Begin
//! the start symbol's productions in column 0. Then look at what is after the dot of each item:
//!
//! 1. A nonterminal: *predict*. Begin each of its productions, in this column.
//! 2. Nothing: *complete*. Go back to the item's origin, and find the items that were waiting for its
//!    head. Add them to this column, with their dots stepped over it.
//! 3. The next token: *scan*. Add the item to the next column, with its dot stepped over the token.
//!
//! This is the chart of `x + x` for `E → E + x | x`. The origins are in brackets.
//!
//! ```text
//! column 0           column 1, after x    column 2, after +    column 3, after x
//! E → • E + x (0)    E → x •     (0)      E → E + • x (0)      E → E + x • (0)
//! E → • x     (0)    E → E • + x (0)                           E → E • + x (0)
//! ```
//!
//! The last column has a completed start production with origin 0, so the input is a sentence.
//!
//! In the code, an *entry* is an item in some column, with a note of how it came to be there.
//!
//! The time is cubic at worst, and quadratic for an unambiguous grammar.

use frontend_cfg::{Grammar, Nonterminal, Symbol, Terminal, Usefulness};
use frontend_token::LimitExceeded;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::chart::{Chart, EntryId};

pub(crate) struct Recogniser<'a> {
    grammar: &'a Grammar,
    usefulness: &'a Usefulness,
    chart: Chart<'a>,
    /// The entries that have a nonterminal after the dot, by their column and that nonterminal.
    waiting: FxHashMap<(usize, Nonterminal), Vec<EntryId>>,
    /// The nonterminals whose productions have been begun in the last column.
    predicted: FxHashSet<Nonterminal>,
    /// The completed entries of the last column that also began in it, and so derive ε, by their heads.
    completed_empty: FxHashMap<Nonterminal, Vec<EntryId>>,
}

impl<'a> Recogniser<'a> {
    /// One that will fill an empty `chart`.
    pub(crate) fn new(grammar: &'a Grammar, usefulness: &'a Usefulness, chart: Chart<'a>) -> Self {
        Self {
            grammar,
            usefulness,
            chart,
            waiting: FxHashMap::default(),
            predicted: FxHashSet::default(),
            completed_empty: FxHashMap::default(),
        }
    }

    /// Fills columns for as many of `tokens` as can begin a sentence.
    pub(crate) fn run(mut self, tokens: &[Terminal]) -> Result<Chart<'a>, LimitExceeded> {
        self.predict(self.grammar.start())?;

        loop {
            // If no item expects the next token, that is the end of the input, or else an error.
            let next_token = tokens.get(self.chart.last_column()).copied();
            let expecting = self.fill_column(next_token)?;
            if expecting.is_empty() {
                return Ok(self.chart);
            }

            self.scan(&expecting)?;
        }
    }

    /// Predicts and completes until the last column stops growing. Gives the entries that have the next
    /// token after their dots.
    fn fill_column(&mut self, next_token: Option<Terminal>) -> Result<Vec<EntryId>, LimitExceeded> {
        let mut expecting = Vec::new();
        while let Some(entry) = self.chart.pop_work_list() {
            match self.chart.after_dot(entry) {
                Some(Symbol::Nonterminal(wanted)) => {
                    self.predict(wanted)?;
                    self.wait_for(wanted, entry)?;
                }
                None => self.complete(entry)?,
                Some(Symbol::Terminal(wanted)) => {
                    if next_token == Some(wanted) {
                        expecting.push(entry);
                    }
                }
            }
        }
        Ok(expecting)
    }

    /// Step 1: begins the productions of `head` in the last column, unless that has been done.
    fn predict(&mut self, head: Nonterminal) -> Result<(), LimitExceeded> {
        let is_new = self.predicted.insert(head);
        if !is_new {
            return Ok(());
        }

        for &production in self.grammar.alternatives(head) {
            // A useless production could never finish, and would make an error show up too late.
            if self.usefulness.is_useful(production) {
                self.chart.begin(production)?;
            }
        }
        Ok(())
    }

    /// Notes that `entry` can go on once a `wanted` that begins in this column is completed.
    fn wait_for(&mut self, wanted: Nonterminal, entry: EntryId) -> Result<(), LimitExceeded> {
        let column = self.chart.last_column();
        self.waiting
            .entry((column, wanted))
            .or_default()
            .push(entry);

        // `wanted` may already have been completed in this column, by deriving ε. `complete` did not
        // see this entry then, and will not run again, so the entry is advanced here.
        if let Some(children) = self.completed_empty.get(&wanted) {
            for &child in children {
                self.chart.advance(entry, Some(child))?;
            }
        }
        Ok(())
    }

    /// Step 2: advances the entries that were waiting for the head of `child`, where that began.
    fn complete(&mut self, child: EntryId) -> Result<(), LimitExceeded> {
        let head = self.chart.head(child);
        let origin = self.chart.entry(child).item.origin;

        // More entries may yet come to wait in this very column. `wait_for` will see to them.
        if origin == self.chart.last_column() {
            self.completed_empty.entry(head).or_default().push(child);
        }

        if let Some(parents) = self.waiting.get(&(origin, head)) {
            for &parent in parents {
                self.chart.advance(parent, Some(child))?;
            }
        }
        Ok(())
    }

    /// Step 3: begins a new column, with the entries that were `expecting` the token before it.
    fn scan(&mut self, expecting: &[EntryId]) -> Result<(), LimitExceeded> {
        self.begin_column();
        for &entry in expecting {
            self.chart.advance(entry, None)?;
        }
        Ok(())
    }

    fn begin_column(&mut self) {
        self.chart.begin_column();
        self.predicted.clear();
        self.completed_empty.clear();
    }
}
