//! The closure of a set of items.
//!
//! Aho, Lam, Sethi and Ullman, *Compilers*, §4.6.2 and §4.7.2. A parser that is about to see a B is
//! also about to see the beginning of each production of B, so those items belong to the state too.
//! The items that were there before are its *kernel*.

use frontend_cfg::{Nonterminal, Symbol};
use frontend_sets::{Sets, TerminalSet};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Item;
use crate::item::Augmented;

/// Items, each with its lookaheads. In an LR(0) automaton those are all empty.
pub(crate) type Items = Vec<(Item, TerminalSet)>;

/// The kernel, and after it the items that it implies, with no lookaheads yet.
pub(crate) fn close(grammar: &Augmented, kernel: &Items) -> Items {
    let mut items = kernel.clone();
    let mut expanded: FxHashSet<Nonterminal> = FxHashSet::default();
    let mut done = 0;
    while let Some(&(item, _)) = items.get(done) {
        if let Some(&Symbol::Nonterminal(next)) = grammar.rest(item).first()
            && expanded.insert(next)
        {
            items.extend(
                grammar
                    .fresh_items(next)
                    .map(|item| (item, TerminalSet::new())),
            );
        }
        done += 1;
    }
    items
}

/// Gives LR(1) lookaheads to the items that [`close`] added after the first `kernel_size`.
///
/// From `A → α • B β` with lookaheads L, the items of B get FIRST(β), and L too if β is nullable.
/// All the items of one B get the same, so there is one set for each nonterminal.
pub(crate) fn spread_lookaheads(
    grammar: &Augmented,
    sets: &Sets,
    items: &mut Items,
    kernel_size: usize,
) {
    let mut lookaheads: FxHashMap<Nonterminal, TerminalSet> = FxHashMap::default();
    let mut pending: Items = items[..kernel_size].to_vec();
    while let Some((item, inherited)) = pending.pop() {
        let Some((&Symbol::Nonterminal(next), after)) = grammar.rest(item).split_first() else {
            continue;
        };
        let mut passed_on = sets.first_of(after);
        if sets.are_nullable(after) {
            passed_on.insert_all(&inherited);
        }
        let known = lookaheads.entry(next).or_default();
        if known.insert_all(&passed_on) {
            pending.extend(grammar.fresh_items(next).map(|item| (item, known.clone())));
        }
    }
    for (item, set) in &mut items[kernel_size..] {
        *set = grammar
            .head(*item)
            .and_then(|head| lookaheads.get(&head))
            .cloned()
            .unwrap_or_default();
    }
}
