//! A tree whose nodes share their labels.
//!
//! A parse tree may have millions of nodes, but most are labelled with one of a few symbols. So each
//! different label is stored once, and a node holds only its number.

use frontend_token::{NodeId, Tree};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

#[derive(Clone, Debug)]
pub(crate) struct LabelledTree {
    /// Each node has the place of its label in `labels`.
    shape: Tree<u32>,
    labels: Vec<Box<str>>,
}

impl LabelledTree {
    /// Builds it from `(depth, label)` pairs in preorder.
    pub(crate) fn from_preorder(nodes: impl IntoIterator<Item = (usize, String)>) -> Self {
        let mut labels: IndexSet<Box<str>, FxBuildHasher> = IndexSet::default();
        let shape = Tree::from_preorder(nodes.into_iter().map(|(depth, label)| {
            let number = match labels.get_index_of(label.as_str()) {
                Some(number) => number,
                None => labels.insert_full(label.as_str().into()).0,
            };
            (depth, number as u32)
        }));
        Self {
            shape,
            labels: labels.into_iter().collect(),
        }
    }

    pub(crate) fn label(&self, node: NodeId) -> &str {
        &self.labels[*self.shape.label(node) as usize]
    }

    pub(crate) fn root(&self) -> Option<NodeId> {
        self.shape.root()
    }

    pub(crate) fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + DoubleEndedIterator {
        self.shape.nodes()
    }

    pub(crate) fn depth(&self, node: NodeId) -> usize {
        self.shape.depth(node)
    }

    pub(crate) fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        self.shape.children(node)
    }
}

impl From<Tree<String>> for LabelledTree {
    fn from(tree: Tree<String>) -> Self {
        let pair = |node: NodeId| (tree.depth(node), tree.label(node).clone());
        Self::from_preorder(tree.nodes().map(pair))
    }
}
