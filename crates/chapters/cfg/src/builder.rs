//! Putting a grammar together, one symbol and production at a time.

use std::collections::HashMap;

use frontend_token::Span;
use indexmap::IndexSet;
use thiserror::Error;

use crate::grammar::Declared;
use crate::{Grammar, Nonterminal, Precedence, Production, ProductionId, Symbol, Terminal};

/// The usual names of the end marker, in order of preference.
const END_MARKERS: [&str; 3] = ["$", "$$", "EOF"];

/// A [`Grammar`] under construction. Symbols are numbered in the order that they are first named.
#[derive(Clone, Debug, Default)]
pub struct Builder {
    declared: Declared,
    /// The productions that have a `%prec`.
    own_precedences: HashMap<ProductionId, Option<Precedence>>,
    start: Option<Nonterminal>,
    end: Option<String>,
}

/// A grammar needs at least one production.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[error("the grammar has no productions")]
pub struct EmptyGrammar;

impl Grammar {
    /// A grammar from heads and bodies, with spaces between a body's symbols. Names that head a
    /// production are the nonterminals, and the first is the start.
    pub fn from_rules<S: AsRef<str>>(
        rules: impl IntoIterator<Item = (S, S)>,
    ) -> Result<Grammar, EmptyGrammar> {
        Builder::from_rules(rules).build()
    }
}

impl Builder {
    /// No symbols and no productions.
    pub fn new() -> Self {
        Self::default()
    }

    /// The productions of [`Grammar::from_rules`], to which precedence and more can still be added.
    pub fn from_rules<S: AsRef<str>>(rules: impl IntoIterator<Item = (S, S)>) -> Self {
        // All the heads must be known before a body's names can be told apart.
        let mut builder = Builder::new();
        let mut numbered = Vec::new();
        for (head, body) in rules {
            numbered.push((builder.nonterminal(head.as_ref()), body));
        }

        for (head, text) in numbered {
            let mut body = Vec::new();
            for name in text.as_ref().split_whitespace() {
                body.push(builder.symbol(name));
            }
            builder.production(head, body, Span::default());
        }
        builder
    }

    /// The terminal called `name`, added if it is new.
    pub fn terminal(&mut self, name: &str) -> Terminal {
        Terminal::new(place_of(name, &mut self.declared.terminals))
    }

    /// The nonterminal called `name`, added if it is new.
    pub fn nonterminal(&mut self, name: &str) -> Nonterminal {
        Nonterminal::new(place_of(name, &mut self.declared.nonterminals))
    }

    /// The nonterminal called `name`, if it has been added.
    pub fn find_nonterminal(&self, name: &str) -> Option<Nonterminal> {
        self.declared
            .nonterminals
            .get_index_of(name)
            .map(Nonterminal::new)
    }

    /// The nonterminal called `name` if there is one, and otherwise the terminal.
    pub fn symbol(&mut self, name: &str) -> Symbol {
        match self.find_nonterminal(name) {
            Some(nonterminal) => Symbol::Nonterminal(nonterminal),
            None => Symbol::Terminal(self.terminal(name)),
        }
    }

    /// Adds a production.
    pub fn production(&mut self, head: Nonterminal, body: Vec<Symbol>, span: Span) -> ProductionId {
        let id = ProductionId::new(self.declared.productions.len());
        self.declared.productions.push(Production {
            head,
            body,
            span,
            precedence: None,
        });
        id
    }

    /// Makes `start` the start symbol, in place of the first nonterminal.
    pub fn set_start(&mut self, start: Nonterminal) {
        self.start = Some(start);
    }

    /// Names the end marker, which then follows the start symbol whatever the productions say.
    pub fn set_end(&mut self, name: &str) {
        self.end = Some(name.to_owned());
    }

    /// Declares the precedence of a name, which may be a terminal's or may exist only for `%prec`.
    pub fn set_precedence(&mut self, name: &str, precedence: Precedence) {
        self.declared
            .precedences
            .insert(name.to_owned(), precedence);
    }

    /// Gives a production a precedence, or none, in place of its last terminal's.
    pub fn set_production_precedence(
        &mut self,
        production: ProductionId,
        precedence: Option<Precedence>,
    ) {
        self.own_precedences.insert(production, precedence);
    }

    /// Declares that no input can hold `terminal`.
    pub fn reserve(&mut self, terminal: Terminal) {
        if !self.declared.reserved.contains(&terminal) {
            self.declared.reserved.push(terminal);
        }
    }

    /// Finishes the grammar.
    pub fn build(mut self) -> Result<Grammar, EmptyGrammar> {
        if self.declared.productions.is_empty() {
            return Err(EmptyGrammar);
        }
        self.give_productions_precedence();

        // Index the productions by their heads, and by the nonterminals of their bodies.
        let count = self.declared.nonterminals.len();
        let mut alternatives = vec![Vec::new(); count];
        let mut uses = vec![Vec::new(); count];
        for (index, production) in self.declared.productions.iter().enumerate() {
            let id = ProductionId::new(index);
            alternatives[production.head.index()].push(id);
            for used in production.nonterminals() {
                uses[used.index()].push(id);
            }
        }

        // The end marker is the one that `set_end` named, or else the one that the start productions
        // write, or else a new one.
        let start = self.start.unwrap_or(Nonterminal::new(0));
        let (end, writes_its_end) = if let Some(name) = self.end.take() {
            (self.terminal(&name), false)
        } else if let Some(written) = self.written_end(&alternatives[start.index()]) {
            (written, true)
        } else {
            (self.terminal(&self.unused_end_marker()), false)
        };

        Ok(Grammar {
            declared: self.declared.into(),
            start,
            end,
            writes_its_end,
            alternatives: alternatives.into(),
            uses: uses.into(),
        })
    }

    /// As in yacc, a production has the precedence of its `%prec`, or else of its last terminal.
    fn give_productions_precedence(&mut self) {
        let Declared {
            terminals,
            productions,
            precedences,
            ..
        } = &mut self.declared;
        for (index, production) in productions.iter_mut().enumerate() {
            if let Some(&own) = self.own_precedences.get(&ProductionId::new(index)) {
                production.precedence = own;
            } else if let Some(last) = production.last_terminal() {
                production.precedence = precedences.get(&terminals[last.index()]).copied();
            }
        }
    }

    /// The end marker that all the start productions end in, if they do.
    fn written_end(&self, start_productions: &[ProductionId]) -> Option<Terminal> {
        let last_symbol =
            |id: &ProductionId| self.declared.productions[id.index()].body.last().copied();

        // The only candidate is the terminal that the first of them ends in.
        let first = start_productions.first()?;
        let Some(Symbol::Terminal(end)) = last_symbol(first) else {
            return None;
        };

        // The others must end in it too, and it must have one of the usual names.
        let is_shared = start_productions
            .iter()
            .all(|id| last_symbol(id) == Some(end.into()));
        let is_marker = END_MARKERS.contains(&self.declared.terminals[end.index()].as_str());
        if is_shared && is_marker {
            Some(end)
        } else {
            None
        }
    }

    /// A name for the end marker that no terminal has.
    fn unused_end_marker(&self) -> String {
        for name in END_MARKERS {
            if !self.declared.terminals.contains(name) {
                return name.to_owned();
            }
        }
        let mut name = String::from("$$$");
        while self.declared.terminals.contains(&name) {
            name.push('$');
        }
        name
    }
}

/// The place of `name` in `names`, to which it is added if it is new.
fn place_of(name: &str, names: &mut IndexSet<String>) -> usize {
    if let Some(place) = names.get_index_of(name) {
        return place;
    }
    names.insert(name.to_owned());
    names.len() - 1
}
