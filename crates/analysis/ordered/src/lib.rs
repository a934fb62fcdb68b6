//! A top-down parser that finds the tree that ANTLR would find.
//!
//! At each choice it takes the earliest alternative from which the whole input can be parsed,
//! however far ahead that is decided. So the grammar need be in no class, and may be ambiguous.
//!
//! | file | job |
//! | --- | --- |
//! | `search.rs` | trying the alternatives in order. Begin here |
//! | `rules.rs` | left recursion, as a loop over operators |
//! | `trails.rs` | remembering the choices, and reading a tree off them |
//! | `parser.rs` | the whole job, with its errors |
//!
//! ```
//! use frontend_cfg::Grammar;
//! use frontend_ordered::Parser;
//! use frontend_sets::Sets;
//!
//! let grammar = Grammar::from_rules([("S", "if S else S"), ("S", "if S"), ("S", "x")])?;
//! let parser = Parser::new(&grammar, &Sets::new(&grammar)?).expect("there is no left recursion");
//! let tree = parser.parse(&grammar.sentence("if if x else x"))?;
//! assert_eq!(grammar.show(tree.productions()[0]), "S → if S else S");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod parser;
mod rules;
mod search;
mod trails;

pub use parser::Parser;
