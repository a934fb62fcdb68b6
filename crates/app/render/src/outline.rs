//! A tree as indented lines, whose total length stays linear however deep the tree is.
//!
//! Three things keep it narrow. A chain of only children shares a line. In a deep tree, a list that
//! the grammar builds by recursion is shown as the flat list that it is. And past [`MAX_INDENT`]
//! levels the indentation stops, and each line gives its level as a number.

use std::io;

use frontend_token::NodeId;

use crate::document::Runs;
use crate::labelled_tree::LabelledTree;
use crate::visible;

/// A tree no deeper than this is drawn exactly as it is.
const MAX_EXACT_DEPTH: usize = 12;
const MAX_INDENT: usize = 16;
const MAX_CHAIN: usize = 3;

pub(crate) fn outline(
    tree: &LabelledTree,
    runs: Runs,
    write_line: &mut dyn FnMut(&str) -> io::Result<()>,
) -> io::Result<()> {
    let flattens =
        runs == Runs::Flattened && tree.nodes().any(|node| tree.depth(node) > MAX_EXACT_DEPTH);
    let mut has_lists = false;
    // For each level above the node, whether more siblings are to come there.
    let mut continues: Vec<bool> = Vec::new();
    let mut pending: Vec<(NodeId, usize, bool)> = tree
        .root()
        .map(|root| (root, 0, false))
        .into_iter()
        .collect();
    while let Some((mut node, level, has_next)) = pending.pop() {
        continues.truncate(level);
        continues.push(has_next);
        let mut line = margin(&continues);
        let mut children: Vec<NodeId> = Vec::new();
        for link in 0..=MAX_CHAIN {
            line.push_str(&visible(tree.label(node)));
            children = tree.children(node).collect();
            if let Some(items) = flattens.then(|| list_items(tree, node)).flatten() {
                (children, has_lists) = (items, true);
                line.push_str(" …");
            }
            let ([only], true) = (&children[..], link < MAX_CHAIN) else {
                break;
            };
            line.push_str(" ── ");
            node = *only;
        }
        write_line(&line)?;
        pending.extend(
            children
                .iter()
                .rev()
                .enumerate()
                .map(|(from_end, &child)| (child, level + 1, from_end > 0)),
        );
    }
    if has_lists {
        write_line("")?;
        write_line(
            "A symbol marked … holds another of its own kind, and so on down. \
             Their children are listed together.",
        )?;
    }
    Ok(())
}

fn margin(continues: &[bool]) -> String {
    let level = continues.len() - 1;
    let Some((&has_next, above)) = continues[1..].split_last() else {
        return String::new();
    };
    let mut margin: String = above
        .iter()
        .take(MAX_INDENT)
        .map(|&more| if more { "│  " } else { "   " })
        .collect();
    if above.len() > MAX_INDENT {
        margin += &format!("[{level}] ");
    }
    margin + if has_next { "├─ " } else { "└─ " }
}

/// If `node` begins a run of three or more nodes with one label, each the first or each the last
/// child of the one before, all their other children in order.
fn list_items(tree: &LabelledTree, node: NodeId) -> Option<Vec<NodeId>> {
    // Only named symbols form lists. Flattening a run of operators would hide how they group.
    let is_link = |child: &NodeId| {
        tree.label(*child) == tree.label(node) && tree.label(node).starts_with(char::is_alphabetic)
    };
    let next = |&at: &NodeId, is_right: bool| {
        let (first, last) = (tree.children(at).next(), tree.children(at).last());
        let (wanted, other) = if is_right {
            (last, first)
        } else {
            (first, last)
        };
        wanted
            .filter(is_link)
            .filter(|_| other.is_none_or(|other| !is_link(&other)))
    };
    [true, false].into_iter().find_map(|is_right| {
        let mut run: Vec<NodeId> =
            std::iter::successors(Some(node), |at| next(at, is_right)).collect();
        if run.len() < 3 {
            return None;
        }
        let links: std::collections::HashSet<NodeId> = run.iter().copied().collect();
        if !is_right {
            run.reverse();
        }
        Some(
            run.into_iter()
                .flat_map(|at| tree.children(at))
                .filter(|child| !links.contains(child))
                .collect(),
        )
    })
}
