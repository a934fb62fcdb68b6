//! Earley's parser, which takes any context-free grammar: ambiguous, cyclic, or full of ε.
//!
//! Where an LR parser must choose, this one follows every choice at once.
//!
//! | file | job |
//! | --- | --- |
//! | `recogniser.rs` | predict, scan and complete. Begin here |
//! | `chart.rs` | the items that those steps find |
//! | `sieve.rs` | leaving out the items that the next token rules out |
//! | `trees.rs` | reading trees off a chart |
//! | `parser.rs` | the whole job, with its errors |
//! | `moves.rs` | the recogniser as a machine that error repair can drive |
//! | `forms.rs` | sentential forms, and their handles |
//! | `fast/` | the same parse with no hashing, and with Leo's short cut for right recursion |
//!
//! ```
//! use frontend_cfg::Grammar;
//! use frontend_earley::Parser;
//! use frontend_sets::Sets;
//!
//! let grammar = Grammar::from_rules([("E", "E + E"), ("E", "id")])?;
//! let parser = Parser::new(&grammar, &Sets::new(&grammar)?);
//! assert!(parser.parse(&grammar.sentence("id + id"))?.other_tree.is_none());
//! assert!(parser.parse(&grammar.sentence("id + id + id"))?.other_tree.is_some());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod chart;
mod fast;
mod forms;
mod moves;
mod parser;
mod recogniser;
mod sieve;
mod trees;

pub use forms::{FormTree, Phrase};
pub use parser::{Parse, Parser};
