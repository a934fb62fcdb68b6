//! Useless symbols: those that are in no derivation of any sentence.
//!
//! Hopcroft, Motwani and Ullman, *Introduction to Automata Theory*, §7.1.1. The order matters:
//! first set aside the productions that can never finish, then see what the rest can reach.

use frontend_token::{Diagnostic, Span};

use crate::{Grammar, Nonterminal, ProductionId, Shortest};

/// Which nonterminals and productions can take part in deriving a sentence.
#[derive(Clone, Debug)]
pub struct Usefulness {
    shortest: Shortest,
    is_useful: Vec<bool>,
}

impl Usefulness {
    /// Works it out for `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        Self::by(grammar, Shortest::new(grammar))
    }

    /// The same, counting as useless what needs a reserved terminal, such as yacc's `error`.
    pub fn for_inputs(grammar: &Grammar) -> Self {
        Self::by(grammar, Shortest::of_inputs(grammar))
    }

    fn by(grammar: &Grammar, shortest: Shortest) -> Self {
        let can_finish = |id| shortest.total(&grammar.production(id).body).is_some();
        let reached = reachable(grammar, can_finish);
        let is_useful = grammar
            .productions()
            .map(|(id, p)| reached[p.head.index()] && can_finish(id))
            .collect();
        Self {
            shortest,
            is_useful,
        }
    }

    /// Whether the nonterminal derives any string of terminals.
    pub fn is_productive(&self, nonterminal: Nonterminal) -> bool {
        self.shortest.length(nonterminal.into()).is_some()
    }

    /// Whether some derivation of a sentence uses the production.
    pub fn is_useful(&self, production: ProductionId) -> bool {
        self.is_useful[production.index()]
    }

    /// A warning for each nonterminal that is unproductive, or that no production leads to.
    pub fn warnings(&self, grammar: &Grammar) -> Vec<Diagnostic> {
        let reached = reachable(grammar, |_| true);
        let start = grammar.name(grammar.start());
        let warn = |nonterminal: Nonterminal| {
            let name = grammar.name(nonterminal);
            let first = grammar.alternatives(nonterminal).first();
            let span = first.map_or(Span::default(), |&id| grammar.production(id).span);
            if !self.is_productive(nonterminal) {
                let warning = Diagnostic::warning(format!("`{name}` is unproductive"))
                    .at(span, "no derivation from here ends in terminals");
                Some(warning.with_help("it, or a symbol that it needs, lacks a base case"))
            } else if !reached[nonterminal.index()] {
                let warning = Diagnostic::warning(format!("`{name}` is unreachable"));
                Some(warning.at(span, format!("no derivation from `{start}` uses this")))
            } else {
                None
            }
        };
        grammar.nonterminals().filter_map(warn).collect()
    }
}

/// For each nonterminal, whether the start symbol leads to it by productions that are `allowed`.
fn reachable(grammar: &Grammar, allowed: impl Fn(ProductionId) -> bool) -> Vec<bool> {
    let mut reached = vec![false; grammar.nonterminals().len()];
    let mut pending = vec![grammar.start()];
    while let Some(nonterminal) = pending.pop() {
        if !std::mem::replace(&mut reached[nonterminal.index()], true) {
            let usable = grammar
                .alternatives(nonterminal)
                .iter()
                .filter(|&&id| allowed(id));
            pending.extend(usable.flat_map(|&id| grammar.production(id).nonterminals()));
        }
    }
    reached
}
