//! Parse trees, stored as the productions that they use.

use crate::{Grammar, ProductionId, Symbol, Terminal};

/// A parse tree, stored as its productions in preorder: the *left parse* of the textbooks.
///
/// The grammar tells the rest, since a production's body lists its node's children. So a tree costs
/// four bytes for each inner node and nothing for a leaf, and a top-down parser builds one by
/// writing down each prediction.
///
/// ```text
///    S         production 0:  S → ( S )
///  / | \       production 1:  S → x
/// (  S  )
///    |         stored as [0, 1]
///    x
/// ```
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
    ///
    /// As [`frontend_token::Tree::from_postorder`] explains, a node's place in preorder is the index
    /// where its subtree *starts*, plus its depth. Here both are found by counting, with no branch that
    /// depends on the shape of the tree.
    pub fn from_postorder(grammar: &Grammar, reductions: &[ProductionId]) -> Self {
        let (starts, subtrees_starting_at) = find_starts(grammar, reductions);

        // `open` counts the subtrees that have started and not yet ended.
        let mut productions = reductions.to_vec();
        let mut open = 0;
        for (index, &production) in reductions.iter().enumerate() {
            // The node ends its own subtree. Those that are still open belong to its ancestors.
            open += subtrees_starting_at[index];
            open -= 1;
            productions[(starts[index] + open) as usize] = production;
        }
        Self { productions }
    }

    /// The productions, in preorder.
    pub fn productions(&self) -> &[ProductionId] {
        &self.productions
    }

    /// Every node in preorder, with its depth. To move about the tree freely, give these to
    /// [`frontend_token::Tree::from_preorder`].
    pub fn nodes<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = (usize, Node)> {
        let mut nodes = Nodes {
            grammar,
            productions: self.productions.iter(),
            work_list: Vec::new(),
            leaf_count: 0,
        };
        if let Some(&first) = self.productions.first() {
            nodes
                .work_list
                .push((0, grammar.production(first).head.into()));
        }
        nodes
    }

    /// The leaves from left to right, without the end marker.
    pub fn sentence(&self, grammar: &Grammar) -> Vec<Terminal> {
        let mut sentence = Vec::new();
        for (_, node) in self.nodes(grammar) {
            if let Node::Leaf { terminal, .. } = node
                && terminal != grammar.end()
            {
                sentence.push(terminal);
            }
        }
        sentence
    }
}

/// For each of `reductions`, the index where its subtree starts, and how many subtrees start with it.
fn find_starts(grammar: &Grammar, reductions: &[ProductionId]) -> (Vec<u32>, Vec<u32>) {
    // Leaves are not stored, so a node's children here are the nonterminals of its body.
    let mut child_counts = Vec::new();
    for (_, production) in grammar.productions() {
        child_counts.push(production.nonterminals().count());
    }

    let mut starts = vec![0; reductions.len()];
    let mut subtrees_starting_at = vec![0; reductions.len()];

    // The first `height` of `waiting` are the starts of the subtrees that have no parent yet.
    let mut waiting = Vec::new();
    let mut height: usize = 0;
    for (index, production) in reductions.iter().enumerate() {
        if height == waiting.len() {
            waiting.push(0);
        }

        // Push the node's own index, and pop one entry for each child. That leaves on top the start
        // of its first child or, if it has none, its own index.
        waiting[height] = index as u32;
        let top = height.saturating_sub(child_counts[production.index()]);
        height = top + 1;

        starts[index] = waiting[top];
        subtrees_starting_at[waiting[top] as usize] += 1;
    }
    (starts, subtrees_starting_at)
}

/// A walk over a tree. It replays the leftmost derivation, as a top-down parser would.
struct Nodes<'a> {
    grammar: &'a Grammar,
    /// The tree's productions that the walk has not come to yet.
    productions: std::slice::Iter<'a, ProductionId>,
    /// The symbols still to visit, each with its depth. The next is on top.
    work_list: Vec<(usize, Symbol)>,
    leaf_count: usize,
}

impl Iterator for Nodes<'_> {
    type Item = (usize, Node);

    fn next(&mut self) -> Option<(usize, Node)> {
        let (depth, symbol) = self.work_list.pop()?;
        match symbol {
            Symbol::Terminal(terminal) => {
                let position = self.leaf_count;
                self.leaf_count += 1;
                Some((depth, Node::Leaf { terminal, position }))
            }
            Symbol::Nonterminal(_) => {
                // The next production is the one for this nonterminal. Its body is the children.
                let &id = self.productions.next()?;
                for &child in self.grammar.production(id).body.iter().rev() {
                    self.work_list.push((depth + 1, child));
                }
                Some((depth, Node::Branch(id)))
            }
        }
    }
}
