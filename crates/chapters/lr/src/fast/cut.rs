//! Where to cut a fragment in two.
//!
//! Long fragments are too many to make a table of. Short ones are often used up, which costs a second
//! look-up. So a fragment of some length is cut where something like a bracket opens, and a long one
//! anywhere.
//!
//! A cut must also be safe: a reduction may pop the whole of the upper part, but never more. The items
//! tell how far a reduction can reach. A state with `S → if ( • E ) S` has seen two symbols of that
//! body, so the upper part must hold that state and the one before it.
//!
//! ```text
//! states   0   {   stmts   if   (
//!          └──── lower ─┘  └ upper ┘
//! ```

use frontend_cfg::Symbol;

use crate::{Item, StateId, Table};

/// A fragment with no more states than this is never cut.
const SHORT: usize = 4;
/// One with more states than this is cut wherever that is safe.
const LONG: usize = 12;

/// The place among `states` where the upper part should begin. `None` if they are to stay together.
pub(super) fn place_to_cut(table: &Table, states: &[StateId]) -> Option<usize> {
    let top = states.len() - 1;
    let kernel = |place: usize| {
        let items = &table.states[states[place].index()].kernel;
        items.iter().map(|&(item, _)| item)
    };
    let opens = kernel(top).any(|item| opens_a_bracket(table, item));
    if states.len() <= SHORT || states.len() <= LONG && !opens {
        return None;
    }

    // Go down the stack, for as long as some item reaches further down.
    let mut cut = top;
    let mut place = top;
    while place >= cut {
        for item in kernel(place) {
            // Below the top, an item can go on only by a goto, once its state is uncovered again.
            let next = table.augmented.rest(item).first();
            if place == top || matches!(next, Some(Symbol::Nonterminal(_))) {
                cut = cut.min((place + 1).saturating_sub(item.dot));
            }
        }

        // A cut at the very bottom would leave no lower part.
        if cut == 0 {
            return None;
        }
        place -= 1;
    }
    Some(cut)
}

/// Whether the item is like `F → ( • E )`: a phrase comes next, and then a terminal that closes it.
fn opens_a_bracket(table: &Table, item: Item) -> bool {
    matches!(
        table.augmented.rest(item),
        [Symbol::Nonterminal(_), Symbol::Terminal(_), ..]
    )
}
