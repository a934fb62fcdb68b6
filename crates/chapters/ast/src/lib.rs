//! An abstract syntax tree for any grammar, with no actions written.
//!
//! A parse tree shows how the grammar derives a program. An abstract syntax tree shows only what the
//! program says. These are the two trees of `1 - 2 - 3`:
//!
//! ```text
//!      E                        -
//!     / \                      / \
//!    T   E'                   -   3
//!    |  /| \                 / \
//!    1 - T  E'              1   2
//!        | /| \
//!        2 - T  E'
//!            |  |
//!            3  ε
//! ```
//!
//! A yacc user would write an action for each production to build the second tree. This crate works
//! those actions out from the shape of the grammar. They are its [`Plan`].
//!
//! | job | files |
//! | --- | --- |
//! | what an action is, and running it. Begin here | `steps.rs`, `build.rs` |
//! | what the caller knows and the grammar does not | `hints.rs` |
//! | what each terminal is for | `words.rs` |
//! | what each nonterminal is for | `survey.rs`, `roles.rs`, `tails.rs`, `lists.rs`, `grouping.rs`, `fixed_point.rs` |
//! | the action of each production | `planner.rs`, `parts.rs`, `children.rs`, `nodes.rs`, `plan.rs` |
//! | what the nodes are called | `naming.rs`, `names.rs` |
//!
//! ```
//! use frontend_ast::{Hints, Label, Plan};
//! use frontend_cfg::{Grammar, ParseTree, ProductionId};
//! use frontend_sets::Sets;
//!
//! let grammar = Grammar::from_rules([("E", "id R"), ("R", "- id R"), ("R", "")])?;
//! let plan = Plan::new(&grammar, &Sets::new(&grammar)?, &Hints::new(&grammar));
//!
//! // This is the parse tree of `id - id`.
//! let tree = plan.build(&ParseTree::from_preorder([0, 1, 2].map(ProductionId::new).to_vec()));
//! let root = tree.root().unwrap();
//! assert!(matches!(tree.label(root).label, Label::Named(name) if plan.name(name) == "-"));
//! assert_eq!(tree.label(root).tokens, 0..3);
//! assert_eq!(tree.children(root).count(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod build;
mod children;
mod fixed_point;
mod grouping;
mod hints;
mod lists;
mod names;
mod naming;
mod nodes;
mod parts;
mod plan;
mod planner;
mod roles;
mod steps;
mod survey;
mod tails;
mod words;

pub use build::{Label, Node};
pub use hints::{Hints, Text};
pub use plan::Plan;
pub use steps::{Keep, NameId, Step};
