//! Reading trees off a chart.
//!
//! Each entry has a link that says how it came about, so a completed entry is a node of a tree:
//!
//! 1. Write down its production.
//! 2. Follow the links back to where its dot was at the front. That meets its children from last to first.
//! 3. Do the same for each child that is a completed entry, from first to last.
//!
//! ```text
//! E → E + x •  ──▶  E → E + • x  ──▶  E → E • + x  ──▶  E → • E + x
//!              x                 +                  │
//!                                                   └─ the child E → x •
//! ```
//!
//! An entry's first link leads only to entries that were made before it, so following first links always
//! ends, even in a cyclic grammar. If any entry on the way has a second link, the sentence is ambiguous,
//! and taking that link once gives another tree.

use frontend_cfg::ParseTree;
use frontend_repair::move_budget;
use frontend_token::LimitExceeded;

use crate::chart::{Chart, EntryId};

/// Up to `most` different trees of a chart with these `roots`, of which there is at least one.
pub(crate) fn read_trees(
    chart: &Chart<'_>,
    roots: &[EntryId],
    most: usize,
) -> Result<Vec<ParseTree>, LimitExceeded> {
    // Each root has a tree of its own.
    let mut trees = Vec::new();
    for &root in roots.iter().take(most) {
        trees.push(read_tree(chart, root, None)?);
    }

    // Each second link under the first root gives one more. Take the first of them, then the next, and
    // so on. When there is no such link left to take, the first tree comes back again.
    let mut detour = 0;
    while trees.len() < most {
        let tree = read_tree(chart, roots[0], Some(detour))?;
        let has_run_out_of_second_links = tree == trees[0];
        if has_run_out_of_second_links {
            break;
        }
        trees.push(tree);
        detour += 1;
    }
    Ok(trees)
}

/// The tree under `root`, found by following first links.
///
/// A `detour` of `Some(n)` makes one exception. The walk passes n entries that have a second link, and
/// at the next such entry it follows the second link instead.
fn read_tree(
    chart: &Chart<'_>,
    root: EntryId,
    detour: Option<usize>,
) -> Result<ParseTree, LimitExceeded> {
    // A tree that is mostly ε can be exponentially larger than its chart.
    let mut budget = move_budget(chart.last_column());
    let mut productions = Vec::new();
    let mut second_links_met = 0;
    let mut work_list = vec![root];

    while let Some(completed) = work_list.pop() {
        budget.spend(1)?;
        let mut entry = chart.entry(completed);
        productions.push(entry.item.production);

        // The last child is pushed first, which leaves the first on top of the work list.
        while let Some(mut link) = entry.link {
            if let Some(second) = entry.other_link {
                if detour == Some(second_links_met) {
                    link = second;
                }
                second_links_met += 1;
            }
            if let Some(child) = link.child {
                work_list.push(child);
            }
            entry = chart.entry(link.earlier);
        }
    }
    Ok(ParseTree::from_preorder(productions))
}
