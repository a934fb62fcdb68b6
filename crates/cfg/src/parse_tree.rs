//! Parse trees, stored as the productions that they use.

use frontend_token::Tree;

use crate::{Grammar, ProductionId, Symbol, Terminal};

/// A parse tree, stored as its productions in preorder: the *left parse* of the textbooks.
///
/// The grammar tells the rest, since a production's body lists its node's children. So a tree costs
/// four bytes for each inner node and nothing for a leaf, and a top-down parser builds one by
/// writing down each prediction.
///
/// ```
/// # use frontend_cfg::{Grammar, ParseTree, ProductionId};
/// let grammar = Grammar::from_rules([("S", "( S )"), ("S", "x")])?;
/// let tree = ParseTree::from_preorder([0, 1].map(ProductionId::new).to_vec());
/// assert_eq!(grammar.spell_all(&tree.sentence(&grammar)), "( x )");
/// # Ok::<(), frontend_cfg::EmptyGrammar>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ParseTree {
    productions: Vec<ProductionId>,
}

/// A node of a [`ParseTree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// An inner node, whose symbol is the production's head.
    Branch(ProductionId),
    /// A leaf.
    Leaf {
        /// Its symbol.
        terminal: Terminal,
        /// Its place in the sentence. A written end marker stands just past the last token.
        position: usize,
    },
}

impl Node {
    /// The symbol that labels the node.
    pub fn symbol(self, grammar: &Grammar) -> Symbol {
        match self {
            Node::Branch(production) => grammar.production(production).head.into(),
            Node::Leaf { terminal, .. } => terminal.into(),
        }
    }
}

impl ParseTree {
    /// The tree whose leftmost derivation uses `productions`.
    pub fn from_preorder(productions: Vec<ProductionId>) -> Self {
        Self { productions }
    }

    /// The tree that a bottom-up parser finds by making `reductions`.
    pub fn from_postorder(grammar: &Grammar, reductions: &[ProductionId]) -> Self {
        let branches = |&id: &ProductionId| (grammar.production(id).nonterminals().count(), id);
        let tree = Tree::from_postorder(reductions.iter().map(branches));
        Self {
            productions: tree.nodes().map(|node| *tree.label(node)).collect(),
        }
    }

    /// The productions, in preorder.
    pub fn productions(&self) -> &[ProductionId] {
        &self.productions
    }

    /// Every node in preorder, with its depth. To move about the tree freely, give these to
    /// [`Tree::from_preorder`].
    pub fn nodes<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = (usize, Node)> {
        let root = self
            .productions
            .first()
            .map(|&id| grammar.production(id).head.into());
        let mut pending: Vec<(usize, Symbol)> = root.map(|root| (0, root)).into_iter().collect();
        let (mut productions, mut positions) = (self.productions.iter(), 0..);
        std::iter::from_fn(move || {
            let (depth, symbol) = pending.pop()?;
            if let Symbol::Terminal(terminal) = symbol {
                return Some((
                    depth,
                    Node::Leaf {
                        terminal,
                        position: positions.next()?,
                    },
                ));
            }
            let &id = productions.next()?;
            pending.extend(
                grammar
                    .production(id)
                    .body
                    .iter()
                    .rev()
                    .map(|&s| (depth + 1, s)),
            );
            Some((depth, Node::Branch(id)))
        })
    }

    /// The leaves from left to right, without the end marker.
    pub fn sentence(&self, grammar: &Grammar) -> Vec<Terminal> {
        let leaves = self
            .nodes(grammar)
            .filter_map(|(_, node)| node.symbol(grammar).as_terminal());
        leaves
            .filter(|&terminal| terminal != grammar.end())
            .collect()
    }
}
