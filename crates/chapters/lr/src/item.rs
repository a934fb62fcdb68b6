//! Items: productions with a dot that shows how much of the body has been seen.
//!
//! `E → E • + T` says that the parser has seen an E, and that `+ T` would finish the production.

use frontend_cfg::{Grammar, ProductionId, Symbol};
use frontend_sets::TerminalSet;

/// A production with a dot in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// The production. `None` is the goal `S' → S`, which is added above the start symbol so that
    /// there is one clear moment to accept.
    pub production: Option<ProductionId>,
    /// How many symbols stand before the dot.
    pub dot: usize,
}

/// Items, each with its lookaheads. In an LR(0) automaton those are all empty.
pub(crate) type Items = Vec<(Item, TerminalSet)>;

impl Item {
    /// The item with its dot one symbol further on.
    pub(crate) fn advanced(self) -> Item {
        Item {
            production: self.production,
            dot: self.dot + 1,
        }
    }

    /// The symbol after the dot.
    pub fn next_symbol(self, grammar: &Grammar) -> Option<Symbol> {
        match self.production {
            Some(id) => grammar.production(id).body.get(self.dot).copied(),
            None if self.dot == 0 => Some(grammar.start().into()),
            None => None,
        }
    }

    /// The item as a book prints it: `E → E • + T`.
    pub fn show(self, grammar: &Grammar) -> String {
        let (head, body) = match self.production {
            Some(id) => {
                let production = grammar.production(id);
                (
                    grammar.spell(production.head).into_owned(),
                    production.body.clone(),
                )
            }
            None => (goal_name(grammar), vec![grammar.start().into()]),
        };

        // The dot goes in among the symbols as one more word.
        let mut words: Vec<_> = body.iter().map(|&symbol| grammar.spell(symbol)).collect();
        words.insert(self.dot, "•".into());
        format!("{head} → {}", words.join(" "))
    }
}

/// The start symbol's name, with as many primes as it takes to make a new name.
fn goal_name(grammar: &Grammar) -> String {
    let mut name = format!("{}'", grammar.name(grammar.start()));
    while grammar.nonterminal(&name).is_some() {
        name.push('\'');
    }
    name
}
