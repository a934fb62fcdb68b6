//! The grammar itself: its symbols, its productions, and indexes to find them by.

use std::borrow::Cow;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};

use crate::{Nonterminal, Precedence, Production, ProductionId, Symbol, Terminal};

/// A context-free grammar. Make one with a [`Builder`](crate::Builder) or [`Grammar::from_rules`].
///
/// It never changes, and clones share their storage, so each table keeps a grammar of its own.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(crate) declared: Arc<Declared>,
    pub(crate) start: Nonterminal,
    pub(crate) end: Terminal,
    pub(crate) writes_its_end: bool,
    /// For each nonterminal, the productions that it heads.
    pub(crate) alternatives: Arc<[Vec<ProductionId>]>,
    /// For each nonterminal, the productions whose bodies hold it, once for each time.
    pub(crate) uses: Arc<[Vec<ProductionId>]>,
}

/// The symbols and productions, as they were declared. The id of each is its place in its list.
#[derive(Clone, Debug, Default)]
pub(crate) struct Declared {
    pub(crate) terminals: IndexSet<String>,
    pub(crate) nonterminals: IndexSet<String>,
    pub(crate) productions: Vec<Production>,
    pub(crate) precedences: IndexMap<String, Precedence>,
    /// The terminals that no input can hold.
    pub(crate) reserved: Vec<Terminal>,
}

impl Grammar {
    /// The start symbol.
    pub fn start(&self) -> Nonterminal {
        self.start
    }

    /// The terminal that stands for the end of the input.
    pub fn end(&self) -> Terminal {
        self.end
    }

    /// Whether every production of the start symbol already ends in the end marker, as
    /// `program → stmts $$` does. If not, the marker is understood to follow the start symbol.
    pub fn writes_its_end(&self) -> bool {
        self.writes_its_end
    }

    /// Whether the start productions only wrap the rest: they write the end marker, and no body
    /// holds the start symbol. Such a grammar needs no extra production to parse bottom-up.
    pub fn is_augmented(&self) -> bool {
        self.writes_its_end && self.uses(self.start).is_empty()
    }

    /// The production `S' → S`, if the grammar comes with the one that books add before they build
    /// an LR automaton. It is known by its shape: the start symbol ends in a prime, is in no body,
    /// and has one production. Its body is one nonterminal, and perhaps the end marker after it.
    pub fn written_goal(&self) -> Option<ProductionId> {
        // The pattern `[goal]` fits only a list with exactly one member.
        let &[goal] = self.alternatives(self.start) else {
            return None;
        };
        let only_wraps = match self.production(goal).body[..] {
            [Symbol::Nonterminal(_)] => true,
            [Symbol::Nonterminal(_), Symbol::Terminal(last)] => last == self.end,
            _ => false,
        };
        let is_primed = self.name(self.start).ends_with('\'');
        let is_in_no_body = self.uses(self.start).is_empty();
        if only_wraps && is_primed && is_in_no_body {
            Some(goal)
        } else {
            None
        }
    }

    /// A terminal that is in no production, to stand for any token that the grammar does not know.
    /// Its index is the number of [`Grammar::terminals`], which do not include it.
    pub fn unknown(&self) -> Terminal {
        Terminal::new(self.declared.terminals.len())
    }

    /// Every terminal, the end marker included.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = Terminal> + use<> {
        // `use<>` above promises that the iterator does not go on borrowing the grammar.
        (0..self.declared.terminals.len()).map(Terminal::new)
    }

    /// Every nonterminal.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = Nonterminal> + use<> {
        (0..self.alternatives.len()).map(Nonterminal::new)
    }

    /// Every production's id, in the order written.
    pub fn production_ids(&self) -> impl ExactSizeIterator<Item = ProductionId> + use<> {
        (0..self.declared.productions.len()).map(ProductionId::new)
    }

    /// Every production, in the order written.
    pub fn productions(&self) -> impl ExactSizeIterator<Item = (ProductionId, &Production)> {
        self.production_ids().zip(&self.declared.productions)
    }

    /// One production.
    #[inline]
    pub fn production(&self, id: ProductionId) -> &Production {
        &self.declared.productions[id.index()]
    }

    /// The productions that `head` heads.
    pub fn alternatives(&self, head: Nonterminal) -> &[ProductionId] {
        &self.alternatives[head.index()]
    }

    /// The productions whose bodies hold `nonterminal`, once for each time that they do.
    pub fn uses(&self, nonterminal: Nonterminal) -> &[ProductionId] {
        &self.uses[nonterminal.index()]
    }

    /// The declared precedence of a terminal.
    pub fn precedence(&self, terminal: Terminal) -> Option<Precedence> {
        let name = self.declared.terminals.get_index(terminal.index())?;
        self.declared.precedences.get(name).copied()
    }

    /// Every name that has a precedence, in the order declared. Some are not terminals, but exist
    /// only for `%prec`.
    pub fn precedences(&self) -> impl Iterator<Item = (&str, Precedence)> {
        self.declared
            .precedences
            .iter()
            .map(|(name, &precedence)| (name.as_str(), precedence))
    }

    /// The name that the production needs after `%prec`, if its last terminal would give it
    /// another precedence than it has.
    pub fn precedence_name(&self, id: ProductionId) -> Option<&str> {
        let production = self.production(id);
        let own = production.precedence?;

        // No `%prec` is needed if the last terminal gives the same precedence.
        if let Some(last) = production.last_terminal()
            && self.precedence(last) == Some(own)
        {
            return None;
        }

        // Any name with this precedence will do, so take the first.
        for (name, precedence) in self.precedences() {
            if precedence == own {
                return Some(name);
            }
        }
        None
    }

    /// Whether the terminal is one that no input can hold, such as yacc's `error`.
    pub fn is_reserved(&self, terminal: Terminal) -> bool {
        terminal >= self.unknown() || self.declared.reserved.contains(&terminal)
    }

    /// The terminal called `name`.
    pub fn terminal(&self, name: &str) -> Option<Terminal> {
        self.declared
            .terminals
            .get_index_of(name)
            .map(Terminal::new)
    }

    /// The nonterminal called `name`.
    pub fn nonterminal(&self, name: &str) -> Option<Nonterminal> {
        self.declared
            .nonterminals
            .get_index_of(name)
            .map(Nonterminal::new)
    }

    /// The terminals named in `text`, between spaces.
    pub fn sentence(&self, text: &str) -> Vec<Terminal> {
        text.split_whitespace()
            .map(|name| self.terminal(name).unwrap_or(self.unknown()))
            .collect()
    }

    /// A symbol's name. That of [`Grammar::unknown`] is `?`.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Nonterminal(id) => &self.declared.nonterminals[id.index()],
            Symbol::Terminal(id) if id >= self.unknown() => "?",
            Symbol::Terminal(id) => &self.declared.terminals[id.index()],
        }
    }

    /// A symbol's name, in quotes or angle brackets if it could be taken for something else.
    ///
    /// A `Cow` is a string that is either borrowed or newly made, so a plain name is not copied.
    pub fn spell(&self, symbol: impl Into<Symbol>) -> Cow<'_, str> {
        let symbol = symbol.into();
        let name = self.name(symbol);
        let has_spaces = name.contains(char::is_whitespace);

        // A terminal may be named like a mark of the notation, or like a nonterminal.
        let is_doubtful = matches!(name, "ε" | "|" | "→" | "•") || self.nonterminal(name).is_some();
        match symbol {
            Symbol::Terminal(_) if has_spaces || is_doubtful => format!("{name:?}").into(),
            Symbol::Nonterminal(_) if has_spaces => format!("<{name}>").into(),
            _ => name.into(),
        }
    }

    /// Symbols with spaces between them, or `ε` if there are none.
    pub fn spell_all<S: Into<Symbol> + Copy>(&self, symbols: &[S]) -> String {
        let names: Vec<Cow<'_, str>> = symbols.iter().map(|&symbol| self.spell(symbol)).collect();
        if names.is_empty() {
            "ε".to_owned()
        } else {
            names.join(" ")
        }
    }

    /// A production as a book prints it: `A → b C`.
    pub fn show(&self, id: ProductionId) -> String {
        let Production { head, body, .. } = self.production(id);
        format!("{} → {}", self.spell(*head), self.spell_all(body))
    }
}
