//! Every place that a dot can stand, numbered so that stepping over a symbol adds one.
//!
//! ```text
//! dot     0          1          2             3             4             5
//! item    S' → • E   S' → E •   E → • E + x   E → E • + x   E → E + • x   E → E + x •
//! ```

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};

frontend_token::id_type! {
    /// A production with a dot in it.
    pub(super) struct Dot;
}

impl Dot {
    /// `S' → • S`. This goal is added so that something waits for the start symbol too.
    pub(super) const GOAL: Dot = Dot::new(0);

    pub(super) fn advanced(self) -> Dot {
        Dot::new(self.index() + 1)
    }
}

/// What comes after a dot.
#[derive(Clone, Copy)]
pub(super) enum Next {
    Token(Terminal),
    Phrase(Nonterminal),
    EndOf(ProductionId),
    EndOfGoal,
}

pub(super) struct Dots {
    next: Vec<Next>,
    /// For each production, the dot at its front.
    fronts: Vec<Dot>,
}

impl Dots {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut next = vec![Next::Phrase(grammar.start()), Next::EndOfGoal];
        let mut fronts = Vec::new();
        for (id, production) in grammar.productions() {
            fronts.push(Dot::new(next.len()));
            for &symbol in &production.body {
                next.push(match symbol {
                    Symbol::Terminal(terminal) => Next::Token(terminal),
                    Symbol::Nonterminal(phrase) => Next::Phrase(phrase),
                });
            }
            next.push(Next::EndOf(id));
        }
        Self { next, fronts }
    }

    pub(super) fn next(&self, dot: Dot) -> Next {
        self.next[dot.index()]
    }

    pub(super) fn front(&self, production: ProductionId) -> Dot {
        self.fronts[production.index()]
    }
}
