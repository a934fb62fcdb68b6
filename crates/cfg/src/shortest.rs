//! The shortest string of terminals that each nonterminal derives.
//!
//! Knuth, "A generalization of Dijkstra's algorithm" (1977). A production's length is known once
//! all its nonterminals are settled, and the shortest known production of an unsettled nonterminal
//! settles it. The cost is O(n log n) in the size of the grammar.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};

/// For each nonterminal, how its shortest string begins to be derived.
///
/// ```
/// # use frontend_cfg::{Grammar, Shortest};
/// let grammar = Grammar::from_rules([("S", "a b c"), ("S", "A A"), ("A", "a"), ("B", "B")])?;
/// let shortest = Shortest::new(&grammar);
/// let lengths: Vec<_> = grammar.nonterminals().map(|id| shortest.length(id.into())).collect();
/// assert_eq!(lengths, [Some(2), Some(1), None]);
/// # Ok::<(), frontend_cfg::EmptyGrammar>(())
/// ```
#[derive(Clone, Debug)]
pub struct Shortest {
    best: Vec<Option<(usize, ProductionId)>>,
    /// Terminals that no string may hold.
    barred: Vec<Terminal>,
}

impl Shortest {
    /// Finds the shortest strings of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        Self::without(grammar, Vec::new())
    }

    /// The same, among strings that an input can hold: those with no reserved terminal.
    pub fn of_inputs(grammar: &Grammar) -> Self {
        Self::without(
            grammar,
            grammar
                .terminals()
                .filter(|&t| grammar.is_reserved(t))
                .collect(),
        )
    }

    fn without(grammar: &Grammar, barred: Vec<Terminal>) -> Self {
        let mut shortest = Self {
            best: vec![None; grammar.nonterminals().len()],
            barred,
        };
        let mut unsettled: Vec<usize> = grammar
            .productions()
            .map(|(_, p)| p.nonterminals().count())
            .collect();
        let mut ready: Vec<ProductionId> = grammar
            .production_ids()
            .filter(|id| unsettled[id.index()] == 0)
            .collect();
        let mut queue = BinaryHeap::new();
        loop {
            for id in ready.drain(..) {
                queue.extend(
                    shortest
                        .total(&grammar.production(id).body)
                        .map(|n| Reverse((n, id))),
                );
            }
            let Some(Reverse((length, id))) = queue.pop() else {
                return shortest;
            };
            let head = grammar.production(id).head;
            if shortest.best[head.index()].is_none() {
                shortest.best[head.index()] = Some((length, id));
                for &user in grammar.uses(head) {
                    unsettled[user.index()] -= 1;
                    ready.extend((unsettled[user.index()] == 0).then_some(user));
                }
            }
        }
    }

    /// The length of the symbol's shortest string, or `None` if it derives no string at all.
    pub fn length(&self, symbol: Symbol) -> Option<usize> {
        match symbol {
            Symbol::Terminal(terminal) => (!self.barred.contains(&terminal)).then_some(1),
            Symbol::Nonterminal(id) => self.best[id.index()].map(|(length, _)| length),
        }
    }

    /// The same for several symbols in a row.
    pub fn total(&self, symbols: &[Symbol]) -> Option<usize> {
        symbols.iter().try_fold(0, |sum: usize, &s| {
            Some(sum.saturating_add(self.length(s)?))
        })
    }

    /// Whether the symbol derives ε.
    pub fn can_vanish(&self, symbol: Symbol) -> bool {
        self.length(symbol) == Some(0)
    }

    /// The production to apply first. Applying these again and again always ends.
    pub fn production(&self, nonterminal: Nonterminal) -> Option<ProductionId> {
        self.best[nonterminal.index()].map(|(_, production)| production)
    }
}
