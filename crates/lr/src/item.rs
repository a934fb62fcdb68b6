//! Items: productions with a dot that shows how much of the body has been seen.

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol, Usefulness};

/// A production with a dot in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// The production. `None` is the goal `S′ → S`, which is added above the start symbol so that
    /// there is one clear moment to accept.
    pub production: Option<ProductionId>,
    /// How many symbols stand before the dot.
    pub dot: usize,
}

impl Item {
    pub(crate) fn advanced(self) -> Item {
        Item {
            dot: self.dot + 1,
            ..self
        }
    }

    /// The symbol after the dot.
    pub fn next_symbol(self, grammar: &Grammar) -> Option<Symbol> {
        match self.production {
            Some(id) => grammar.production(id).body.get(self.dot).copied(),
            None => (self.dot == 0).then_some(grammar.start().into()),
        }
    }

    /// The item as a book prints it: `E → E • + T`.
    pub fn show(self, grammar: &Grammar) -> String {
        let start = [Symbol::from(grammar.start())];
        let (head, body) = match self.production.map(|id| grammar.production(id)) {
            Some(production) => (
                grammar.spell(production.head).into_owned(),
                &production.body[..],
            ),
            None => {
                let primed =
                    (1..).map(|count| format!("{}{}", grammar.name(start[0]), "'".repeat(count)));
                (
                    primed
                        .into_iter()
                        .find(|name| grammar.nonterminal(name).is_none())
                        .unwrap_or_default(),
                    &start[..],
                )
            }
        };
        let mut words: Vec<_> = body.iter().map(|&symbol| grammar.spell(symbol)).collect();
        words.insert(self.dot, "•".into());
        format!("{head} → {}", words.join(" "))
    }
}

/// The grammar as an LR construction sees it: with a goal, and without useless productions, which
/// could only add states that no input reaches.
#[derive(Clone, Debug)]
pub(crate) struct Augmented {
    pub(crate) grammar: Grammar,
    /// Whether the start productions are goals as they stand: `S' → S`, or `S → α $`.
    is_own_goal: bool,
    goal_body: [Symbol; 1],
    alternatives: Vec<Vec<ProductionId>>,
}

impl Augmented {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let usefulness = Usefulness::new(grammar);
        let useful = |head| {
            grammar
                .alternatives(head)
                .iter()
                .copied()
                .filter(|&id| usefulness.is_useful(id))
                .collect()
        };
        let alternatives = grammar.nonterminals().map(useful).collect();
        let is_own_goal = grammar.is_augmented() || grammar.written_goal().is_some();
        Self {
            grammar: grammar.clone(),
            is_own_goal,
            goal_body: [grammar.start().into()],
            alternatives,
        }
    }

    /// The items of the start state.
    pub(crate) fn goal_items(&self) -> Vec<Item> {
        if self.is_own_goal {
            self.fresh_items(self.grammar.start()).collect()
        } else {
            vec![Item {
                production: None,
                dot: 0,
            }]
        }
    }

    /// The items of `head` with the dot at the front.
    pub(crate) fn fresh_items(&self, head: Nonterminal) -> impl Iterator<Item = Item> {
        self.alternatives[head.index()].iter().map(|&id| Item {
            production: Some(id),
            dot: 0,
        })
    }

    /// The head of the item's production, unless it is a goal.
    pub(crate) fn head(&self, item: Item) -> Option<Nonterminal> {
        let head = self.grammar.production(item.production?).head;
        (head != self.grammar.start() || !self.is_own_goal).then_some(head)
    }

    /// The symbols after the dot. A goal's end marker is left out: it is accepted on, not shifted.
    pub(crate) fn rest(&self, item: Item) -> &[Symbol] {
        let Some(id) = item.production else {
            return &self.goal_body[item.dot..];
        };
        let body = &self.grammar.production(id).body;
        let ends_in_marker = self.head(item).is_none() && self.grammar.writes_its_end();
        &body[item.dot..body.len() - usize::from(ends_in_marker)]
    }
}
