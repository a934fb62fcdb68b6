//! A grammar in a form that is easy to edit: for each nonterminal, a list of bodies.

use std::collections::HashSet;

use frontend_token::{Budget, LimitExceeded, Span};
use indexmap::IndexSet;

use super::{Change, TransformError};
use crate::{Builder, Grammar, Nonterminal, Shortest, Symbol};

/// The most symbols that one transformation may write.
const MAX_SYMBOLS: usize = 2_000_000;

pub(super) type Body = Vec<Symbol>;

pub(super) struct Draft<'a> {
    pub(super) original: &'a Grammar,
    pub(super) start: Nonterminal,
    /// Whether to put back the end marker, which is taken off the start productions meanwhile.
    pub(super) restores_end: bool,
    rules: Vec<Rule>,
    names: HashSet<String>,
    changes: Vec<Change>,
    budget: Budget,
}

struct Rule {
    name: String,
    /// The original nonterminal after which this one is printed.
    origin: Nonterminal,
    bodies: Vec<Body>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(original: &'a Grammar) -> Self {
        let (start, restores_end) = (original.start(), original.is_augmented());
        let rule = |head: Nonterminal| {
            let dropped = usize::from(restores_end && head == start);
            let bodies = original
                .alternatives(head)
                .iter()
                .map(|&id| &original.production(id).body);
            let bodies = bodies
                .map(|body| body[..body.len() - dropped].to_vec())
                .collect();
            Rule {
                name: original.name(head).to_owned(),
                origin: head,
                bodies,
            }
        };
        let rules: Vec<Rule> = original.nonterminals().map(rule).collect();
        let terminals = original
            .terminals()
            .map(|terminal| original.name(terminal).to_owned());
        let names = rules
            .iter()
            .map(|rule| rule.name.clone())
            .chain(terminals)
            .collect();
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

    /// The nonterminals so far.
    pub(super) fn heads(&self) -> impl ExactSizeIterator<Item = Nonterminal> + use<> {
        (0..self.rules.len()).map(Nonterminal::new)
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
        bodies: impl IntoIterator<Item = Body>,
    ) -> Result<(), LimitExceeded> {
        let mut distinct = IndexSet::new();
        for body in bodies {
            self.budget.spend(1 + body.len())?;
            distinct.insert(body);
        }
        self.rules[head.index()].bodies = distinct.into_iter().collect();
        Ok(())
    }

    /// Counts work that writes nothing yet.
    pub(super) fn spend(&mut self, symbols: usize) -> Result<(), LimitExceeded> {
        self.budget.spend(symbols)
    }

    /// A new nonterminal named after `beside`: `E'`, `E''`, `E'''`, then `E_4` and so on.
    pub(super) fn add_primed(&mut self, beside: Nonterminal) -> Nonterminal {
        let stem = self.name(self.rules[beside.index()].origin).to_owned();
        let primed = (1..=3).map(|count| format!("{stem}{}", "'".repeat(count)));
        self.add(
            primed.chain((4..).map(|count| format!("{stem}_{count}"))),
            beside,
        )
    }

    /// A new nonterminal, with the first of `names` that is free.
    pub(super) fn add(
        &mut self,
        mut names: impl Iterator<Item = String>,
        beside: Nonterminal,
    ) -> Nonterminal {
        let name = names
            .find(|name| self.names.insert(name.clone()))
            .unwrap_or_default();
        self.rules.push(Rule {
            name,
            origin: self.rules[beside.index()].origin,
            bodies: Vec::new(),
        });
        Nonterminal::new(self.rules.len() - 1)
    }

    pub(super) fn say(&mut self, change: String) {
        self.changes.push(Change(change));
    }

    /// Says that `what` was done to `heads`, if there are any.
    pub(super) fn say_of(&mut self, what: &str, heads: &[Nonterminal]) {
        let names: Vec<&str> = heads.iter().map(|&head| self.name(head)).collect();
        if !names.is_empty() {
            self.say(format!("{what} {}", names.join(", ")));
        }
    }

    /// The draft as a grammar with the same numbering of symbols, to ask questions of.
    pub(super) fn snapshot(&self) -> Result<Grammar, TransformError> {
        let mut builder = Builder::new();
        builder
            .terminals
            .clone_from(&self.original.declared.terminals);
        for rule in &self.rules {
            let head = builder.nonterminal(&rule.name);
            rule.bodies
                .iter()
                .for_each(|body| _ = builder.production(head, body.clone(), Span::default()));
        }
        builder.set_start(self.start);
        builder.build().map_err(|_| TransformError::EmptyLanguage)
    }

    /// The finished grammar: the start symbol first, and each new nonterminal after its origin.
    pub(super) fn finish(mut self) -> Result<(Grammar, Vec<Change>), TransformError> {
        self.drop_uses_of_empty_rules()?;
        let mut heads: Vec<Nonterminal> = self
            .heads()
            .filter(|&h| !self.bodies(h).is_empty())
            .collect();
        heads.sort_by_key(|&head| (head != self.start, self.rules[head.index()].origin));
        let mut builder = Builder::new();
        heads
            .iter()
            .for_each(|&head| _ = builder.nonterminal(self.name(head)));
        for &head in &heads {
            let end =
                (self.restores_end && head == self.start).then_some(self.original.end().into());
            for body in self.bodies(head) {
                let renumber = |&symbol: &Symbol| match symbol {
                    Symbol::Terminal(_) => builder.terminal(self.name(symbol)).into(),
                    Symbol::Nonterminal(_) => builder.nonterminal(self.name(symbol)).into(),
                };
                let body = body.iter().chain(&end).map(renumber).collect();
                let head = builder.nonterminal(self.name(head));
                builder.production(head, body, Span::default());
            }
        }
        Ok((
            builder.build().map_err(|_| TransformError::EmptyLanguage)?,
            self.changes,
        ))
    }

    /// A nonterminal left with no bodies would be read back as a terminal, so it must not be used.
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
