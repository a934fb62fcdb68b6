//! Running the actions over a parse tree.
//!
//! A parse tree is stored as its productions in preorder, so each `Visit` takes the next one. Nodes
//! are finished in postorder, children first. This is the run for `a - b - c`, with the actions that
//! `steps.rs` shows. A bar marks where the children of the open node begin.
//!
//! ```text
//! step         stack afterwards
//! Leaf         a
//! OpenBefore   | a
//! Skip, Leaf   | a b
//! Close(-)     (- a b)
//! OpenBefore   | (- a b)
//! Skip, Leaf   | (- a b) c
//! Close(-)     (- (- a b) c)
//! ```
//!
//! Each step takes constant time, so the whole run is linear in the size of the parse tree.

use std::ops::Range;

use frontend_cfg::{ParseTree, Terminal};
use frontend_token::Tree;

use crate::{NameId, Plan, Step};

/// A node of an abstract syntax tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    /// What it is.
    pub label: Label,
    /// The places in the sentence of the tokens that it stands for, those that were dropped too.
    pub tokens: Range<usize>,
}

/// What a [`Node`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    /// A token, which is this terminal.
    Leaf(Terminal),
    /// A node whose name the grammar settles, such as `while`.
    Named(NameId),
    /// A node that is named by the text of the token at this place in the sentence. The grammar
    /// allows several operators there, as in `E → E addop T`.
    Operator(usize),
}

/// A node that has been begun, and whose children are still coming.
struct OpenNode {
    /// How many trees on the stack are not its children.
    height: usize,
    first_token: usize,
    /// The place of its operator, once that has been taken.
    operator: Option<usize>,
}

#[derive(Default)]
struct Builder {
    /// Every finished node in postorder, with the number of its children.
    finished: Vec<(usize, Node)>,
    /// The stack of trees that have no parent yet. For each, this is the place of its first token,
    /// counting any brackets around it.
    stack: Vec<usize>,
    /// The nodes that are open, the innermost last.
    open: Vec<OpenNode>,
    /// The place of the next token.
    position: usize,
}

impl Plan {
    /// The abstract syntax tree of `tree`, which must be a parse tree of the plan's grammar.
    pub fn build(&self, tree: &ParseTree) -> Tree<Node> {
        let mut builder = Builder::default();
        let mut productions = tree.productions().iter();

        // A tree may be too deep for recursion. So this stack holds what is left of each action
        // that has been begun.
        let mut actions: Vec<&[Step]> = vec![self.root_steps()];
        while let Some(action) = actions.pop() {
            let Some((&step, rest)) = action.split_first() else {
                continue;
            };
            actions.push(rest);

            match step {
                Step::Visit => {
                    if let Some(&production) = productions.next() {
                        actions.push(self.steps(production));
                    }
                }
                Step::Skip => builder.position += 1,
                Step::Leaf(terminal) => builder.leaf(terminal),
                Step::Open => builder.open(),
                Step::OpenBefore => builder.open_before(),
                Step::TakeOperator => builder.take_operator(),
                Step::CloseOperator => {
                    let operator = builder.innermost().operator;
                    builder.close(operator.map(Label::Operator));
                }
                Step::Close(name, keep) => {
                    let is_made = keep.allows(builder.child_count());
                    builder.close(is_made.then_some(Label::Named(name)));
                }
            }
        }
        Tree::from_postorder(builder.finished)
    }
}

impl Builder {
    fn leaf(&mut self, terminal: Terminal) {
        let node = Node {
            label: Label::Leaf(terminal),
            tokens: self.position..self.position + 1,
        };
        self.finished.push((0, node));
        self.stack.push(self.position);
        self.position += 1;
    }

    fn open(&mut self) {
        self.open.push(OpenNode {
            height: self.stack.len(),
            first_token: self.position,
            operator: None,
        });
    }

    fn open_before(&mut self) {
        let &first_token = self.stack.last().expect("a tail follows its operand");
        self.open.push(OpenNode {
            height: self.stack.len() - 1,
            first_token,
            operator: None,
        });
    }

    fn take_operator(&mut self) {
        if self.child_count() == 0 {
            return;
        }

        // The tree on top is a leaf, so it is just the last finished node.
        self.stack.pop();
        let (_, leaf) = self.finished.pop().expect("the stack held a tree");
        self.innermost().operator = Some(leaf.tokens.start);
    }

    /// Ends the innermost open node. Without a `label`, no node is made.
    fn close(&mut self, label: Option<Label>) {
        let child_count = self.child_count();
        let open = self.open.pop().expect("each close has its open");

        if let Some(label) = label {
            // The new node takes the place of its children.
            let tokens = open.first_token..self.position;
            self.finished.push((child_count, Node { label, tokens }));
            self.stack.truncate(open.height);
            self.stack.push(open.first_token);
        } else if child_count == 1 {
            // The child stands for it all. In `(a) * b`, the product begins at the bracket.
            self.stack[open.height] = open.first_token;
        }
    }

    fn innermost(&mut self) -> &mut OpenNode {
        self.open.last_mut().expect("a node is open")
    }

    /// How many children the innermost open node has so far.
    fn child_count(&self) -> usize {
        let innermost = self.open.last().expect("a node is open");
        self.stack.len() - innermost.height
    }
}
