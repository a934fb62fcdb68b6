//! What has been found out about the symbols of a grammar. `roles.rs` fills it in.

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use frontend_sets::Sets;

use crate::words::{self, Word};
use crate::{Hints, Text};

/// What a nonterminal is for, and so what it leaves on the stack of trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// It derives only separators, as `end → ; | ε` does. It leaves nothing.
    Silent,
    /// It is a choice of single words, as `addop → + | -` is. It leaves a leaf.
    Operator,
    /// It goes on from an operand, as `E' → + T E' | ε` does. It changes the tree on top.
    Tail,
    /// It repeats an item, as `L → L , x | x` does. It leaves a tree for each item. Nonterminals
    /// that repeat it by deriving each other have the same family number.
    List { family: usize },
    /// It is another name for a list, as `args → L | ε` is. It leaves the same trees.
    ListAlias,
    /// The user has asked that it make no node. It leaves the trees of its children.
    Dropped,
    /// Anything else. It leaves one tree at most.
    Plain,
}

pub(crate) struct Survey<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) sets: &'a Sets,
    pub(crate) hints: &'a Hints,
    words: Vec<Word>,
    pub(crate) roles: Vec<Role>,
    /// For each nonterminal, whether it may leave no tree at all.
    pub(crate) may_be_empty: Vec<bool>,
    /// For each nonterminal, a number that it shares with those that it ends in and that end in it.
    pub(crate) right_recursions: Vec<usize>,
}

impl<'a> Survey<'a> {
    /// A survey in which nothing is known of the nonterminals yet.
    pub(crate) fn new(grammar: &'a Grammar, sets: &'a Sets, hints: &'a Hints) -> Self {
        let count = grammar.nonterminals().len();
        Self {
            grammar,
            sets,
            hints,
            words: words::classify(grammar, hints),
            roles: vec![Role::Plain; count],
            may_be_empty: vec![false; count],
            right_recursions: (0..count).collect(),
        }
    }

    pub(crate) fn word(&self, terminal: Terminal) -> Word {
        self.words[terminal.index()]
    }

    pub(crate) fn role(&self, nonterminal: Nonterminal) -> Role {
        self.roles[nonterminal.index()]
    }

    /// What `symbol` is for, if it is a terminal.
    pub(crate) fn word_of(&self, symbol: Symbol) -> Option<Word> {
        Some(self.word(symbol.as_terminal()?))
    }

    /// What `symbol` is for, if it is a nonterminal.
    pub(crate) fn role_of(&self, symbol: Symbol) -> Option<Role> {
        Some(self.role(symbol.as_nonterminal()?))
    }

    /// The text of a terminal if that is fixed, and otherwise its name.
    pub(crate) fn text(&self, terminal: Terminal) -> &'a str {
        match &self.hints.texts[terminal.index()] {
            Text::Fixed(text) => text,
            Text::Signs | Text::Varied => self.grammar.name(terminal),
        }
    }

    pub(crate) fn is_separator(&self, symbol: Symbol) -> bool {
        self.word_of(symbol) == Some(Word::Separator) || self.role_of(symbol) == Some(Role::Silent)
    }

    /// Whether `symbol` may leave no tree and name no node.
    pub(crate) fn may_be_empty(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => self.word(terminal) == Word::Separator,
            Symbol::Nonterminal(nonterminal) => self.may_be_empty[nonterminal.index()],
        }
    }

    /// Whether `symbol` is a sign, or a choice of words of which one is a sign.
    pub(crate) fn may_be_a_sign(&self, symbol: Symbol) -> bool {
        let is_sign =
            |terminal: Terminal| matches!(self.word(terminal), Word::Sign | Word::AnySign);
        match symbol {
            Symbol::Terminal(terminal) => is_sign(terminal),
            Symbol::Nonterminal(class) => {
                self.role(class) == Role::Operator && self.sets.first(class).iter().any(is_sign)
            }
        }
    }

    /// Whether `symbol` is a sign, a keyword, or a choice of such words.
    pub(crate) fn may_be_an_operator(&self, symbol: Symbol) -> bool {
        let word = self.word_of(symbol);
        matches!(word, Some(Word::Sign | Word::AnySign | Word::Keyword))
            || self.role_of(symbol) == Some(Role::Operator)
    }

    /// The range of `symbols` that is left when the separators at both ends are taken off.
    pub(crate) fn core_range(&self, symbols: &[Symbol]) -> std::ops::Range<usize> {
        let (mut start, mut end) = (0, symbols.len());
        while start < end && self.is_separator(symbols[start]) {
            start += 1;
        }
        while start < end && self.is_separator(symbols[end - 1]) {
            end -= 1;
        }
        start..end
    }

    /// `symbols`, less the separators at both ends.
    pub(crate) fn core<'s>(&self, symbols: &'s [Symbol]) -> &'s [Symbol] {
        &symbols[self.core_range(symbols)]
    }

    /// Whether a production can be in a parse tree. One that holds yacc's `error` cannot.
    pub(crate) fn can_be_used(&self, id: ProductionId) -> bool {
        let body = &self.grammar.production(id).body;
        let mut terminals = body.iter().filter_map(|symbol| symbol.as_terminal());
        !terminals.any(|terminal| self.grammar.is_reserved(terminal))
    }

    /// The bodies of the productions of `head` that can be in a parse tree.
    pub(crate) fn bodies(&self, head: Nonterminal) -> Vec<&'a [Symbol]> {
        let mut bodies = Vec::new();
        for &id in self.grammar.alternatives(head) {
            if self.can_be_used(id) {
                bodies.push(&self.grammar.production(id).body[..]);
            }
        }
        bodies
    }

    /// Whether the user has asked for a node at `head`, or at one of its productions.
    pub(crate) fn is_wanted(&self, head: Nonterminal) -> bool {
        let is_named = |id: &ProductionId| self.hints.production_names.contains_key(id);
        self.hints.kept.contains(&head.into())
            || self.grammar.alternatives(head).iter().any(is_named)
    }

    /// Gives `role` to each nonterminal that was `found` to fit it, and has no other role yet.
    pub(crate) fn assign(&mut self, role: Role, found: &[bool]) {
        for (own_role, &fits) in self.roles.iter_mut().zip(found) {
            if fits && *own_role == Role::Plain {
                *own_role = role;
            }
        }
    }
}
