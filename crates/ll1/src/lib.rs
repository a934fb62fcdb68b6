//! LL(1) parsing: top-down, choosing each production by one token of lookahead.
//!
//! `table.rs` turns the PREDICT sets into a [`Table`] and finds its conflicts. `driver.rs` is the
//! textbook's parser, and `fast.rs` gets the same trees several times sooner.
//!
//! ```
//! use frontend_cfg::Grammar;
//! use frontend_ll1::Table;
//! use frontend_sets::Sets;
//!
//! let grammar = Grammar::from_rules([("S", "( S ) S"), ("S", "")])?;
//! let table = Table::new(&grammar, &Sets::new(&grammar)?);
//! assert!(table.conflicts().is_empty());
//! assert!(table.parse(&grammar.sentence("( ( ) ) ( )")).is_ok());
//! assert!(table.parse(&grammar.sentence("( ( )")).is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod driver;
mod fast;
mod table;

pub use table::{Conflict, Table};
