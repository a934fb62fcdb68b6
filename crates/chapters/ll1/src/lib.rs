//! LL(1) parsing: top-down, choosing each production by one token of lookahead.
//!
//! | file | job |
//! | --- | --- |
//! | `table.rs` | turning the PREDICT sets into a [`Table`], and finding its conflicts |
//! | `driver.rs` | the textbook's parser: match and predict |
//! | `moves.rs` | the same moves one at a time, for error repair |
//! | `fast/` | a loop that gets the same trees several times sooner |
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
mod moves;
mod table;

pub use table::{Conflict, Table};
