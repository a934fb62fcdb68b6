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
    let tree = walk(chart, roots[0], false)?;
    let other = match roots.get(1) {
        Some(&other_root) => walk(chart, other_root, false)?,
        None => walk(chart, roots[0], true)?,
    };
    Ok(Parse { other_tree: (other != tree).then_some(other), tree })
}

/// The tree under `root`. If `may_turn`, it takes the first second link that it meets.
fn walk(chart: &Chart<'_>, root: EntryId, mut may_turn: bool) -> Result<ParseTree, LimitExceeded> {
    let mut budget = move_budget(chart.tokens_taken());
    let mut productions = Vec::new();
    let mut pending = vec![root];
    while let Some(finished) = pending.pop() {
        budget.spend(1)?;
        let mut entry = &chart.entries[finished.index()];
        productions.push(entry.item.production);
        // Links run from the last child to the first, which leaves the first on top of `pending`.
        while let Some(link) =
            entry.other_link.filter(|_| std::mem::take(&mut may_turn)).or(entry.link)
        {
            pending.extend(link.child);
            entry = &chart.entries[link.earlier.index()];
        }
    }
    Ok(ParseTree::from_preorder(productions))
}
