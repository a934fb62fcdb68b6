//! A copy of a grammar, to try a cure on.
//!
//! Terminals keep their numbers, so a sentence of the grammar is also a sentence of the copy.

use frontend_cfg::{Associativity, Builder, Grammar, Nonterminal, Precedence, Symbol};
use frontend_token::{Budget, LimitExceeded, Span};

use super::declare::Plan;

/// Writing out multiplies alternatives. A cure that adds more than this many would help nobody.
const MOST_ADDED: usize = 200;

pub(super) struct Copy<'a> {
    original: &'a Grammar,
    productions: Vec<CopiedProduction>,
    precedences: Vec<(String, Precedence)>,
}

#[derive(Clone)]
struct CopiedProduction {
    head: Nonterminal,
    body: Vec<Symbol>,
    span: Span,
    /// The name after `%prec`.
    precedence_name: Option<String>,
}

impl<'a> Copy<'a> {
    pub(super) fn of(original: &'a Grammar) -> Self {
        let mut productions = Vec::new();
        for (id, production) in original.productions() {
            // A production may have no precedence though its last terminal has one. No level has the
            // empty name, so that keeps it so.
            let is_held_down = production.precedence.is_none()
                && production
                    .last_terminal()
                    .is_some_and(|last| original.precedence(last).is_some());
            let name = original.precedence_name(id).or(is_held_down.then_some(""));
            productions.push(CopiedProduction {
                head: production.head,
                body: production.body.clone(),
                span: production.span,
                precedence_name: name.map(String::from),
            });
        }
        let precedences = original
            .precedences()
            .map(|(name, level)| (name.to_owned(), level));
        Self {
            original,
            productions,
            precedences: precedences.collect(),
        }
    }

    /// Gives the copy the precedence of a plan that was made for the original.
    pub(super) fn declare(&mut self, plan: &Plan) {
        self.precedences.clear();
        for (level, line) in plan.declarations.levels.iter().enumerate() {
            let precedence = Precedence {
                level,
                associativity: line.associativity,
            };
            for name in line.old.iter().chain(&line.new) {
                self.precedences.push((name.clone(), precedence));
            }
        }

        // A production that had none because its last terminal was undeclared now takes that one's.
        let new_names: Vec<&String> = plan
            .declarations
            .levels
            .iter()
            .flat_map(|line| &line.new)
            .collect();
        for (id, production) in self.original.productions() {
            let last = production
                .last_terminal()
                .map(|last| self.original.name(last));
            if production.precedence.is_none()
                && new_names.iter().any(|name| Some(name.as_str()) == last)
            {
                self.productions[id.index()].precedence_name = None;
            }
        }
        for (id, (_, name)) in plan.productions.iter().zip(&plan.declarations.productions) {
            self.productions[id.index()].precedence_name = Some(name.clone());
        }
    }

    /// Makes each line group to the left that has a name which is `%nonassoc` in `grammar`.
    pub(super) fn allow_chains_of(&mut self, grammar: &Grammar) {
        let mut levels = Vec::new();
        for (name, declared) in grammar.precedences() {
            if declared.associativity == Some(Associativity::Neither) {
                let here = self.precedences.iter().find(|(copied, _)| copied == name);
                levels.extend(here.map(|(_, precedence)| precedence.level));
            }
        }
        for (_, precedence) in &mut self.precedences {
            if levels.contains(&precedence.level) {
                precedence.associativity = Some(Associativity::Left);
            }
        }
    }

    /// Whether the nonterminal can be written out: it is not the start, and does not use itself.
    pub(super) fn can_write_out(&self, nonterminal: Nonterminal) -> bool {
        let uses_itself = |production: &CopiedProduction| {
            production.head == nonterminal && production.body.contains(&nonterminal.into())
        };
        nonterminal != self.original.start() && !self.productions.iter().any(uses_itself)
    }

    /// Puts each alternative of `nonterminal` wherever that is used, and drops its own productions.
    pub(super) fn write_out(&mut self, nonterminal: Nonterminal) -> Result<(), LimitExceeded> {
        let (alternatives, mut work_list): (Vec<_>, Vec<_>) = self
            .productions
            .drain(..)
            .partition(|production| production.head == nonterminal);
        let mut budget = Budget::new(MOST_ADDED, "new productions");

        // The next production is at the end, so that the order is kept.
        work_list.reverse();
        while let Some(production) = work_list.pop() {
            let Some(at) = production
                .body
                .iter()
                .position(|&s| s == nonterminal.into())
            else {
                self.productions.push(production);
                continue;
            };
            for alternative in alternatives.iter().rev() {
                budget.spend(1)?;
                let mut written = production.clone();
                written
                    .body
                    .splice(at..=at, alternative.body.iter().copied());
                if written.precedence_name.is_none() {
                    written
                        .precedence_name
                        .clone_from(&alternative.precedence_name);
                }
                work_list.push(written);
            }
        }
        Ok(())
    }

    pub(super) fn into_grammar(self) -> Grammar {
        let original = self.original;
        let mut builder = Builder::new();

        // The symbols come first, in their old order.
        for terminal in original.terminals() {
            builder.terminal(original.name(terminal));
            if original.is_reserved(terminal) {
                builder.reserve(terminal);
            }
        }
        if !original.writes_its_end() {
            builder.set_end(original.name(original.end()));
        }
        for production in &self.productions {
            builder.nonterminal(original.name(production.head));
        }
        let start = builder.nonterminal(original.name(original.start()));
        builder.set_start(start);
        for (name, precedence) in &self.precedences {
            builder.set_precedence(name, *precedence);
        }

        for CopiedProduction {
            head,
            mut body,
            span,
            precedence_name,
        } in self.productions
        {
            for symbol in &mut body {
                if let Symbol::Nonterminal(old) = *symbol {
                    *symbol = builder.nonterminal(original.name(old)).into();
                }
            }
            let head = builder.nonterminal(original.name(head));
            let id = builder.production(head, body, span);
            if let Some(name) = precedence_name {
                let named = self
                    .precedences
                    .iter()
                    .find(|(declared, _)| *declared == name);
                builder.set_production_precedence(id, named.map(|&(_, precedence)| precedence));
            }
        }
        builder
            .build()
            .expect("the start symbol's productions are never dropped")
    }
}
