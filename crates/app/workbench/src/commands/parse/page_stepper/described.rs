//! The stack entries and the moves of each kind of parser, in words.

use frontend_cfg::{Grammar, ProductionId, Symbol, Terminal};
use frontend_lr::StateId;
use frontend_render::visible;
use frontend_repair::{Machine, Move};
use frontend_sets::Sets;

use super::data::Entry;
use super::offers;
use crate::commands::table::grids::{ll1_cell, lr_cell};
use crate::commands::table::text::ll1_lookaheads;
use crate::engines::{Forking, Stack};
use crate::output::places::Tagging;
use crate::wording::end_last;

/// What differs between a top-down and a bottom-up parser.
pub(super) trait Described: Forking {
    fn describe(&self, entry: Self::Entry, sets: &Sets) -> Entry;

    /// A move in the words of a trace.
    fn words(&self, top: Option<Self::Entry>, chosen: Move, lookahead: Terminal) -> String;

    /// The production that is the root of the tree, if accepting takes the place of reducing by it.
    fn goal(&self, top: Option<Self::Entry>, sets: &Sets) -> Option<ProductionId>;
}

impl Described for frontend_ll1::Table {
    fn describe(&self, symbol: Symbol, sets: &Sets) -> Entry {
        let grammar = self.grammar();
        let mut row = Vec::new();
        if let Symbol::Nonterminal(head) = symbol {
            for terminal in end_last(grammar, ll1_lookaheads(grammar, sets, head)) {
                let cell = ll1_cell(grammar, self, head, terminal, Tagging::Off);
                row.push((spell(grammar, terminal), cell.into_text()));
            }
        }
        Entry {
            symbol: Some(spell(grammar, symbol)),
            state: None,
            row,
            items: Vec::new(),
            offers: offers::top_down(grammar, sets, symbol),
        }
    }

    fn words(&self, top: Option<Symbol>, chosen: Move, lookahead: Terminal) -> String {
        Stack::Symbols(top.as_slice()).action(self.grammar(), chosen, lookahead)
    }

    fn goal(&self, _top: Option<Symbol>, _sets: &Sets) -> Option<ProductionId> {
        None
    }
}

impl Described for frontend_lr::Table {
    fn describe(&self, state: StateId, sets: &Sets) -> Entry {
        let grammar = self.grammar();
        let mut row = Vec::new();
        for terminal in end_last(grammar, self.lookaheads(state).iter()) {
            let text = lr_cell(grammar, self, state, terminal.into(), Tagging::Off).into_text();
            row.push((spell(grammar, terminal), text));
        }
        let mut items = Vec::new();
        for listed in self.items(state, sets).iter().filter(|it| it.is_kernel) {
            items.push(visible(&listed.item.show(grammar)).into_owned());
        }
        Entry {
            symbol: self.entered_on(state).map(|symbol| spell(grammar, symbol)),
            state: Some(state.index()),
            row,
            items,
            offers: offers::bottom_up(self, sets, state),
        }
    }

    fn words(&self, top: Option<StateId>, chosen: Move, lookahead: Terminal) -> String {
        Stack::States(self, top.as_slice()).action(self.grammar(), chosen, lookahead)
    }

    fn goal(&self, top: Option<StateId>, sets: &Sets) -> Option<ProductionId> {
        // The goal's item has nothing but the end marker left. A goal that was added has no production.
        let grammar = self.grammar();
        if !grammar.is_augmented() && grammar.written_goal().is_none() {
            return None;
        }
        for listed in self.items(top?, sets) {
            let Some(id) = listed.item.production else {
                continue;
            };
            let next = listed.item.next_symbol(grammar);
            if grammar.production(id).head == grammar.start()
                && next.is_none_or(|symbol| symbol == grammar.end().into())
            {
                return Some(id);
            }
        }
        None
    }
}

pub(super) fn spell(grammar: &Grammar, symbol: impl Into<Symbol>) -> String {
    visible(&grammar.spell(symbol)).into_owned()
}
