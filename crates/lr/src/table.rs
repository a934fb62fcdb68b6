//! The ACTION and GOTO tables.
//!
//! They are not stored as a grid. A state's moves and its reductions' lookahead sets already say
//! everything, in a fraction of the space.

use std::collections::BTreeSet;
use std::fmt;

use frontend_cfg::{Grammar, ProductionId, Symbol, Terminal};
use frontend_sets::{Sets, TerminalSet};
use frontend_token::LimitExceeded;

use crate::closure::{close, spread_lookaheads};
use crate::collection::{State, collect_states};
use crate::item::Augmented;
use crate::{Item, StateId, lalr};

/// A way to decide when to reduce, weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    /// On every lookahead.
    Lr0,
    /// On those in the FOLLOW set of the production's head.
    Slr,
    /// On those that can follow the head in this state.
    Lalr,
    /// The same, with states split until each has just its own lookaheads.
    Lr1,
}

impl fmt::Display for Method {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Method::Lr0 => "LR(0)",
            Method::Slr => "SLR(1)",
            Method::Lalr => "LALR(1)",
            Method::Lr1 => "LR(1)",
        })
    }
}

/// An entry of the ACTION table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    /// Take the token, and go to a state.
    Shift(StateId),
    /// The input is a sentence.
    Accept,
    /// Replace the body of a production by its head.
    Reduce(ProductionId),
}

/// An LR parse table. It can be built for any grammar, to see the conflicts.
#[derive(Clone, Debug)]
pub struct Table {
    pub(crate) augmented: Augmented,
    method: Method,
    pub(crate) states: Vec<State>,
    /// The cells that `%nonassoc` has made errors.
    pub(crate) forbidden: BTreeSet<(StateId, Terminal)>,
}

/// An item as the listing of a state shows it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ListedItem {
    /// The item.
    pub item: Item,
    /// Whether it is in the kernel, and was not added by the closure.
    pub is_kernel: bool,
    /// Its lookaheads. In LR(1) every item has them. In SLR and LALR only completed ones do.
    pub lookaheads: TerminalSet,
}

impl Table {
    /// A limit on states. LALR(1) tables of real languages have a few thousand.
    pub const DEFAULT_MAX_STATES: usize = 100_000;

    /// Builds the table, taking no notice of precedence. See [`Table::with_precedence`].
    pub fn new(
        grammar: &Grammar,
        sets: &Sets,
        method: Method,
        max_states: usize,
    ) -> Result<Table, LimitExceeded> {
        let augmented = Augmented::new(grammar);
        let mut states = collect_states(
            &augmented,
            (method == Method::Lr1).then_some(sets),
            max_states,
        )?;
        let reductions = states.iter_mut().flat_map(|state| &mut state.reductions);
        match method {
            Method::Lr0 => {
                let every_terminal: TerminalSet = grammar.terminals().collect();
                reductions.for_each(|(_, lookaheads)| lookaheads.clone_from(&every_terminal));
            }
            Method::Slr => reductions.for_each(|(id, lookaheads)| {
                lookaheads.clone_from(sets.follow(grammar.production(*id).head));
            }),
            Method::Lalr => lalr::add_lookaheads(&augmented, sets, &mut states),
            Method::Lr1 => {}
        }
        Ok(Table {
            augmented,
            method,
            states,
            forbidden: BTreeSet::new(),
        })
    }

    /// How it was built.
    pub fn method(&self) -> Method {
        self.method
    }

    /// Every state, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    /// Where a shift or a goto on `symbol` leads from `state`.
    #[inline]
    pub fn next(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        self.states[state.index()].next(symbol)
    }

    /// All the shifts and gotos of `state`.
    pub fn moves(&self, state: StateId) -> &[(Symbol, StateId)] {
        &self.states[state.index()].moves
    }

    /// The terminals for which the row of `state` is not blank.
    pub fn lookaheads(&self, state: StateId) -> TerminalSet {
        let State {
            moves,
            reductions,
            goals,
            ..
        } = &self.states[state.index()];
        let shifted = moves.iter().filter_map(|(symbol, _)| symbol.as_terminal());
        let mut all: TerminalSet = shifted
            .chain(goals.first().map(|_| self.augmented.grammar.end()))
            .collect();
        reductions
            .iter()
            .for_each(|(_, lookaheads)| _ = all.insert_all(lookaheads));
        all
    }

    /// The actions in one cell, in yacc's order of preference: a shift, then the earliest production.
    #[inline]
    pub fn actions(&self, id: StateId, lookahead: Terminal) -> impl Iterator<Item = Action> {
        let state = &self.states[id.index()];
        let shift = state.next(lookahead.into()).map(Action::Shift);
        let goals = if lookahead == self.augmented.grammar.end() {
            &state.goals[..]
        } else {
            &[]
        };
        let reductions = state
            .reductions
            .iter()
            .filter(move |(_, set)| set.contains(lookahead));
        let all = shift
            .into_iter()
            .chain(goals.iter().map(|_| Action::Accept));
        all.chain(reductions.map(|&(production, _)| Action::Reduce(production)))
    }

    /// The items of `state`, the kernel first.
    pub fn items(&self, state: StateId, sets: &Sets) -> Vec<ListedItem> {
        let State {
            kernel, reductions, ..
        } = &self.states[state.index()];
        let mut items = close(&self.augmented, kernel);
        if self.method == Method::Lr1 {
            spread_lookaheads(&self.augmented, sets, &mut items, kernel.len());
        }
        let list = |(at, (item, mut lookaheads)): (usize, (Item, TerminalSet))| {
            if matches!(self.method, Method::Slr | Method::Lalr)
                && self.augmented.rest(item).is_empty()
            {
                let reduction = reductions
                    .iter()
                    .find(|&&(id, _)| Some(id) == item.production);
                lookaheads = reduction.map(|(_, set)| set.clone()).unwrap_or_default();
            }
            ListedItem {
                item,
                is_kernel: at < kernel.len(),
                lookaheads,
            }
        };
        items.into_iter().enumerate().map(list).collect()
    }

    /// The symbol that every move into `state` reads. The start state has none.
    pub fn entered_on(&self, state: StateId) -> Option<Symbol> {
        let &(item, _) = self.states[state.index()].kernel.first()?;
        self.augmented
            .rest(Item {
                dot: item.dot.checked_sub(1)?,
                ..item
            })
            .first()
            .copied()
    }
}
