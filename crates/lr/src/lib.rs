//! LR parsing: bottom-up, with tables built at run time.
//!
//! All four [`Method`]s make the same kind of [`Table`], and one driver runs them all. They differ
//! only in how they decide which lookaheads call for a reduction.
//!
//! | file | job |
//! | --- | --- |
//! | `item.rs`, `closure.rs` | items, and the closure of a set of them |
//! | `collection.rs` | the states of the LR(0) and LR(1) automata |
//! | `lalr.rs` | LALR(1) lookaheads |
//! | `table.rs`, `conflict.rs`, `precedence.rs` | actions, their conflicts, and yacc's cure |
//! | `driver.rs` | shifting and reducing |
//! | `forking.rs` | trying every action of a cell that has a conflict |
//!
//! ```
//! use frontend_cfg::Grammar;
//! use frontend_lr::{Method, Table};
//! use frontend_sets::Sets;
//!
//! let grammar = Grammar::from_rules([("E", "E + id"), ("E", "id")])?;
//! let table = Table::new(&grammar, &Sets::new(&grammar)?, Method::Lalr, Table::DEFAULT_MAX_STATES)?;
//! assert_eq!((table.states().len(), table.conflicts().len()), (5, 0));
//! assert!(table.parse(&grammar.sentence("id + id")).is_ok());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod closure;
mod collection;
mod conflict;
mod driver;
mod forking;
mod item;
mod lalr;
mod precedence;
mod table;

pub use conflict::{Conflict, ConflictCounts};
pub use forking::Forked;
pub use item::Item;
pub use table::{Action, ListedItem, Method, Table};

frontend_token::id_type! {
    /// A state of an LR automaton. State 0 is the start.
    pub struct StateId;
}
