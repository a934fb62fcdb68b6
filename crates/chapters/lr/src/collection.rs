//! The canonical collection of item sets: the states of an LR automaton.
//!
//! Knuth (1965); Aho, Lam, Sethi and Ullman, *Compilers*, §4.6.2 and §4.7.2, whose numbering of states
//! this follows. It is the subset construction again, with items in place of an NFA's states.
//!
//! 1. The start state is the closure of the goal item, `S' → • S`.
//! 2. Take a state off the work list. For each symbol X that stands after a dot in it, find GOTO(state,
//!    X): the closure of those items, with their dots stepped over X.
//! 3. If that set is new, it is a new state, and goes on the work list. Either way, add a move on X to it.
//!
//! For `E → E + id | id`:
//!
//! ```text
//! ┌─ 0 ───────────┐  E   ┌─ 1 ───────────┐  +   ┌─ 3 ───────────┐  id  ┌─ 4 ───────────┐
//! │ E' → • E      │ ───▶ │ E' → E •      │ ───▶ │ E → E + • id  │ ───▶ │ E → E + id •  │
//! │ E → • E + id  │      │ E → E • + id  │      └───────────────┘      └───────────────┘
//! │ E → • id      │      └───────────────┘
//! └───────────────┘
//!         │ id           ┌─ 2 ───────────┐
//!         └────────────▶ │ E → id •      │
//!                        └───────────────┘
//! ```
//!
//! A state is the closure of its kernel, so only kernels are compared and kept. LR(0) and LR(1) differ
//! only in whether items have lookaheads, which can multiply the states a thousandfold.

use std::collections::VecDeque;

use frontend_cfg::Symbol;
use frontend_sets::{Sets, TerminalSet};
use frontend_token::{Budget, LimitExceeded};
use rustc_hash::FxHashMap;

use crate::augmented::Augmented;
use crate::closure::{closure, spread_lookaheads};
use crate::item::Items;
use crate::item_set::ItemSet;
use crate::state::{DEFAULT_MAX_STATES, State, StateId};

/// A few states can be slow to build if they are huge, so the items of all the states together have a
/// limit too. It allows this many for each state.
const ITEMS_PER_STATE: usize = 100;

/// The LR(1) automaton if `sets` are given, and the LR(0) automaton if not.
///
/// State 0 is the start. Each state has its completed items noted, and its moves and reductions sorted.
pub(crate) fn canonical_collection(
    grammar: &Augmented,
    sets: Option<&Sets>,
    max_states: usize,
) -> Result<Vec<State>, LimitExceeded> {
    let mut collection = Collection::new(grammar, sets, max_states);
    let start = collection.add_state(collection.start_kernel())?;
    let mut work_list = VecDeque::from([start]);

    while let Some(state) = work_list.pop_front() {
        let items = collection.items_of(state)?;
        collection.note_completed_items(state, &items);

        let items = ItemSet::new(grammar, items);
        for symbol in items.next_symbols() {
            let kernel = goto(&items, symbol);

            // A kernel that has not been seen is a new state, whose own moves are still to do.
            let target = match collection.find(&kernel) {
                Some(known) => known,
                None => {
                    let new = collection.add_state(kernel)?;
                    work_list.push_back(new);
                    new
                }
            };
            collection.add_move(state, symbol, target);
        }
    }
    Ok(collection.finish())
}

/// The kernel of GOTO(I, X): the items of I that have X after their dots, with the dots stepped over it.
///
/// It is sorted by item, and each item keeps its lookaheads.
fn goto(items: &ItemSet, symbol: Symbol) -> Items {
    let mut kernel = Items::new();
    for (item, lookaheads) in items.waiting_for(symbol) {
        kernel.push((item.advanced(), lookaheads.clone()));
    }

    // A kernel is a set. Sorting it makes equal sets into equal lists.
    kernel.sort_by_key(|&(item, _)| item);
    kernel
}

/// The states that have been found so far, and the limits on them.
pub(crate) struct Collection<'a> {
    grammar: &'a Augmented,
    sets: Option<&'a Sets>,
    pub(crate) states: Vec<State>,
    by_kernel: FxHashMap<Items, StateId>,
    states_left: Budget,
    pub(crate) items_left: Budget,
}

impl<'a> Collection<'a> {
    pub(crate) fn new(grammar: &'a Augmented, sets: Option<&'a Sets>, max_states: usize) -> Self {
        // A low limit on states does not lower the limit on items.
        let most_items = max_states
            .max(DEFAULT_MAX_STATES)
            .saturating_mul(ITEMS_PER_STATE);
        Self {
            grammar,
            sets,
            states: Vec::new(),
            by_kernel: FxHashMap::default(),
            states_left: Budget::new(max_states, "LR states"),
            items_left: Budget::new(most_items, "LR items"),
        }
    }

    /// The goal items. In LR(1), their lookahead is the end marker.
    pub(crate) fn start_kernel(&self) -> Items {
        let mut lookaheads = TerminalSet::new();
        if self.sets.is_some() {
            lookaheads.insert(self.grammar.original.end());
        }

        let mut kernel = Items::new();
        for item in self.grammar.goal_items() {
            kernel.push((item, lookaheads.clone()));
        }
        kernel
    }

    pub(crate) fn find(&self, kernel: &Items) -> Option<StateId> {
        self.by_kernel.get(kernel).copied()
    }

    pub(crate) fn add_state(&mut self, kernel: Items) -> Result<StateId, LimitExceeded> {
        self.states_left.spend(1)?;
        let id = StateId::new(self.states.len());
        self.by_kernel.insert(kernel.clone(), id);
        self.states.push(State {
            kernel,
            ..State::default()
        });
        Ok(id)
    }

    /// All the items of a state: the closure of its kernel.
    fn items_of(&mut self, state: StateId) -> Result<Items, LimitExceeded> {
        let kernel = &self.states[state.index()].kernel;
        let mut items = closure(self.grammar, kernel);
        self.items_left.spend(items.len())?;
        if let Some(sets) = self.sets {
            spread_lookaheads(self.grammar, sets, &mut items, kernel.len());
        }
        Ok(items)
    }

    /// An item with its dot at the end calls for a reduction or, if it is a goal, for accepting.
    pub(crate) fn note_completed_items(&mut self, state: StateId, items: &Items) {
        let state = &mut self.states[state.index()];
        for (item, lookaheads) in items {
            if self.grammar.rest(*item).is_empty() {
                match self.grammar.production_unless_goal(*item) {
                    Some(production) => state.reductions.push((production, lookaheads.clone())),
                    None => state.goals.push(*item),
                }
            }
        }
    }

    fn add_move(&mut self, from: StateId, symbol: Symbol, to: StateId) {
        self.states[from.index()].moves.push((symbol, to));
    }

    /// The states, with their moves and reductions sorted so that they can be searched.
    pub(crate) fn finish(mut self) -> Vec<State> {
        for state in &mut self.states {
            state.moves.sort_unstable();
            state.reductions.sort_by_key(|&(production, _)| production);
        }
        self.states
    }
}
