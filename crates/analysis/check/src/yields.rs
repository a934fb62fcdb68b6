//! The shortest strings that begin with a given terminal.
//!
//! Dijkstra's algorithm over nonterminals. A string of A begins with t if, for some A → α X β, α
//! vanishes and a string of X begins with t. It is then longer than X's by the shortest of β.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use frontend_cfg::{Grammar, ProductionId, Shortest, Symbol, Terminal};

pub(crate) struct Yields<'a> {
    pub(crate) shortest: &'a Shortest,
    terminal: Terminal,
    /// For each nonterminal, the length and the first production of its shortest such string, and
    /// the place in that production of the symbol that gives the terminal.
    best: Vec<Option<(usize, ProductionId, usize)>>,
}

impl<'a> Yields<'a> {
    pub(crate) fn new(grammar: &Grammar, shortest: &'a Shortest, terminal: Terminal) -> Self {
        let mut yields = Self {
            shortest,
            terminal,
            best: vec![None; grammar.nonterminals().len()],
        };
        let offer = |yields: &Self, id: ProductionId| {
            yields
                .beginning(&grammar.production(id).body)
                .map(|(length, at)| Reverse((length, id, at)))
        };
        let mut queue: BinaryHeap<_> = grammar
            .production_ids()
            .filter_map(|id| offer(&yields, id))
            .collect();
        while let Some(Reverse(found @ (_, id, _))) = queue.pop() {
            let head = grammar.production(id).head;
            if yields.best[head.index()].is_none() {
                yields.best[head.index()] = Some(found);
                queue.extend(
                    grammar
                        .uses(head)
                        .iter()
                        .filter_map(|&user| offer(&yields, user)),
                );
            }
        }
        yields
    }

    /// The length of the shortest string of `symbols` that begins with the terminal, and the place
    /// of the symbol that gives it.
    pub(crate) fn beginning(&self, symbols: &[Symbol]) -> Option<(usize, usize)> {
        let leading = symbols
            .split_inclusive(|&symbol| !self.shortest.can_vanish(symbol))
            .next()?;
        let through = |(at, &symbol): (usize, &Symbol)| {
            let own = match symbol {
                Symbol::Terminal(terminal) => (terminal == self.terminal).then_some(1)?,
                Symbol::Nonterminal(nonterminal) => self.best[nonterminal.index()]?.0,
            };
            Some((
                own.saturating_add(self.shortest.total(&symbols[at + 1..])?),
                at,
            ))
        };
        leading.iter().enumerate().filter_map(through).min()
    }

    /// How to begin deriving that string from a nonterminal: a production, and a place in it.
    pub(crate) fn first_step(
        &self,
        nonterminal: frontend_cfg::Nonterminal,
    ) -> Option<(ProductionId, usize)> {
        self.best[nonterminal.index()].map(|(_, production, at)| (production, at))
    }
}
