//! Nullable, FIRST, FOLLOW and PREDICT: what a parser can know by looking one token ahead.
//!
//! | set | holds |
//! | --- | --- |
//! | nullable | each nonterminal that derives ε |
//! | FIRST(A) | each terminal that can begin a string derived from A |
//! | FOLLOW(A) | each terminal that can come straight after A |
//! | PREDICT(A → α) | each terminal that can be next when a parser should choose A → α |
//!
//! ε is never a member of a set here. Where a book would put it in FIRST(A), A is nullable.
//!
//! | file | job |
//! | --- | --- |
//! | `fixed_point.rs` | the book's method, in four steps. Begin here |
//! | `nullable.rs`, `first.rs`, `follow.rs`, `predict.rs` | the rule for each kind of set |
//! | `sets.rs`, `terminal_set.rs`, `solver.rs`, `addition.rs` | the sets, and the bookkeeping as they grow |
//! | `fast.rs`, `work_list.rs` | the same rules, applied only where they can add something |
//! | `why.rs`, `witness.rs` | the reason for a member, and a derivation that shows it |
//! | `lookahead.rs` | the sets for k tokens of lookahead |
//!
//! ```
//! use frontend_cfg::Grammar;
//! use frontend_sets::Sets;
//!
//! let grammar = Grammar::from_rules([("S", "A B c"), ("A", "a"), ("B", "b"), ("B", "")])?;
//! let sets = Sets::new(&grammar)?;
//! let follow = sets.follow(grammar.nonterminal("A").unwrap());
//! // Members come in the order that the grammar first names them.
//! assert_eq!(follow.iter().map(|t| grammar.name(t)).collect::<Vec<_>>(), ["c", "b"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod addition;
mod fast;
mod first;
mod fixed_point;
mod follow;
mod lookahead;
mod nullable;
mod predict;
mod sets;
mod solver;
mod terminal_set;
mod why;
mod witness;
mod work_list;

pub use addition::{Addition, Reason};
pub use lookahead::{Lookahead, LookaheadSets};
pub use sets::Sets;
pub use terminal_set::TerminalSet;
pub use why::{Fact, Why};
pub use witness::Form;
