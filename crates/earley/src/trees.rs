//! Reading trees off a chart.
//!
//! An entry's first link leads only to entries made before it, so following first links always
//! ends, even in a cyclic grammar. If any entry on the way has a second link, the sentence is
//! ambiguous, and taking that link once gives a second tree.

use frontend_cfg::ParseTree;
use frontend_repair::move_budget;
use frontend_token::LimitExceeded;

use crate::Parse;
use crate::chart::{Chart, EntryId};

/// The trees of a chart with these `roots`, of which there is at least one.
pub(crate) fn read(chart: &Chart<'_>, roots: &[EntryId]) -> Result<Parse, LimitExceeded> {
    let mut trees = read_several(chart, roots, 2)?.into_iter();
    Ok(Parse {
        tree: trees.next().expect("the first root has a tree"),
        other_tree: trees.next(),
    })
}

/// Up to `most` different trees: one for each root, and then the first with one link changed.
pub(crate) fn read_several(
    chart: &Chart<'_>,
    roots: &[EntryId],
    most: usize,
) -> Result<Vec<ParseTree>, LimitExceeded> {
    let mut trees = Vec::new();
    for &root in roots.iter().take(most) {
        trees.push(walk(chart, root, None)?);
    }
    for turn in 0..most - trees.len() {
        let tree = walk(chart, roots[0], Some(turn))?;
        if tree == trees[0] {
            break;
        }
        trees.push(tree);
    }
    Ok(trees)
}

/// The tree under `root`. Of the second links that it meets, it takes the one numbered `turn`.
fn walk(chart: &Chart<'_>, root: EntryId, turn: Option<usize>) -> Result<ParseTree, LimitExceeded> {
    let mut second_links_met = 0;
    let mut budget = move_budget(chart.tokens_taken());
    let mut productions = Vec::new();
    let mut pending = vec![root];
    while let Some(finished) = pending.pop() {
        budget.spend(1)?;
        let mut entry = &chart.entries[finished.index()];
        productions.push(entry.item.production);
        // Links run from the last child to the first, which leaves the first on top of `pending`.
        while let Some(mut link) = entry.link {
            if let Some(second) = entry.other_link {
                if turn == Some(second_links_met) {
                    link = second;
                }
                second_links_met += 1;
            }
            pending.extend(link.child);
            entry = &chart.entries[link.earlier.index()];
        }
    }
    Ok(ParseTree::from_preorder(productions))
}
