//! Positions, line ends, budgets and flat trees.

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

#[test]
fn positions_count_characters_and_every_kind_of_line_end() {
    let text = "aé b\nc\r\nd\re";
    let mut locator = Locator::new(text);
    // The last two go backwards and past the end.
    for (offset, line, column) in [
        (0, 1, 1),
        (4, 1, 4),
        (6, 2, 1),
        (9, 3, 1),
        (11, 4, 1),
        (3, 1, 3),
        (99, 4, 2),
    ] {
        assert_eq!(
            locator.locate(offset),
            Position { line, column },
            "offset {offset} of {text:?}"
        );
    }
}

#[test]
fn line_ends_become_plain_and_offsets_map_back() {
    let source = Source::new("a", "a\r\nb\rc\r\n\r\nd").with_plain_line_ends();
    assert_eq!(source.text(), "a\nb\nc\n\nd");
    let offsets: Vec<usize> = (0..=8)
        .map(|offset| source.original_offset(offset))
        .collect();
    assert_eq!(offsets, [0, 1, 3, 4, 5, 6, 8, 10, 11]);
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
        for (node, &depth) in depths.iter().enumerate() {
            let id = NodeId::new(node);
            let children: Vec<usize> = tree.children(id).map(|child| *tree.label(child)).collect();
            assert_eq!(
                children,
                children_by_search(&depths, node),
                "node {node} of {depths:?}"
            );
            assert_eq!(tree.depth(id), depth, "node {node} of {depths:?}");
        }
    }
}

#[test]
fn postorder_gives_the_same_tree() {
    for depths in small_trees() {
        let expected = Tree::from_preorder(depths.iter().copied().zip(0..));
        assert_eq!(
            Tree::from_postorder(postorder(&depths, 0)),
            expected,
            "depths {depths:?}"
        );
    }
}

#[test]
fn postorder_of_the_worked_example() {
    let postorder = [(0, "1"), (0, "2"), (2, "*"), (0, "3"), (2, "+")];
    let preorder = [(0, "+"), (1, "*"), (2, "1"), (2, "2"), (1, "3")];
    assert_eq!(
        Tree::from_postorder(postorder),
        Tree::from_preorder(preorder)
    );
}

#[test]
fn positions_of_the_worked_example() {
    let mut locator = Locator::new("é\nab");
    let positions = [0, 2, 3, 4, 5].map(|offset| locator.locate(offset));
    assert_eq!(
        positions.map(|position| (position.line, position.column)),
        [(1, 1), (1, 2), (2, 1), (2, 2), (2, 3)]
    );
}

#[test]
fn a_budget_that_has_refused_stays_empty() {
    let mut budget = Budget::new(3, "steps");
    assert!(budget.spend(4).is_err());
    assert!(budget.spend(1).is_err());
}
