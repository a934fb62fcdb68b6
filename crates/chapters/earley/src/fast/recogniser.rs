//! Predict, complete and scan, as in the textbook's recogniser, on the fast parser's chart.

use frontend_cfg::{Nonterminal, ProductionId, Terminal};
use rustc_hash::{FxHashMap, FxHashSet};

use super::chart::{Chart, EntryId, PredictionId};
use super::dots::{Dot, Dots, Next};
use crate::Parser;

/// This many take as much memory as the most that the textbook's chart may have.
const MOST_ENTRIES: usize = 25_000_000;
/// A column is searched for a repeated item when it has this many entries, and whenever it has doubled.
const LARGE_COLUMN: usize = 1024;

/// Its functions give `None` to give up.
pub(super) struct Recogniser<'a> {
    parser: &'a Parser,
    dots: &'a Dots,
    pub(super) chart: Chart,
    /// The token after the last column. With none, nothing is ruled out.
    lookahead: Option<Terminal>,
    /// Where the last column begins, among the entries and among the predictions.
    first_entry: usize,
    first_prediction: usize,
    /// For each nonterminal, its most recent prediction.
    latest: Vec<Option<PredictionId>>,
    /// The productions that are worth beginning for a nonterminal and a lookahead, found once.
    worth_beginning: FxHashMap<(Nonterminal, Option<Terminal>), Vec<Dot>>,
    /// The entries of the last column that have the lookahead after their dots.
    expecting: Vec<EntryId>,
    /// The completed goals, from the last token on.
    roots: Vec<EntryId>,
}

impl<'a> Recogniser<'a> {
    pub(super) fn new(parser: &'a Parser, dots: &'a Dots) -> Self {
        Self {
            parser,
            dots,
            chart: Chart::default(),
            lookahead: None,
            first_entry: 0,
            first_prediction: 0,
            latest: vec![None; parser.grammar.nonterminals().len()],
            worth_beginning: FxHashMap::default(),
            expecting: Vec::new(),
            roots: Vec::new(),
        }
    }

    /// Fills the chart for `sentence`, and gives its one completed goal.
    pub(super) fn run(&mut self, sentence: &[Terminal]) -> Option<EntryId> {
        let origin = self.chart.add_prediction();
        self.chart.begin(Dot::GOAL, origin);

        for &token in sentence {
            self.fill_column(Some(token))?;
            if self.expecting.is_empty() {
                return None;
            }
            self.roots.clear();
            self.scan();
        }

        // A grammar that writes its end marker is finished one column later.
        self.fill_column(Some(self.parser.grammar.end()))?;
        self.scan();
        self.fill_column(None)?;

        match self.roots[..] {
            [root] => Some(root),
            _ => None,
        }
    }

    /// Predicts and completes until the last column stops growing.
    fn fill_column(&mut self, lookahead: Option<Terminal>) -> Option<()> {
        self.lookahead = lookahead;
        let mut index = self.first_entry;
        while index < self.chart.entries.len() {
            let entry = EntryId::new(index);
            match self.dots.next(self.chart[entry].dot) {
                Next::Phrase(wanted) => self.wait_for(wanted, entry),
                Next::EndOf(production) => self.complete(production, entry)?,
                Next::EndOfGoal => self.roots.push(entry),
                Next::Token(wanted) if Some(wanted) == lookahead => self.expecting.push(entry),
                Next::Token(_) => {}
            }

            index += 1;

            // Repeated items multiply from column to column, so they must be noticed early.
            let done = index - self.first_entry;
            if done >= LARGE_COLUMN && done.is_power_of_two() && self.repeats_an_item() {
                return None;
            }
            if self.chart.entries.len() > MOST_ENTRIES {
                return None;
            }
        }
        Some(())
    }

    /// Whether two entries of the last column have the same dot and the same origin.
    #[cold]
    fn repeats_an_item(&self) -> bool {
        let mut seen = FxHashSet::default();
        for entry in &self.chart.entries[self.first_entry..] {
            let is_new = seen.insert((entry.dot, entry.origin));
            if !is_new {
                return true;
            }
        }
        false
    }

    /// Puts `entry` on the list of the last column's prediction of `wanted`.
    fn wait_for(&mut self, wanted: Nonterminal, entry: EntryId) {
        let prediction = match self.latest[wanted.index()] {
            Some(latest) if latest.index() >= self.first_prediction => latest,
            _ => self.predict(wanted),
        };
        self.chart[entry].next_waiter = self.chart[prediction].first_waiter;
        self.chart[prediction].first_waiter = Some(entry);

        // It may have been completed already, by deriving ε.
        if let Some(child) = self.chart[prediction].completed_by {
            self.chart.advance(entry, Some(child));
        }
    }

    /// Begins the productions of `head` that the lookahead allows.
    fn predict(&mut self, head: Nonterminal) -> PredictionId {
        let prediction = self.chart.add_prediction();
        self.latest[head.index()] = Some(prediction);

        let find = || worth_beginning(self.parser, self.dots, head, self.lookahead);
        let known = self.worth_beginning.entry((head, self.lookahead));
        for &dot in known.or_insert_with(find).iter() {
            self.chart.begin(dot, prediction);
        }
        prediction
    }

    /// Advances the entries that wait for `child`, which has come to the end of `production`.
    fn complete(&mut self, production: ProductionId, child: EntryId) -> Option<()> {
        // If the next token cannot follow the head, nothing would come of this.
        let head = self.parser.grammar.production(production).head;
        if let Some(next) = self.lookahead
            && !self.parser.sets.follow(head).contains(next)
        {
            return Some(());
        }

        // A second completion in one column is a second derivation of the same tokens.
        let origin = self.chart[child].origin;
        let previous = self.chart[origin].completed_by.replace(child);
        if previous.is_some_and(|previous| previous.index() >= self.first_entry) {
            return None;
        }

        if let Some(last_waiter) = self.chart[origin].end_of_chain {
            self.chart.advance(last_waiter, Some(child));
            return Some(());
        }
        let mut next = self.chart[origin].first_waiter;
        while let Some(waiter) = next {
            self.chart.advance(waiter, Some(child));
            next = self.chart[waiter].next_waiter;
        }
        Some(())
    }

    /// Begins a new column, with the entries that were expecting the token before it.
    fn scan(&mut self) {
        // The old column's lists are now whole, so its chains can be found.
        for index in self.first_prediction..self.chart.predictions.len() {
            let prediction = PredictionId::new(index);
            self.chart[prediction].end_of_chain = self.end_of_chain(prediction);
        }

        self.first_entry = self.chart.entries.len();
        self.first_prediction = self.chart.predictions.len();
        for entry in self.expecting.drain(..) {
            self.chart.advance(entry, None);
        }
    }

    /// A prediction is in a chain if just one entry waits for it, and that needs nothing more.
    fn end_of_chain(&self, prediction: PredictionId) -> Option<EntryId> {
        let id = self.chart[prediction].first_waiter?;
        let waiter = self.chart[id];
        let needs_no_more = matches!(self.dots.next(waiter.dot.advanced()), Next::EndOf(_));
        if waiter.next_waiter.is_some() || !needs_no_more {
            return None;
        }

        // The waiter's origin is an older prediction, so the end of its chain is known already.
        Some(self.chart[waiter.origin].end_of_chain.unwrap_or(id))
    }
}

/// The useful productions of `head` that have `lookahead` in their PREDICT sets.
#[cold]
fn worth_beginning(
    parser: &Parser,
    dots: &Dots,
    head: Nonterminal,
    lookahead: Option<Terminal>,
) -> Vec<Dot> {
    let mut fronts = Vec::new();
    for &production in parser.grammar.alternatives(head) {
        let fits = lookahead.is_none_or(|next| parser.sets.predict(production).contains(next));
        if fits && parser.usefulness.is_useful(production) {
            fronts.push(dots.front(production));
        }
    }
    fronts
}
