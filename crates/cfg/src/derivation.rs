//! Reading a derivation off a parse tree.
//!
//! A tree stands for many derivations, which differ only in the order of their steps. The leftmost
//! always rewrites the first nonterminal, and the rightmost the last (Aho, Lam, Sethi and Ullman,
//! *Compilers*, §4.2.3).
//!
//! The sentential form is kept as two stacks that meet at the nonterminal being rewritten. A step
//! then costs the length of its production, however long the form has grown.

use frontend_token::Tree;

use crate::{Grammar, Node, ParseTree, ProductionId, Symbol};

/// Which nonterminal each step rewrites.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// The first, as a top-down parser does.
    Leftmost,
    /// The last. A bottom-up parser finds these steps in reverse.
    Rightmost,
}

/// One step. The new sentential form is `before`, the production's body, and `after_reversed` read
/// backwards.
#[derive(Clone, Copy, Debug)]
pub struct DerivationStep<'a> {
    /// The symbols before the nonterminal that was rewritten.
    pub before: &'a [Symbol],
    /// How it was rewritten.
    pub production: ProductionId,
    /// The symbols after it, the last one first.
    pub after_reversed: &'a [Symbol],
}

impl ParseTree {
    /// Shows `observe` each step of the tree's derivation in the given order.
    pub fn derive(
        &self,
        grammar: &Grammar,
        order: Order,
        mut observe: impl FnMut(DerivationStep<'_>),
    ) {
        // `done` holds only terminals. The top of `pending` is the next symbol to deal with.
        let (mut done, mut pending): (Vec<Symbol>, Vec<Symbol>) = (Vec::new(), Vec::new());
        for production in self.productions_in(grammar, order) {
            while let Some(terminal @ Symbol::Terminal(_)) = pending.pop() {
                done.push(terminal);
            }
            let body = &grammar.production(production).body;
            match order {
                Order::Leftmost => {
                    observe(DerivationStep {
                        before: &done,
                        production,
                        after_reversed: &pending,
                    });
                    pending.extend(body.iter().rev());
                }
                Order::Rightmost => {
                    observe(DerivationStep {
                        before: &pending,
                        production,
                        after_reversed: &done,
                    });
                    pending.extend(body);
                }
            }
        }
    }

    fn productions_in(&self, grammar: &Grammar, order: Order) -> Vec<ProductionId> {
        if order == Order::Leftmost {
            return self.productions().to_vec();
        }
        let tree = Tree::from_preorder(self.nodes(grammar));
        let mut productions = Vec::new();
        let mut pending = Vec::from_iter(tree.root());
        while let Some(node) = pending.pop() {
            if let Node::Branch(production) = *tree.label(node) {
                productions.push(production);
                pending.extend(tree.children(node));
            }
        }
        productions
    }
}
