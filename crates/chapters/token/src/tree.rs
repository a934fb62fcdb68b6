//! A tree in one array.
//!
//! The nodes are stored in preorder: a node first, then the subtree of each child from left to
//! right. So every subtree is an unbroken run of the array. Each node records `after`, the index
//! just past its run. This is the tree of `1 * 2 + 3`:
//!
//! ```text
//!       +          index  0  1  2  3  4
//!      / \         label  +  *  1  2  3
//!     *   3        depth  0  1  2  2  1
//!    / \           after  5  4  3  4  5
//!   1   2
//! ```
//!
//! A top-down parser finds the nodes in preorder, and a bottom-up parser finds them in postorder.
//! A tree can be built from either.

use crate::id_type;

/// A tree stored flat: its nodes in preorder, each knowing where its subtree ends.
///
/// A tree of boxes is walked and dropped by recursion, so `((((…))))` overflows the stack. This one
/// is a single array whatever its depth.
///
/// ```
/// use frontend_token::Tree;
///
/// let tree = Tree::from_preorder([(0, "+"), (1, "1"), (1, "*"), (2, "2"), (2, "3")]);
/// let root = tree.root().unwrap();
/// let children: Vec<&str> = tree.children(root).map(|child| *tree.label(child)).collect();
/// assert_eq!(children, ["1", "*"]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree<T> {
    nodes: Vec<Node<T>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Node<T> {
    label: T,
    /// How many ancestors it has.
    depth: u32,
    /// The first later node that is not a descendant. It may be one past the end of the array.
    after: NodeId,
}

id_type! {
    /// A node of a [`Tree`]. Its index is its place in preorder.
    pub struct NodeId;
}

/// A node in postorder, with the extent of its subtree. The subtree ends with the node itself.
struct Subtree<T> {
    label: T,
    /// The postorder index of the first node of the subtree.
    start: usize,
    /// How many nodes the subtree has.
    size: usize,
}

impl<T> Tree<T> {
    /// Builds a tree from `(depth, label)` pairs in preorder. The root has depth 0.
    ///
    /// The nodes are in the right order already, so only `after` has to be found. A node is *open*
    /// while more of its descendants may come. Keep the open nodes on a stack, and for each pair:
    ///
    /// 1. Close open nodes until `depth` are left, which are the ancestors of the new node. The
    ///    `after` of each closed node is the new node.
    /// 2. Add the new node, and push it on the stack.
    ///
    /// At the end, close all that are still open. For `1 * 2 + 3`:
    ///
    /// ```text
    /// index  pair    closes  open afterwards
    /// 0      (0, +)          +
    /// 1      (1, *)          + *
    /// 2      (2, 1)          + * 1
    /// 3      (2, 2)  1       + * 2
    /// 4      (1, 3)  2 *     + 3
    /// 5      end     + 3
    /// ```
    pub fn from_preorder(labels: impl IntoIterator<Item = (usize, T)>) -> Self {
        let mut nodes: Vec<Node<T>> = Vec::new();
        let mut open: Vec<usize> = Vec::new();

        for (depth, label) in labels {
            let new = NodeId::new(nodes.len());

            // Close the nodes that are not ancestors of the new one.
            while open.len() > depth {
                let closed = open.pop().expect("the stack is longer than `depth`");
                nodes[closed].after = new;
            }

            // Add the new node. Its `after` is a placeholder until it is closed.
            nodes.push(Node {
                label,
                depth: open.len() as u32,
                after: new,
            });
            open.push(new.index());
        }

        // The subtrees that are still open run to the end of the array.
        let end = NodeId::new(nodes.len());
        for closed in open {
            nodes[closed].after = end;
        }
        Self { nodes }
    }

    /// Builds a tree from `(number of children, label)` pairs in postorder, which is the order in
    /// which a bottom-up parser finds them.
    ///
    /// 1. Going forwards, find the size of each node's subtree, and the index where it starts.
    /// 2. Going backwards, find the depth of each node.
    /// 3. Put the node at index `start + depth`. In preorder it follows the `start` nodes that lie
    ///    wholly to its left, and its `depth` ancestors.
    ///
    /// For `1 * 2 + 3`:
    ///
    /// ```text
    /// postorder index  0  1  2  3  4
    /// label            1  2  *  3  +
    /// children         0  0  2  0  2
    /// size             1  1  3  1  5      step 1
    /// start            0  1  0  3  0      step 1
    /// depth            2  2  1  1  0      step 2
    /// preorder index   2  3  1  4  0      step 3
    /// ```
    pub fn from_postorder(labels: impl IntoIterator<Item = (usize, T)>) -> Self {
        // Step 1. Find the size and the start of each subtree.
        let subtrees = measure_subtrees(labels);

        // The array is filled out of order, so it begins as empty slots.
        let mut slots: Vec<Option<Node<T>>> = Vec::new();
        slots.resize_with(subtrees.len(), || None);

        // Going backwards, a node comes before its descendants. So a stack can hold the ancestors
        // of the current node, each as the index where its subtree starts.
        let mut ancestor_starts: Vec<usize> = Vec::new();
        for (index, subtree) in subtrees.into_iter().enumerate().rev() {
            // Step 2. A subtree that starts to the right of this node does not contain it, so its
            // root is no ancestor. Pop those, and the height of the stack is the depth.
            while let Some(&start) = ancestor_starts.last() {
                if start <= index {
                    break;
                }
                ancestor_starts.pop();
            }
            let depth = ancestor_starts.len();
            ancestor_starts.push(subtree.start);

            // Step 3. Put the node in its place in preorder.
            let place = subtree.start + depth;
            slots[place] = Some(Node {
                label: subtree.label,
                depth: depth as u32,
                after: NodeId::new(place + subtree.size),
            });
        }

        let nodes = slots
            .into_iter()
            .map(|slot| slot.expect("no two nodes have the same place, so every slot is filled"))
            .collect();
        Self { nodes }
    }

    /// The root, unless the tree is empty.
    pub fn root(&self) -> Option<NodeId> {
        if self.nodes.is_empty() {
            return None;
        }
        Some(NodeId::new(0))
    }

    /// Every node, in preorder.
    // `use<T>` tells the compiler that the iterator does not borrow the tree.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + DoubleEndedIterator + use<T> {
        (0..self.nodes.len()).map(NodeId::new)
    }

    /// What `node` holds.
    pub fn label(&self, node: NodeId) -> &T {
        &self.nodes[node.index()].label
    }

    /// How many ancestors `node` has.
    pub fn depth(&self, node: NodeId) -> usize {
        self.nodes[node.index()].depth as usize
    }

    /// The children of `node`, from left to right.
    ///
    /// The first child comes straight after its parent. Each other child comes straight after the
    /// subtree of the child before it.
    pub fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let end = self.nodes[node.index()].after;
        let mut next = NodeId::new(node.index() + 1);

        // `from_fn` makes an iterator that runs this closure for each item, until it gives `None`.
        std::iter::from_fn(move || {
            if next >= end {
                return None;
            }
            let child = next;
            next = self.nodes[child.index()].after;
            Some(child)
        })
    }
}

/// Step 1 of [`Tree::from_postorder`]: finds the size and start of each node's subtree.
fn measure_subtrees<T>(labels: impl IntoIterator<Item = (usize, T)>) -> Vec<Subtree<T>> {
    let mut subtrees: Vec<Subtree<T>> = Vec::new();
    // The sizes of the subtrees that have no parent yet, as on a bottom-up parser's stack.
    let mut waiting_sizes: Vec<usize> = Vec::new();

    for (child_count, label) in labels {
        // The children are on top of the stack. A node that claims too many gets all there are.
        let first_child = waiting_sizes.len().saturating_sub(child_count);
        let mut size = 1;
        for child_size in waiting_sizes.drain(first_child..) {
            size += child_size;
        }
        waiting_sizes.push(size);

        // The subtree is the `size` nodes that end with this one.
        let index = subtrees.len();
        let start = index + 1 - size;
        subtrees.push(Subtree { label, start, size });
    }
    subtrees
}
