//! Earley's recogniser as a [`Machine`], so that error repair can drive it as it drives the others.
//!
//! The recogniser looks nondeterministic, but it is not: a column and a token settle the next column.
//! So a column is a state, as in an LR parser, except that these states are made as they are needed.
//!
//! Repair tries many tokens after the same column. The columns therefore form a tree and not a row,
//! and an item's origin is a node of that tree:
//!
//! ```text
//! start ──x──▶ ● ──+──▶ ● ──x──▶ ●
//!              └───*──▶ ●
//! ```
//!
//! A property test checks that it takes the same tokens as `recogniser.rs` does.

use std::cell::RefCell;

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol, Terminal, Usefulness};
use frontend_repair::{Machine, Move, Stack};
use frontend_sets::Sets;
use frontend_token::{Budget, LimitExceeded};
use rustc_hash::{FxHashMap, FxHashSet};

/// The items that may be looked at: these, and some more for each token.
const LEAST_STEPS: usize = 5_000_000;
const STEPS_PER_TOKEN: usize = 200;

frontend_token::id_type! {
    /// A column, as scanning leaves it.
    pub(crate) struct ColumnId;
}

/// A column together with the token after it, which limits what is predicted there.
type Origin = (ColumnId, Terminal);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    production: ProductionId,
    dot: u32,
    /// It is `None` for the start productions that the first column begins with.
    origin: Option<Origin>,
}

impl Item {
    fn advanced(self) -> Item {
        Item {
            dot: self.dot + 1,
            ..self
        }
    }
}

/// What comes of a token after a column.
#[derive(Clone, Copy)]
enum Outcome {
    Scanned(ColumnId),
    Accepted,
    Rejected,
}

pub(crate) struct Moves<'a> {
    grammar: &'a Grammar,
    /// A `RefCell` lets the columns grow although a machine is only ever lent with `&`.
    columns: RefCell<Columns<'a>>,
}

struct Columns<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    usefulness: &'a Usefulness,
    /// For each column, the items that were scanned into it.
    scanned: Vec<Vec<Item>>,
    /// The items that have a nonterminal after the dot, by their place and that nonterminal.
    waiting: FxHashMap<(Origin, Nonterminal), Vec<Item>>,
    outcomes: FxHashMap<Origin, Outcome>,
    budget: Budget,
    passed_limit: Option<LimitExceeded>,
}

impl<'a> Moves<'a> {
    /// A machine for a sentence of `length` tokens.
    pub(crate) fn new(
        grammar: &'a Grammar,
        sets: &'a Sets,
        usefulness: &'a Usefulness,
        length: usize,
    ) -> Self {
        let mut first = Vec::new();
        for &production in grammar.alternatives(grammar.start()) {
            if usefulness.is_useful(production) {
                first.push(Item {
                    production,
                    dot: 0,
                    origin: None,
                });
            }
        }

        let steps = length
            .saturating_mul(STEPS_PER_TOKEN)
            .saturating_add(LEAST_STEPS);
        let columns = Columns {
            grammar,
            sets,
            usefulness,
            scanned: vec![first],
            waiting: FxHashMap::default(),
            outcomes: FxHashMap::default(),
            budget: Budget::new(steps, "Earley steps"),
            passed_limit: None,
        };
        Self {
            grammar,
            columns: RefCell::new(columns),
        }
    }

    fn outcome(&self, top: Option<ColumnId>, token: Terminal) -> Outcome {
        // Repair tries dropping entries from the stack, and may have dropped them all.
        let Some(column) = top else {
            return Outcome::Rejected;
        };
        let mut columns = self.columns.borrow_mut();
        if let Some(&known) = columns.outcomes.get(&(column, token)) {
            return known;
        }

        match columns.fill((column, token)) {
            Ok(outcome) => {
                columns.outcomes.insert((column, token), outcome);
                outcome
            }
            Err(limit) => {
                columns.passed_limit = Some(limit);
                Outcome::Rejected
            }
        }
    }
}

impl Machine for Moves<'_> {
    type Entry = ColumnId;

    fn grammar(&self) -> &Grammar {
        self.grammar
    }

    fn initial_stack(&self) -> Vec<ColumnId> {
        vec![ColumnId::new(0)]
    }

    fn choose(&self, top: Option<ColumnId>, lookahead: Terminal) -> Move {
        match self.outcome(top, lookahead) {
            Outcome::Scanned(_) => Move::Consume,
            Outcome::Accepted => Move::Accept,
            Outcome::Rejected => Move::Reject,
        }
    }

    fn make(&self, _: Move, stack: &mut impl Stack<ColumnId>, lookahead: Terminal) {
        if let Outcome::Scanned(next) = self.outcome(stack.top(), lookahead) {
            stack.push(next);
        }
    }

    fn check_limit(&self) -> Result<(), LimitExceeded> {
        match self.columns.borrow().passed_limit {
            Some(limit) => Err(limit),
            None => Ok(()),
        }
    }
}

impl Columns<'_> {
    /// Fills a column for the token that comes after it, and scans that token.
    fn fill(&mut self, here: Origin) -> Result<Outcome, LimitExceeded> {
        let (column, token) = here;
        let mut work_list = self.scanned[column.index()].clone();
        let mut seen = FxHashSet::default();
        let mut scanned = Vec::new();

        while let Some(item) = work_list.pop() {
            self.budget.spend(1)?;
            if !seen.insert(item) {
                continue;
            }

            let production = self.grammar.production(item.production);
            match (production.body.get(item.dot as usize), item.origin) {
                (Some(&Symbol::Terminal(wanted)), _) if wanted == token => {
                    scanned.push(item.advanced())
                }
                (Some(&Symbol::Nonterminal(wanted)), _) => {
                    self.wait(item, wanted, here, &mut work_list)
                }
                (None, None) if token == self.grammar.end() => return Ok(Outcome::Accepted),
                (None, Some(origin)) if self.sets.follow(production.head).contains(token) => {
                    let parents = &self.waiting[&(origin, production.head)];
                    work_list.extend(parents.iter().map(|parent| parent.advanced()));
                }
                _ => {}
            }
        }

        if scanned.is_empty() {
            return Ok(Outcome::Rejected);
        }
        self.scanned.push(scanned);
        Ok(Outcome::Scanned(ColumnId::new(self.scanned.len() - 1)))
    }

    /// Notes that `item` waits `here` for `wanted`, and adds to the work list what follows from that.
    fn wait(&mut self, item: Item, wanted: Nonterminal, here: Origin, work_list: &mut Vec<Item>) {
        let waiting = self.waiting.entry((here, wanted)).or_default();
        waiting.push(item);

        // The first item to wait for it predicts it.
        if waiting.len() == 1 {
            for &production in self.grammar.alternatives(wanted) {
                if self.sets.predict(production).contains(here.1)
                    && self.usefulness.is_useful(production)
                {
                    work_list.push(Item {
                        production,
                        dot: 0,
                        origin: Some(here),
                    });
                }
            }
        }

        // No tree is wanted, so a nullable nonterminal can simply be stepped over (Aycock and
        // Horspool, 2002).
        if self.sets.is_nullable(wanted) {
            work_list.push(item.advanced());
        }
    }
}
