//! Putting a grammar together, one symbol and production at a time.

use frontend_token::Span;
use indexmap::{IndexMap, IndexSet};
use thiserror::Error;

use crate::{Grammar, Nonterminal, Precedence, Production, ProductionId, Symbol, Terminal};

/// The usual names of the end marker, in order of preference.
const END_MARKERS: [&str; 3] = ["$", "$$", "EOF"];

/// A [`Grammar`] under construction. Symbols are numbered in the order that they are first named.
#[derive(Clone, Debug, Default)]
pub struct Builder {
    pub(crate) terminals: IndexMap<String, TerminalFacts>,
    pub(crate) nonterminals: IndexSet<String>,
    pub(crate) productions: Vec<Production>,
    pub(crate) precedences: IndexMap<String, Precedence>,
    own_precedences: IndexMap<ProductionId, Option<Precedence>>,
    start: Option<Nonterminal>,
    end: Option<String>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct TerminalFacts {
    pub(crate) is_reserved: bool,
}

/// A grammar needs at least one production.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[error("the grammar has no productions")]
pub struct EmptyGrammar;

impl Builder {
    /// No symbols and no productions.
    pub fn new() -> Self {
        Self::default()
    }

    /// The terminal called `name`, added if it is new.
    pub fn terminal(&mut self, name: &str) -> Terminal {
        let known = self.terminals.get_index_of(name);
        Terminal::new(
            known.unwrap_or_else(|| self.terminals.insert_full(name.into(), <_>::default()).0),
        )
    }

    /// The nonterminal called `name`, added if it is new.
    pub fn nonterminal(&mut self, name: &str) -> Nonterminal {
        let known = self.find_nonterminal(name);
        known.unwrap_or_else(|| Nonterminal::new(self.nonterminals.insert_full(name.into()).0))
    }

    /// The nonterminal called `name`, if it has been added.
    pub fn find_nonterminal(&self, name: &str) -> Option<Nonterminal> {
        self.nonterminals.get_index_of(name).map(Nonterminal::new)
    }

    /// The nonterminal called `name` if there is one, and otherwise the terminal.
    pub fn symbol(&mut self, name: &str) -> Symbol {
        self.find_nonterminal(name)
            .map_or_else(|| self.terminal(name).into(), Symbol::from)
    }

    /// Adds a production.
    pub fn production(&mut self, head: Nonterminal, body: Vec<Symbol>, span: Span) -> ProductionId {
        self.productions.push(Production {
            head,
            body,
            span,
            precedence: None,
        });
        ProductionId::new(self.productions.len() - 1)
    }

    /// Makes `start` the start symbol, in place of the first nonterminal.
    pub fn set_start(&mut self, start: Nonterminal) {
        self.start = Some(start);
    }

    /// Names the end marker, which then follows the start symbol whatever the productions say.
    pub fn set_end(&mut self, name: &str) {
        self.end = Some(name.to_owned());
    }

    /// Declares a terminal's precedence.
    pub fn set_precedence(&mut self, terminal: Terminal, precedence: Precedence) {
        let (name, _) = self
            .terminals
            .get_index(terminal.index())
            .expect("it was added here");
        self.precedences.insert(name.clone(), precedence);
    }

    /// Declares the precedence of a name, which may be a terminal's or may exist only for `%prec`.
    pub fn set_precedence_of_name(&mut self, name: &str, precedence: Precedence) {
        self.precedences.insert(name.to_owned(), precedence);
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
        self.terminals[terminal.index()].is_reserved = true;
    }

    /// Finishes the grammar.
    pub fn build(mut self) -> Result<Grammar, EmptyGrammar> {
        if self.productions.is_empty() {
            return Err(EmptyGrammar);
        }
        let mut alternatives = vec![Vec::new(); self.nonterminals.len()];
        let mut uses = alternatives.clone();
        for (index, production) in self.productions.iter_mut().enumerate() {
            let id = ProductionId::new(index);
            alternatives[production.head.index()].push(id);
            production
                .nonterminals()
                .for_each(|used| uses[used.index()].push(id));
            let last = production
                .last_terminal()
                .and_then(|t| self.terminals.get_index(t.index()));
            let inherited = last.and_then(|(name, _)| self.precedences.get(name).copied());
            production.precedence = self.own_precedences.get(&id).copied().unwrap_or(inherited);
        }
        let start = self.start.unwrap_or(Nonterminal::new(0));
        let written_end = self
            .written_end(&alternatives[start.index()])
            .filter(|_| self.end.is_none());
        let end = written_end.unwrap_or_else(|| self.add_end());
        Ok(Grammar {
            declared: self.into(),
            start,
            end,
            writes_its_end: written_end.is_some(),
            alternatives: alternatives.into(),
            uses: uses.into(),
        })
    }

    /// The end marker that all the start productions end in, if they do.
    fn written_end(&self, starts: &[ProductionId]) -> Option<Terminal> {
        let last = |id: &ProductionId| self.productions[id.index()].body.last()?.as_terminal();
        let end = last(starts.first()?)?;
        let (name, _) = self.terminals.get_index(end.index())?;
        let is_shared = starts.iter().all(|id| last(id) == Some(end));
        (is_shared && END_MARKERS.contains(&name.as_str())).then_some(end)
    }

    fn add_end(&mut self) -> Terminal {
        let candidates = END_MARKERS
            .map(String::from)
            .into_iter()
            .chain((3..).map(|n| "$".repeat(n)));
        let mut unused = candidates.filter(|name| !self.terminals.contains_key(name));
        let name = self
            .end
            .clone()
            .or_else(|| unused.next())
            .unwrap_or_default();
        self.terminal(&name)
    }
}
