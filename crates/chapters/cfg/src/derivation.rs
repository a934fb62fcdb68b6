//! Reading a derivation off a parse tree.
//!
//! A tree stands for many derivations, which differ only in the order of their steps. The leftmost
//! always rewrites the first nonterminal, and the rightmost the last (Aho, Lam, Sethi and Ullman,
//! *Compilers*, §4.2.3).
//!
//! 1. List the tree's productions in the order that the derivation uses them.
//! 2. For each, move past the terminals to the next nonterminal of the sentential form.
//! 3. Replace that nonterminal by the production's body.
//!
//! The form is kept as two stacks that meet at the nonterminal to rewrite. A step then costs the
//! length of its production, however long the form has grown. This is the leftmost derivation of
//! `a b` by `S → A B`, `A → a` and `B → b`, with the top of `pending` on the left:
//!
//! ```text
//! done   pending   step
//!        S         S → A B
//!        A B       A → a
//!        a B       move past a
//! a      B         B → b
//! a      b
//! ```
//!
//! The rightmost derivation is the mirror image. `done` is then the right end of the form, and
//! `pending` is the left end, with its top on the right.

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
        let mut done: Vec<Symbol> = Vec::new();
        let mut pending: Vec<Symbol> = vec![grammar.start().into()];

        for production in self.productions_in(grammar, order) {
            // Step 2: move past the terminals. The nonterminal after them is the production's head,
            // and it comes off the stack too.
            while let Some(symbol) = pending.pop() {
                match symbol {
                    Symbol::Terminal(_) => done.push(symbol),
                    Symbol::Nonterminal(_) => break,
                }
            }

            // Step 3: push the body in its place, so that the symbol to deal with next is on top.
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

    /// Step 1: the tree's productions, in the order that the derivation uses them.
    fn productions_in(&self, grammar: &Grammar, order: Order) -> Vec<ProductionId> {
        // Preorder, in which the tree is stored, is the order of the leftmost derivation.
        if order == Order::Leftmost {
            return self.productions().to_vec();
        }

        // The rightmost derivation visits a node, and then its children from right to left. They are
        // pushed from left to right, so they come off the work list in that order.
        let tree = Tree::from_preorder(self.nodes(grammar));
        let mut productions = Vec::new();
        let mut work_list = Vec::new();
        if let Some(root) = tree.root() {
            work_list.push(root);
        }
        while let Some(node) = work_list.pop() {
            if let Node::Branch(production) = *tree.label(node) {
                productions.push(production);
                work_list.extend(tree.children(node));
            }
        }
        productions
    }
}
