//! The LR(0) automaton of a large grammar, with each different closure worked out once.
//!
//! In SQL, a name may be any of hundreds of keywords. So thousands of states each have hundreds of the
//! same items and the same moves, and `collection.rs` finds those again for each state. But what the
//! closure adds to a kernel depends only on the nonterminals after the kernel's dots.
//!
//! 1. Look up the *addition* for those nonterminals, and work it out if it is new.
//! 2. Find the state's own moves: those on the symbols after the kernel's dots.
//! 3. Copy the rest from the addition, finding any that no earlier state has needed.
//!
//! ```text
//! kernel             own move   addition                     its moves
//! E → E + • T        on T       T → • id    T → • ( E )      on id, on (
//! E → E - • T        on T       the same one
//! ```
//!
//! The states are those of `collection.rs`, in the same order.

use frontend_cfg::{Nonterminal, Symbol};
use frontend_sets::TerminalSet;
use frontend_token::LimitExceeded;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::augmented::Augmented;
use crate::closure::closure;
use crate::collection::Collection;
use crate::item::{Item, Items};
use crate::item_set::ItemSet;
use crate::state::{State, StateId};

/// With fewer productions than this, there is too little to share.
pub(crate) const WORTH_SHARING: usize = 500;

/// What the closure adds to a kernel.
struct Addition {
    item_count: usize,
    /// The items of ε productions.
    completed: Items,
    /// The other items, each with the symbol after its dot, and sorted by that.
    waiting: Vec<(Symbol, Item)>,
    /// Their moves that have been found, sorted.
    moves: Vec<(Symbol, StateId)>,
    /// The symbols of the other moves, in the order in which the closure came to them.
    not_found: Vec<Symbol>,
}

pub(crate) fn lr0_collection(
    grammar: &Augmented,
    max_states: usize,
) -> Result<Vec<State>, LimitExceeded> {
    let mut collection = Collection::new(grammar, None, max_states);
    collection.add_state(collection.start_kernel())?;
    let mut additions: FxHashMap<Vec<Nonterminal>, Addition> = FxHashMap::default();

    // The states from `number` onwards have no moves yet, and are the work list.
    let mut number = 0;
    while let Some(state) = collection.states.get(number) {
        let kernel = state.kernel.clone();

        // Step 1.
        let addition = additions
            .entry(awaited(grammar, &kernel))
            .or_insert_with(|| Addition::new(grammar, &kernel, &collection));
        collection
            .items_left
            .spend(kernel.len() + addition.item_count)?;
        collection.note_completed_items(StateId::new(number), &kernel);
        collection.note_completed_items(StateId::new(number), &addition.completed);

        // Step 2. The addition may have items that move on the same symbol.
        let mut own_moves = Vec::new();
        let kernel = ItemSet::new(grammar, kernel);
        for symbol in kernel.next_symbols() {
            let mut items = addition.waiting_for(symbol);
            items.extend_from_slice(kernel.waiting_for(symbol));
            own_moves.push((symbol, target_of(items, &mut collection)?));
        }

        // Step 3.
        own_moves.sort_unstable();
        addition.find_moves_except(&own_moves, &mut collection)?;
        collection.states[number].moves = merged(&addition.moves, &own_moves);
        number += 1;
    }
    Ok(collection.finish())
}

impl Addition {
    fn new(grammar: &Augmented, kernel: &Items, collection: &Collection<'_>) -> Addition {
        let added = closure(grammar, kernel).split_off(kernel.len());
        let item_count = added.len();

        // Sort the items by their next symbols. Their places in the closure are noted first.
        let mut completed = Items::new();
        let mut placed = Vec::new();
        for (place, (item, lookaheads)) in added.into_iter().enumerate() {
            match grammar.rest(item).first() {
                Some(&symbol) => placed.push((symbol, place, item)),
                None => completed.push((item, lookaheads)),
            }
        }
        placed.sort_by_key(|&(symbol, ..)| symbol);

        // Nearly every move leads to a state that is known already.
        let mut moves = Vec::new();
        let mut not_found = Vec::new();
        let mut target = Items::new();
        for group in placed.chunk_by(|one, other| one.0 == other.0) {
            let (symbol, first_place, _) = group[0];
            target.clear();
            target.extend(group.iter().map(|&(.., item)| (item, TerminalSet::new())));
            step_dots(&mut target);
            match collection.find(&target) {
                Some(known) => moves.push((symbol, known)),
                None => not_found.push((first_place, symbol)),
            }
        }
        not_found.sort_unstable();

        Addition {
            item_count,
            completed,
            waiting: placed
                .iter()
                .map(|&(symbol, _, item)| (symbol, item))
                .collect(),
            moves,
            not_found: not_found.into_iter().map(|(_, symbol)| symbol).collect(),
        }
    }

    /// The items that have `symbol` after their dots.
    fn waiting_for(&self, symbol: Symbol) -> Items {
        let first = self.waiting.partition_point(|other| other.0 < symbol);
        let group = self.waiting[first..]
            .iter()
            .take_while(|other| other.0 == symbol);
        group.map(|&(_, item)| (item, TerminalSet::new())).collect()
    }

    /// Finds the moves that are still missing, apart from those that a state's sorted `own_moves`
    /// replace. Following one of those could make a state that nothing leads to.
    fn find_moves_except(
        &mut self,
        own_moves: &[(Symbol, StateId)],
        collection: &mut Collection<'_>,
    ) -> Result<(), LimitExceeded> {
        let count_before = self.moves.len();
        for symbol in std::mem::take(&mut self.not_found) {
            if own_moves.binary_search_by_key(&symbol, |own| own.0).is_ok() {
                self.not_found.push(symbol);
            } else {
                let target = target_of(self.waiting_for(symbol), collection)?;
                self.moves.push((symbol, target));
            }
        }

        if self.moves.len() > count_before {
            self.moves.sort();
        }
        Ok(())
    }
}

/// The nonterminals after the dots of `kernel`. Their order decides the order of the closure.
fn awaited(grammar: &Augmented, kernel: &Items) -> Vec<Nonterminal> {
    let mut awaited: IndexSet<Nonterminal, FxBuildHasher> = IndexSet::default();
    for &(item, _) in kernel {
        if let Some(&Symbol::Nonterminal(next)) = grammar.rest(item).first() {
            awaited.insert(next);
        }
    }
    awaited.into_iter().collect()
}

/// The state that `items` move to, added if it is new.
fn target_of(mut items: Items, collection: &mut Collection<'_>) -> Result<StateId, LimitExceeded> {
    step_dots(&mut items);
    match collection.find(&items) {
        Some(known) => Ok(known),
        None => collection.add_state(items),
    }
}

/// Turns items that all wait for one symbol into the kernel of their GOTO on it.
fn step_dots(items: &mut Items) {
    for (item, _) in items.iter_mut() {
        *item = item.advanced();
    }
    items.sort_by_key(|&(item, _)| item);
}

/// Two sorted lists of moves as one. Where both have a symbol, the move in `own` is kept.
fn merged(mut shared: &[(Symbol, StateId)], own: &[(Symbol, StateId)]) -> Vec<(Symbol, StateId)> {
    let mut all = Vec::with_capacity(shared.len() + own.len());
    for &(symbol, target) in own {
        let before = shared.partition_point(|other| other.0 < symbol);
        let after = shared.partition_point(|other| other.0 <= symbol);
        all.extend_from_slice(&shared[..before]);
        all.push((symbol, target));
        shared = &shared[after..];
    }
    all.extend_from_slice(shared);
    all
}

#[cfg(test)]
mod tests {
    use frontend_cfg::Grammar;
    use frontend_testkit::{grammar, seeded};
    use proptest::prelude::*;

    use super::*;
    use crate::collection::canonical_collection;

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn sharing_changes_no_state(small in grammar(), max_states in 5..40_usize) {
            let grammar = Augmented::new(&Grammar::from_rules(small.rules()).unwrap());
            let textbook = canonical_collection(&grammar, None, max_states);
            prop_assert_eq!(lr0_collection(&grammar, max_states), textbook);
        }
    }
}
