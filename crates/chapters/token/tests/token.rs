//! Positions, line ends, budgets and flat trees.

use std::time::{Duration, Instant};

use frontend_token::{Budget, Locator, NodeId, Position, Source, Tree};

/// Every sequence of depths, of up to six nodes, that is the preorder of a tree.
fn small_trees() -> Vec<Vec<usize>> {
    let mut trees = vec![vec![0]];
    let mut done = 0;
    while let Some(tree) = trees.get(done).filter(|tree| tree.len() < 6).cloned() {
        trees.extend((1..=tree[tree.len() - 1] + 1).map(|depth| [&tree[..], &[depth]].concat()));
        done += 1;
    }
    trees
}

fn children_by_search(depths: &[usize], node: usize) -> Vec<usize> {
    let below = (node + 1..depths.len()).take_while(|&later| depths[later] > depths[node]);
    below
        .filter(|&later| depths[later] == depths[node] + 1)
        .collect()
}

fn postorder(depths: &[usize], node: usize) -> Vec<(usize, usize)> {
    let children = children_by_search(depths, node);
    let below = children.iter().flat_map(|&child| postorder(depths, child));
    below.chain([(children.len(), node)]).collect()
}

/// Each node has its depth in `depths`, the right children, and its own number as its label.
fn assert_is_tree(tree: &Tree<usize>, depths: &[usize]) {
    let place = format!("in the tree whose depths in preorder are {depths:?}");
    let labels: Vec<usize> = tree.nodes().map(|node| *tree.label(node)).collect();
    assert!(
        labels.iter().copied().eq(0..depths.len()),
        "{place}, the nodes are stored in the order {labels:?}, which is not preorder"
    );

    for (node, &depth) in depths.iter().enumerate() {
        let id = NodeId::new(node);
        let found = tree.depth(id);
        assert!(found == depth, "{place}, node {node} has depth {found}");

        // `take` stops a walk that would never end.
        let children = tree.children(id).take(depths.len());
        let found: Vec<usize> = children.map(NodeId::index).collect();
        let expected = children_by_search(depths, node);
        assert!(
            found == expected,
            "{place}, node {node} has the children {found:?}, but should have {expected:?}"
        );
    }
}

/// One locator, asked for each offset in turn, gives the line and column beside it.
fn assert_locates(text: &str, cases: &[(usize, usize, usize)]) {
    let mut locator = Locator::new(text);
    for &(offset, line, column) in cases {
        let found = locator.locate(offset);
        assert!(
            found == Position { line, column },
            "offset {offset} of {text:?} is put at {}:{}, but is at {line}:{column}",
            found.line,
            found.column
        );
    }
}

#[test]
fn positions_count_characters_and_every_kind_of_line_end() {
    let text = "aé b\nc\r\nd\re";
    let cases = [(0, 1, 1), (4, 1, 4), (6, 2, 1), (9, 3, 1), (11, 4, 1)];
    assert_locates(text, &cases);
}

#[test]
fn positions_may_be_asked_for_in_any_order() {
    // These stay in one place, go backwards, and go past the end.
    let cases = [(4, 2, 2), (4, 2, 2), (1, 1, 2), (99, 2, 3), (99, 2, 3)];
    assert_locates("ab\ncd", &cases);
}

#[test]
fn positions_see_a_line_end_that_is_cut_in_two_or_comes_last() {
    assert_locates("a\r\nb", &[(1, 1, 2), (2, 1, 3), (3, 2, 1)]);
    assert_locates("\n\r\r", &[(1, 2, 1), (2, 3, 1), (3, 4, 1)]);
}

#[test]
fn positions_that_are_asked_for_in_order_read_the_text_once() {
    // This takes a few milliseconds, or many minutes if each call starts from the top.
    let text = "a".repeat(300_000);
    let (mut locator, began) = (Locator::new(&text), Instant::now());
    for offset in 0..text.len() {
        locator.locate(offset);
        assert!(
            began.elapsed() < Duration::from_secs(10),
            "`locate` is too slow; does it go on from where the last call stopped?"
        );
    }
}

#[test]
fn line_ends_become_plain_and_offsets_map_back() {
    // Each text, its plain form, and where each offset of that form used to be.
    let cases: [(&str, &str, &[usize]); 4] = [
        ("a\nb", "a\nb", &[0, 1, 2, 3]),
        ("é\r\né", "é\né", &[0, 1, 2, 4, 5, 6]),
        ("\r\r\n\n\r", "\n\n\n\n", &[0, 1, 3, 4, 5]),
        (
            "a\r\nb\rc\r\n\r\nd",
            "a\nb\nc\n\nd",
            &[0, 1, 3, 4, 5, 6, 8, 10, 11],
        ),
    ];
    for (text, plain, old_offsets) in cases {
        let source = Source::new("a", text).with_plain_line_ends();
        let found = source.text();
        assert!(
            found == plain,
            "{text:?} becomes {found:?}, but should become {plain:?}"
        );

        for (offset, &expected) in old_offsets.iter().enumerate() {
            let found = source.original_offset(offset);
            assert!(
                found == expected,
                "offset {offset} of {plain:?} is mapped to {found} in {text:?}, but was at {expected}"
            );
        }
    }
}

#[test]
fn a_budget_allows_exactly_its_limit() {
    let mut budget = Budget::new(3, "steps");
    assert_eq!([budget.spend(2), budget.spend(1)], [Ok(()), Ok(())]);
    assert_eq!(
        budget.spend(1).unwrap_err().to_string(),
        "more than the limit of 3 steps"
    );
}

#[test]
fn preorder_gives_each_node_its_children_and_depth() {
    for depths in small_trees() {
        let tree = Tree::from_preorder(depths.iter().copied().zip(0..));
        assert_is_tree(&tree, &depths);
    }
}

#[test]
fn preorder_of_no_nodes_has_no_root() {
    assert!(Tree::<usize>::from_preorder([]).root().is_none());
}

#[test]
fn postorder_gives_each_node_its_children_and_depth() {
    for depths in small_trees() {
        assert_is_tree(&Tree::from_postorder(postorder(&depths, 0)), &depths);
    }
}

#[test]
fn postorder_of_no_nodes_has_no_root() {
    assert!(Tree::<usize>::from_postorder([]).root().is_none());
}

#[test]
fn postorder_of_a_very_deep_tree_needs_no_recursion() {
    // A leaf, and above it a chain of nodes with one child each.
    let depth = 100_000;
    let chain = (0..=depth).map(|height| (height.min(1), height));
    let tree = Tree::from_postorder(chain);
    assert_eq!(tree.depth(NodeId::new(depth)), depth, "the leaf's depth");
}

#[test]
fn both_orders_give_the_same_array() {
    for depths in small_trees() {
        let expected = Tree::from_preorder(depths.iter().copied().zip(0..));
        assert_eq!(Tree::from_postorder(postorder(&depths, 0)), expected);
    }
}

#[test]
fn postorder_of_the_worked_example() {
    // The labels are the places of `1 2 * 3 +` in preorder.
    let tree = Tree::from_postorder([(0, 2), (0, 3), (2, 1), (0, 4), (2, 0)]);
    assert_is_tree(&tree, &[0, 1, 2, 2, 1]);
}

#[test]
fn positions_of_the_worked_example() {
    let cases = [(0, 1, 1), (2, 1, 2), (3, 2, 1), (4, 2, 2), (5, 2, 3)];
    assert_locates("é\nab", &cases);
}

#[test]
fn a_budget_that_has_refused_stays_empty() {
    let mut budget = Budget::new(3, "steps");
    assert!(budget.spend(4).is_err());
    assert!(budget.spend(1).is_err());
}
