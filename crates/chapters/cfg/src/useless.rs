//! Useless symbols: those that are in no derivation of any sentence.
//!
//! Hopcroft, Motwani and Ullman, *Introduction to Automata Theory*, §7.1.1.
//!
//! 1. Find the *productive* nonterminals, which derive some string of terminals. Set aside each
//!    production that has any other in its body.
//! 2. Find the nonterminals that are *reachable* from the start symbol by the productions that remain.
//!
//! The order matters. In `S → A B | a`, `A → b`, `B → B c`, the nonterminal B is unproductive, so
//! `S → A B` goes in step 1. Only then is A unreachable. That leaves just `S → a`.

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

    /// Finds the useful productions, going by `shortest` for what is productive.
    fn by(grammar: &Grammar, shortest: Shortest) -> Self {
        // Step 1. A production is productive if its body has a shortest string.
        let mut is_productive = Vec::new();
        for (_, production) in grammar.productions() {
            is_productive.push(shortest.total(&production.body).is_some());
        }

        // Step 2. It is useful if the start symbol also reaches its head, by productive ones alone.
        let is_reached = reachable(grammar, &is_productive);
        let mut is_useful = Vec::new();
        for (id, production) in grammar.productions() {
            is_useful.push(is_productive[id.index()] && is_reached[production.head.index()]);
        }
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
        // Every production counts here. A nonterminal that is cut off only by an unproductive one
        // needs no warning of its own.
        let is_reached = reachable(grammar, &vec![true; grammar.productions().len()]);
        let start = grammar.name(grammar.start());

        let mut warnings = Vec::new();
        for nonterminal in grammar.nonterminals() {
            let name = grammar.name(nonterminal);
            let span = match grammar.alternatives(nonterminal).first() {
                Some(&id) => grammar.production(id).span,
                None => Span::default(),
            };

            if !self.is_productive(nonterminal) {
                let warning = Diagnostic::warning(format!("`{name}` is unproductive"))
                    .at(span, "no derivation from here ends in terminals")
                    .with_help("it derives no string of terminals; give it, or a nonterminal that it uses, an alternative that ends the recursion");
                warnings.push(warning);
            } else if !is_reached[nonterminal.index()] {
                let warning = Diagnostic::warning(format!("`{name}` is unreachable"))
                    .at(span, format!("no derivation from `{start}` uses this"));
                warnings.push(warning);
            }
        }
        warnings
    }
}

/// For each nonterminal, whether the start symbol leads to it. `is_allowed` says of each production
/// whether it may be used on the way.
fn reachable(grammar: &Grammar, is_allowed: &[bool]) -> Vec<bool> {
    let mut is_reached = vec![false; grammar.nonterminals().len()];
    is_reached[grammar.start().index()] = true;
    let mut work_list = vec![grammar.start()];

    while let Some(head) = work_list.pop() {
        for &id in grammar.alternatives(head) {
            if !is_allowed[id.index()] {
                continue;
            }
            for used in grammar.production(id).nonterminals() {
                if !is_reached[used.index()] {
                    is_reached[used.index()] = true;
                    work_list.push(used);
                }
            }
        }
    }
    is_reached
}
