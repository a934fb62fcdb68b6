//! Reading the one tree off the fast parser's chart, as `trees.rs` does with the textbook's.

use frontend_cfg::ParseTree;
use frontend_repair::move_budget;

use super::chart::{Chart, EntryId};
use super::dots::{Dots, Next};

/// The tree under the completed goal `root`, for `length` tokens. `None` if it is too large.
pub(super) fn read(
    chart: &mut Chart,
    dots: &Dots,
    root: EntryId,
    length: usize,
) -> Option<ParseTree> {
    // A tree that is mostly ε can be exponentially larger than its chart.
    let mut budget = move_budget(length);
    let mut productions = Vec::new();
    let mut work_list = vec![root];

    while let Some(mut entry) = work_list.pop() {
        budget.spend(1).ok()?;
        if let Next::EndOf(production) = dots.next(chart[entry].dot) {
            productions.push(production);
        }

        // The last child is pushed first, which leaves the first on top of the work list.
        while let Some(earlier) = chart[entry].earlier {
            if let Some(child) = chart[entry].child {
                work_list.push(fill_in_chain(chart, child, earlier));
            }
            entry = earlier;
        }
    }
    Some(ParseTree::from_preorder(productions))
}

/// Completing `child` advanced `last_waiter`, perhaps by a jump. This makes the entries that were
/// jumped over, and gives the true child.
fn fill_in_chain(chart: &mut Chart, mut child: EntryId, last_waiter: EntryId) -> EntryId {
    loop {
        let origin = chart[chart[child].origin];
        match origin.first_waiter {
            Some(waiter) if origin.end_of_chain.is_some() && waiter != last_waiter => {
                child = chart.advance(waiter, Some(child));
            }
            _ => return child,
        }
    }
}
