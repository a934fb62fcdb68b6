//! Where the nodes of a tree go.

use super::sizes::{LINE, MARGIN, Point, text_width};
use crate::labelled_tree::LabelledTree;

pub(super) const TREE_LEVEL: f64 = 48.0;

/// The centre of each node's label, and the size of the whole. Each subtree has a band of its own, as
/// wide as its children's bands or its own label, so nothing overlaps and the leaves read in order.
pub(crate) fn lay_out_tree(tree: &LabelledTree) -> (Vec<Point>, Point) {
    let count = tree.nodes().len();
    let of_children = |node, bands: &[f64]| {
        tree.children(node)
            .map(|child| bands[child.index()])
            .sum::<f64>()
    };
    let mut bands = vec![0.0; count];
    for node in tree.nodes().rev() {
        bands[node.index()] = of_children(node, &bands).max(text_width(tree.label(node)) + 16.0);
    }
    let mut lefts = vec![MARGIN; count];
    for node in tree.nodes() {
        let mut left =
            lefts[node.index()] + (bands[node.index()] - of_children(node, &bands)) / 2.0;
        for child in tree.children(node) {
            lefts[child.index()] = left;
            left += bands[child.index()];
        }
    }
    let mut centres = vec![(0.0, 0.0); count];
    for node in tree.nodes().rev() {
        let (left, band, half) = (
            lefts[node.index()],
            bands[node.index()],
            text_width(tree.label(node)) / 2.0,
        );
        let ends = tree.children(node).next().zip(tree.children(node).last());
        let over_children =
            ends.map(|(first, last)| (centres[first.index()].0 + centres[last.index()].0) / 2.0);
        let x = over_children
            .unwrap_or(left + band / 2.0)
            .clamp(left + half, left + band - half);
        centres[node.index()] = (
            x,
            MARGIN + LINE / 2.0 + tree.depth(node) as f64 * TREE_LEVEL,
        );
    }
    let bottom = centres.iter().map(|&(_, y)| y).fold(0.0, f64::max);
    (
        centres,
        (
            bands.first().unwrap_or(&0.0) + 2.0 * MARGIN,
            bottom + LINE / 2.0 + MARGIN,
        ),
    )
}
