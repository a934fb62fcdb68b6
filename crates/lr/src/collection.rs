//! The canonical collection of item sets: the states of an LR automaton.
//!
//! Knuth (1965); Aho, Lam, Sethi and Ullman, *Compilers*, §4.6.2 and §4.7.2, whose numbering of
//! states this follows. It is the subset construction again: a state is a set of items, and moving
//! on a symbol steps the dot over it. LR(0) and LR(1) differ only in whether items have lookaheads,
//! which can multiply the states a thousandfold.

use frontend_cfg::{ProductionId, Symbol};
use frontend_sets::{Sets, TerminalSet};
use frontend_token::{Budget, LimitExceeded};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use crate::closure::{Items, close, spread_lookaheads};
use crate::item::Augmented;
use crate::{Item, StateId, Table};

/// A few states can be slow to build if they are huge, so their items are bounded too.
const ITEMS_PER_STATE: usize = 100;

#[derive(Clone, Debug, Default)]
pub(crate) struct State {
    pub(crate) kernel: Items,
    /// Shifts and gotos, sorted by symbol.
    pub(crate) moves: Vec<(Symbol, StateId)>,
    /// The completed productions in order, each with the lookaheads that call for it.
    pub(crate) reductions: Vec<(ProductionId, TerminalSet)>,
    /// The completed goal items. With one, the state accepts on the end marker.
    pub(crate) goals: Vec<Item>,
}

impl State {
    #[inline]
    pub(crate) fn next(&self, symbol: Symbol) -> Option<StateId> {
        let at = self
            .moves
            .binary_search_by_key(&symbol, |&(symbol, _)| symbol)
            .ok()?;
        Some(self.moves[at].1)
    }
}

/// The LR(1) automaton if `sets` are given, and the LR(0) automaton if not.
pub(crate) fn collect_states(
    grammar: &Augmented,
    sets: Option<&Sets>,
    max_states: usize,
) -> Result<Vec<State>, LimitExceeded> {
    let mut state_budget = Budget::new(max_states, "LR states");
    let most_items = max_states
        .max(Table::DEFAULT_MAX_STATES)
        .saturating_mul(ITEMS_PER_STATE);
    let mut item_budget = Budget::new(most_items, "LR items");
    let at_end: TerminalSet = sets.map(|_| grammar.grammar.end()).into_iter().collect();
    let start: Items = grammar
        .goal_items()
        .into_iter()
        .map(|item| (item, at_end.clone()))
        .collect();

    // A kernel's place in this set is its state. Those with no `State` yet are the work list.
    let mut kernels: IndexSet<Items, FxBuildHasher> = IndexSet::from_iter([start]);
    let mut states: Vec<State> = Vec::new();
    while let Some(kernel) = kernels.get_index(states.len()).cloned() {
        let mut items = close(grammar, &kernel);
        state_budget.spend(1)?;
        item_budget.spend(items.len())?;
        if let Some(sets) = sets {
            spread_lookaheads(grammar, sets, &mut items, kernel.len());
        }
        let mut state = State {
            kernel,
            ..State::default()
        };
        for (symbol, kernel) in advance_items(grammar, items, &mut state) {
            state
                .moves
                .push((symbol, StateId::new(kernels.insert_full(kernel).0)));
        }
        state.moves.sort_unstable();
        states.push(state);
    }
    Ok(states)
}

/// Steps the dot of each item over its next symbol, and gives the kernel that each symbol leads to.
/// Items whose dot is at the end become the reductions and goals of `state`.
fn advance_items(
    grammar: &Augmented,
    items: Items,
    state: &mut State,
) -> IndexMap<Symbol, Items, FxBuildHasher> {
    let mut kernels: IndexMap<Symbol, Items, FxBuildHasher> = IndexMap::default();
    for (item, lookaheads) in items {
        match (
            grammar.rest(item).first(),
            grammar.head(item).and(item.production),
        ) {
            (Some(&next), _) => kernels
                .entry(next)
                .or_default()
                .push((item.advanced(), lookaheads)),
            (None, Some(production)) => state.reductions.push((production, lookaheads)),
            (None, None) => state.goals.push(item),
        }
    }
    state.reductions.sort_by_key(|&(production, _)| production);
    kernels
        .values_mut()
        .for_each(|kernel| kernel.sort_by_key(|&(item, _)| item));
    kernels
}
