//! The closure of a set of items.
//!
//! Aho, Lam, Sethi and Ullman, *Compilers*, §4.6.2 and §4.7.2. A parser that is about to see a B is
//! also about to see the beginning of one of B's productions. So:
//!
//! 1. Begin with the given items, which are called the *kernel*.
//! 2. For each item `A → α • B β`, add `B → • γ` for every production of B.
//! 3. Do the same for the items that were added, until there are no new ones.
//! 4. In LR(1), the items of B get the lookaheads FIRST(β), and also those of A's item if β is nullable.
//!
//! For `S → C C` and `C → c C | d`:
//!
//! ```text
//! item         lookaheads
//! S' → • S     $            the kernel
//! S → • C C    $            nothing comes after S above, so it inherits $
//! C → • c C    c, d         FIRST of the second C
//! C → • d      c, d
//! ```

use std::collections::VecDeque;

use frontend_cfg::{Nonterminal, Symbol};
use frontend_sets::{Sets, TerminalSet};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::augmented::Augmented;
use crate::item::Items;

/// Steps 1 to 3: the kernel, and after it the items that it implies, with no lookaheads yet.
///
/// The kernel keeps its order and its lookaheads. No item comes twice, and none is of a useless
/// production, which `initial_items` leaves out.
pub(crate) fn closure(grammar: &Augmented, kernel: &Items) -> Items {
    let mut items = kernel.clone();
    let mut work_list: VecDeque<_> = kernel.iter().map(|&(item, _)| item).collect();
    let mut expanded: FxHashSet<Nonterminal> = FxHashSet::default();

    while let Some(item) = work_list.pop_front() {
        // Only an item with a nonterminal after its dot implies others.
        let Some(&Symbol::Nonterminal(next)) = grammar.rest(item).first() else {
            continue;
        };

        // All the items of a nonterminal are added together, and only once.
        let is_new = expanded.insert(next);
        if is_new {
            for added in grammar.initial_items(next) {
                items.push((added, TerminalSet::new()));
                work_list.push_back(added);
            }
        }
    }
    items
}

/// Step 4: gives lookaheads to the items that [`closure`] added after the first `kernel_size`.
pub(crate) fn spread_lookaheads(
    grammar: &Augmented,
    sets: &Sets,
    items: &mut Items,
    kernel_size: usize,
) {
    // All the items of one nonterminal get the same lookaheads, so there is one set for each.
    let mut lookaheads: FxHashMap<Nonterminal, TerminalSet> = FxHashMap::default();
    let mut work_list: Items = items[..kernel_size].to_vec();

    while let Some((item, own_lookaheads)) = work_list.pop() {
        // In `A → α • B β`, `next` is B and `after` is β.
        let rest = grammar.rest(item);
        let Some(&Symbol::Nonterminal(next)) = rest.first() else {
            continue;
        };
        let after = &rest[1..];

        // What can follow the nonterminal in this item?
        let mut followers = sets.first_of(after);
        if sets.are_nullable(after) {
            followers.insert_all(&own_lookaheads);
        }

        // If its set has grown, its own items have more to pass on.
        let known = lookaheads.entry(next).or_default();
        let grew = known.insert_all(&followers);
        if grew {
            for added in grammar.initial_items(next) {
                work_list.push((added, known.clone()));
            }
        }
    }

    // Each added item gets the set of its head.
    for (item, set) in &mut items[kernel_size..] {
        let id = item.production.expect("the closure never adds the goal");
        let head = grammar.original.production(id).head;
        *set = lookaheads[&head].clone();
    }
}
