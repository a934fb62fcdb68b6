//! The grammar as an LR construction sees it.
//!
//! It has a *goal*, `S' → S`, above the start symbol. The parser accepts when it has finished the goal,
//! which is one clear moment even if S is recursive. Useless productions are left out, since the parse
//! of a sentence never needs their items.

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol, Usefulness};

use crate::Item;

#[derive(Clone, Debug)]
pub(crate) struct Augmented {
    /// The grammar as it was written.
    pub(crate) original: Grammar,
    /// Whether the start productions are goals as they stand: `S' → S`, or `S → α $`.
    has_own_goal: bool,
    /// The body of the goal that is added if they are not.
    added_goal_body: [Symbol; 1],
    /// For each nonterminal, its useful productions.
    alternatives: Vec<Vec<ProductionId>>,
}

impl Augmented {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let usefulness = Usefulness::new(grammar);
        let mut alternatives = Vec::new();
        for head in grammar.nonterminals() {
            let mut useful = grammar.alternatives(head).to_vec();
            useful.retain(|&id| usefulness.is_useful(id));
            alternatives.push(useful);
        }

        Self {
            original: grammar.clone(),
            has_own_goal: grammar.is_augmented() || grammar.written_goal().is_some(),
            added_goal_body: [grammar.start().into()],
            alternatives,
        }
    }

    /// The goals with the dot at the front. The parser begins with these items.
    pub(crate) fn goal_items(&self) -> Vec<Item> {
        if self.has_own_goal {
            self.initial_items(self.original.start()).collect()
        } else {
            vec![Item {
                production: None,
                dot: 0,
            }]
        }
    }

    /// The items of `head` with the dot at the front.
    pub(crate) fn initial_items(&self, head: Nonterminal) -> impl Iterator<Item = Item> {
        self.alternatives[head.index()].iter().map(|&id| Item {
            production: Some(id),
            dot: 0,
        })
    }

    /// The item's production, unless it is a goal. A finished goal makes the parser accept, not reduce.
    pub(crate) fn production_unless_goal(&self, item: Item) -> Option<ProductionId> {
        let id = item.production?;
        let is_goal =
            self.has_own_goal && self.original.production(id).head == self.original.start();
        if is_goal { None } else { Some(id) }
    }

    /// The symbols after the dot.
    #[inline]
    pub(crate) fn rest(&self, item: Item) -> &[Symbol] {
        let Some(id) = item.production else {
            return &self.added_goal_body[item.dot..];
        };
        let rest = &self.original.production(id).body[item.dot..];

        // The end marker of `S → α $` is left out, since the parser accepts instead of shifting it.
        if self.original.writes_its_end() && self.production_unless_goal(item).is_none() {
            return &rest[..rest.len() - 1];
        }
        rest
    }
}
