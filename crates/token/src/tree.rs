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
    depth: u32,
    /// The first node that is not a descendant.
    after: NodeId,
}

id_type! {
    /// A node of a [`Tree`]. Its index is its place in preorder.
    pub struct NodeId;
}

impl<T> Tree<T> {
    /// Builds a tree from `(depth, label)` pairs in preorder. The root has depth 0.
    pub fn from_preorder(labels: impl IntoIterator<Item = (usize, T)>) -> Self {
        let mut nodes: Vec<Node<T>> = Vec::new();
        let mut ancestors: Vec<usize> = Vec::new();
        for (depth, label) in labels {
            let this = NodeId::new(nodes.len());
            for finished in ancestors.drain(depth.min(ancestors.len())..) {
                nodes[finished].after = this;
            }
            nodes.push(Node {
                label,
                depth: ancestors.len() as u32,
                after: this,
            });
            ancestors.push(this.index());
        }
        for finished in ancestors {
            nodes[finished].after = NodeId::new(nodes.len());
        }
        Self { nodes }
    }

    /// Builds a tree from `(number of children, label)` pairs in postorder, which is the order in
    /// which a bottom-up parser finds them.
    pub fn from_postorder(labels: impl IntoIterator<Item = (usize, T)>) -> Self {
        let mut subtree_sizes: Vec<usize> = Vec::new();
        let mut sized: Vec<(usize, usize, T)> = Vec::new();
        for (children, label) in labels {
            let first_child = subtree_sizes.len().saturating_sub(children);
            let size = 1 + subtree_sizes.drain(first_child..).sum::<usize>();
            sized.push((sized.len() + 1 - size, size, label));
            subtree_sizes.push(size);
        }
        // Read backwards, postorder gives a node before its descendants, which tells its depth. In
        // preorder it comes after its ancestors and after all that ended before its subtree began.
        let mut nodes: Vec<Option<Node<T>>> = sized.iter().map(|_| None).collect();
        let mut ancestor_starts: Vec<usize> = Vec::new();
        for (at, (start, size, label)) in sized.into_iter().enumerate().rev() {
            while ancestor_starts
                .pop_if(|ancestor_start| *ancestor_start > at)
                .is_some()
            {}
            let depth = ancestor_starts.len();
            let after = NodeId::new(start + depth + size);
            nodes[start + depth] = Some(Node {
                label,
                depth: depth as u32,
                after,
            });
            ancestor_starts.push(start);
        }
        Self {
            nodes: nodes.into_iter().flatten().collect(),
        }
    }

    /// The root, unless the tree is empty.
    pub fn root(&self) -> Option<NodeId> {
        self.nodes().next()
    }

    /// Every node, in preorder.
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
    pub fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let end = self.nodes[node.index()].after;
        let inside = move |child: NodeId| (child < end).then_some(child);
        let first = inside(NodeId::new(node.index() + 1));
        std::iter::successors(first, move |child| inside(self.nodes[child.index()].after))
    }
}
