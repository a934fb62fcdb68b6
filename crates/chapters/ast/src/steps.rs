//! The small language in which each production's action is written.
//!
//! The steps work on a stack of finished trees, from left to right through the program. These are
//! the actions of an LL(1) grammar for differences:
//!
//! ```text
//! E  → T E'       Visit  Visit
//! E' → - T E'     OpenBefore  Skip  Visit  Close(-)  Visit
//! E' → ε
//! T  → id         Leaf
//! ```
//!
//! `OpenBefore` adopts the tree that is already on the stack as the left operand. The node is closed
//! before the next `E'` is visited, so it becomes that one's left operand in turn. This is how a
//! right-recursive grammar gives a tree that leans to the left.

use frontend_cfg::Terminal;

frontend_token::id_type! {
    /// The name of a node. [`Plan::name`](crate::Plan::name) gives its text.
    pub struct NameId;
}

/// One step of a production's action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Pushes a leaf for the next token, which is this terminal.
    Leaf(Terminal),
    /// Passes over the next token.
    Skip,
    /// Runs the action of the next production of the parse tree.
    Visit,
    /// Begins a node. The trees that are pushed from now on are its children.
    Open,
    /// Begins a node whose first child is the tree on top of the stack.
    OpenBefore,
    /// Pops the leaf on top of the stack, to be the operator of the node that is open. If that node
    /// has no child yet, the operator was optional and is absent, so this does nothing.
    TakeOperator,
    /// Ends the open node, and labels it with its operator. Without one, no node is made.
    CloseOperator,
    /// Ends the open node, and gives it this name.
    Close(NameId, Keep),
}

/// When a node is worth making. If it is not made, its children stay on the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    /// However many children it has.
    Always,
    /// If it has two children or more. So at most one tree is left.
    IfSeveral,
    /// Unless it has exactly one child. So exactly one tree is left.
    UnlessOne,
}

impl Keep {
    /// Whether a node with this many children is made.
    pub(crate) fn allows(self, child_count: usize) -> bool {
        match self {
            Keep::Always => true,
            Keep::IfSeveral => child_count > 1,
            Keep::UnlessOne => child_count != 1,
        }
    }
}
