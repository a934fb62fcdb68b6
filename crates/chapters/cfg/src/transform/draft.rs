//! A grammar in a form that is easy to edit: for each nonterminal, a list of bodies.

use std::collections::HashSet;

use frontend_token::{Budget, LimitExceeded, Span};
use indexmap::IndexSet;

use super::outcome::{Change, TransformError};
use crate::{Builder, Grammar, Nonterminal, Shortest, Symbol};

/// The most symbols that one transformation may write.
const MAX_SYMBOLS: usize = 2_000_000;

/// The right-hand side of a production. An empty one is ε.
pub(super) type Body = Vec<Symbol>;

pub(super) struct Draft<'a> {
    pub(super) original: &'a Grammar,
    pub(super) start: Nonterminal,
    /// A written end marker is taken off the start productions while they are edited, so that it
    /// cannot move into another rule. This says whether to put it back.
    pub(super) restores_end: bool,
    /// One for each nonterminal. The original's keep their numbers, and new ones come after them.
    rules: Vec<Rule>,
    /// The names of all the symbols, which a new nonterminal must avoid.
    names: HashSet<String>,
    changes: Vec<Change>,
    budget: Budget,
}

struct Rule {
    name: String,
    /// The original nonterminal that this one was made for, and is printed after. An original is its
    /// own origin.
    origin: Nonterminal,
    bodies: Vec<Body>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(original: &'a Grammar) -> Self {
        let start = original.start();
        let restores_end = original.is_augmented();

        // Copy the bodies of each nonterminal, and note every name that is taken.
        let mut rules = Vec::new();
        let mut names = HashSet::new();
        for head in original.nonterminals() {
            let mut bodies = Vec::new();
            for &id in original.alternatives(head) {
                let mut body = original.production(id).body.clone();
                if restores_end && head == start {
                    // This takes off the end marker.
                    body.pop();
                }
                bodies.push(body);
            }
            let name = original.name(head).to_owned();
            names.insert(name.clone());
            rules.push(Rule {
                name,
                origin: head,
                bodies,
            });
        }
        for terminal in original.terminals() {
            names.insert(original.name(terminal).to_owned());
        }

        let budget = Budget::new(MAX_SYMBOLS, "symbols");
        Self {
            original,
            start,
            restores_end,
            rules,
            names,
            changes: Vec::new(),
            budget,
        }
    }

    /// The nonterminals so far. The list does not grow if more are added while it is in use.
    pub(super) fn heads(&self) -> Vec<Nonterminal> {
        (0..self.rules.len()).map(Nonterminal::new).collect()
    }

    pub(super) fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => self.original.name(terminal),
            Symbol::Nonterminal(nonterminal) => &self.rules[nonterminal.index()].name,
        }
    }

    pub(super) fn bodies(&self, head: Nonterminal) -> &[Body] {
        &self.rules[head.index()].bodies
    }

    /// Replaces the bodies of `head`, dropping repeats.
    pub(super) fn set_bodies(
        &mut self,
        head: Nonterminal,
        bodies: Vec<Body>,
    ) -> Result<(), LimitExceeded> {
        for body in &bodies {
            self.spend(1 + body.len())?;
        }
        self.set_counted_bodies(head, bodies);
        Ok(())
    }

    /// The same, for bodies that were counted against the limit as they were made.
    pub(super) fn set_counted_bodies(&mut self, head: Nonterminal, bodies: Vec<Body>) {
        // An `IndexSet` drops repeats, and keeps the rest in their order.
        let distinct: IndexSet<Body> = bodies.into_iter().collect();
        self.rules[head.index()].bodies = distinct.into_iter().collect();
    }

    /// Counts symbols against the limit. A step that multiplies bodies calls this as it goes.
    pub(super) fn spend(&mut self, symbols: usize) -> Result<(), LimitExceeded> {
        self.budget.spend(symbols)
    }

    /// A new nonterminal named after `beside`: `E'`, `E''`, `E'''`, then `E_4` and so on.
    pub(super) fn add_primed(&mut self, beside: Nonterminal) -> Nonterminal {
        let stem = self.name(self.rules[beside.index()].origin).to_owned();
        self.add(beside, |count| match count {
            1..=3 => format!("{stem}{}", "'".repeat(count)),
            _ => format!("{stem}_{count}"),
        })
    }

    /// A new nonterminal with no bodies, which has the same origin as `beside`. The function `name`
    /// suggests names: it is called `name(1)`, or `name(2)` if that is taken, and so on.
    pub(super) fn add(
        &mut self,
        beside: Nonterminal,
        name: impl Fn(usize) -> String,
    ) -> Nonterminal {
        let mut count = 1;
        while self.names.contains(&name(count)) {
            count += 1;
        }
        self.names.insert(name(count));

        let origin = self.rules[beside.index()].origin;
        self.rules.push(Rule {
            name: name(count),
            origin,
            bodies: Vec::new(),
        });
        Nonterminal::new(self.rules.len() - 1)
    }

    /// Records something that was done, for the user to read.
    pub(super) fn say(&mut self, change: String) {
        self.changes.push(Change(change));
    }

    /// Records that `what` was done to `heads`, if there are any.
    pub(super) fn say_of(&mut self, what: &str, heads: &[Nonterminal]) {
        let names: Vec<&str> = heads.iter().map(|&head| self.name(head)).collect();
        if !names.is_empty() {
            self.say(format!("{what} {}", names.join(", ")));
        }
    }

    /// The draft as a grammar with the same numbering of symbols, to ask questions of.
    pub(super) fn snapshot(&self) -> Result<Grammar, TransformError> {
        let mut builder = Builder::new();
        for terminal in self.original.terminals() {
            builder.terminal(self.name(terminal));
        }
        for rule in &self.rules {
            let head = builder.nonterminal(&rule.name);
            for body in &rule.bodies {
                builder.production(head, body.clone(), Span::default());
            }
        }
        builder.set_start(self.start);
        builder.build().map_err(|_| TransformError::EmptyLanguage)
    }

    /// The finished grammar, and what was done to get it.
    pub(super) fn finish(mut self) -> Result<(Grammar, Vec<Change>), TransformError> {
        self.drop_uses_of_empty_rules()?;

        // Number the nonterminals in the order that they are to be printed.
        let heads = self.heads_to_print();
        let mut builder = Builder::new();
        for &head in &heads {
            builder.nonterminal(self.name(head));
        }

        // The builder numbers the symbols afresh, so each is looked up by its name.
        for &head in &heads {
            let new_head = builder.nonterminal(self.name(head));
            for body in self.bodies(head) {
                let mut new_body: Body = Vec::new();
                for &symbol in body {
                    new_body.push(match symbol {
                        Symbol::Terminal(_) => builder.terminal(self.name(symbol)).into(),
                        Symbol::Nonterminal(_) => builder.nonterminal(self.name(symbol)).into(),
                    });
                }
                if self.restores_end && head == self.start {
                    new_body.push(builder.terminal(self.name(self.original.end())).into());
                }
                builder.production(new_head, new_body, Span::default());
            }
        }

        let grammar = builder.build().map_err(|_| TransformError::EmptyLanguage)?;
        Ok((grammar, self.changes))
    }

    /// The nonterminals that have bodies. The start symbol comes first, and each new nonterminal comes
    /// after its origin.
    fn heads_to_print(&self) -> Vec<Nonterminal> {
        let mut heads = self.heads();
        heads.retain(|&head| !self.bodies(head).is_empty());

        // Pairs sort by their first parts and then by their second, and `false` sorts before `true`.
        heads.sort_by_key(|&head| {
            let comes_after_start = head != self.start;
            (comes_after_start, self.rules[head.index()].origin)
        });
        heads
    }

    /// If some nonterminal has no bodies, drops every body that derives no string of terminals. In a
    /// printed grammar, a name that heads no production would be taken for a terminal.
    fn drop_uses_of_empty_rules(&mut self) -> Result<(), TransformError> {
        if self.rules.iter().any(|rule| rule.bodies.is_empty()) {
            let shortest = Shortest::new(&self.snapshot()?);
            for rule in &mut self.rules {
                rule.bodies.retain(|body| shortest.total(body).is_some());
            }
        }
        Ok(())
    }
}
