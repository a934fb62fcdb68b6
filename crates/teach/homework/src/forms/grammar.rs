//! The words that a grammar gives to a form.

use frontend_cfg::{Grammar, Nonterminal, Symbol};
use serde::Serialize;

use crate::paper::Symbols;

/// The productions by which a derivation or a tree grows.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
pub struct Productions {
    start: String,
    all: Vec<Production>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
struct Production {
    shown: String,
    head: String,
    /// It lacks the end marker, as forms and trees do.
    body: Vec<String>,
}

impl Productions {
    /// `spell` writes a symbol as the notation needs it.
    pub(crate) fn of(grammar: &Grammar, spell: impl Fn(Symbol) -> String) -> Self {
        let mut all = Vec::new();
        for id in grammar.production_ids() {
            let production = grammar.production(id);
            let body = production.body.iter().copied();
            all.push(Production {
                shown: grammar.show(id),
                head: spell(production.head.into()),
                body: Vec::from_iter(body.filter(|&it| it != grammar.end().into()).map(&spell)),
            });
        }
        Self {
            start: spell(grammar.start().into()),
            all,
        }
    }
}

impl Symbols {
    /// The terminals, with the end marker last.
    pub(crate) fn terminal_words(&self) -> Vec<String> {
        let terminals = self.terminals_in_order().into_iter();
        Vec::from_iter(terminals.map(|it| self.grammar.spell(it).into_owned()))
    }

    pub(crate) fn nonterminal_words(&self) -> Vec<String> {
        let nonterminals = self.grammar.nonterminals();
        Vec::from_iter(nonterminals.map(|it| self.grammar.spell(it).into_owned()))
    }

    /// The productions of `head`, each as it is written.
    pub(crate) fn words_of(&self, head: Nonterminal) -> Vec<String> {
        let ids = self.grammar.production_ids();
        let own = ids.filter(|&id| self.grammar.production(id).head == head);
        own.map(|id| self.grammar.show(id)).collect()
    }

    /// The number of each production after each of some `marks`, with the word that this stands for.
    pub(crate) fn numbers_after(&self, marks: &[&str], verb: &str) -> Vec<(String, String)> {
        let mut shorthands = Vec::new();
        for id in self.grammar.production_ids() {
            let (number, word) = (
                id.index() + self.first_number(),
                format!("{verb}{}", self.grammar.show(id)),
            );
            shorthands.extend(
                marks
                    .iter()
                    .map(|mark| (format!("{mark}{number}"), word.clone())),
            );
        }
        shorthands
    }

    /// All the productions, in a group for each nonterminal.
    pub(crate) fn production_words(&self) -> Vec<Vec<String>> {
        let heads = self.grammar.nonterminals();
        heads.map(|head| self.words_of(head)).collect()
    }
}
