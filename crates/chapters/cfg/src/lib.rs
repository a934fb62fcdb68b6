//! Context-free grammars, and what can be said of one without building a parser.
//!
//! A [`Grammar`] is a list of [`Production`]s over numbered [`Symbol`]s. A parser turns a sentence,
//! which is a slice of [`Terminal`]s, into a [`ParseTree`].
//!
//! | file | job |
//! | --- | --- |
//! | `symbol.rs`, `production.rs`, `grammar.rs`, `builder.rs` | what a grammar is, and how to make one |
//! | `parse_tree.rs`, `derivation.rs` | trees, and the derivations that they stand for |
//! | `shortest.rs`, `useless.rs`, `recursion.rs` | what each nonterminal can derive |
//! | `transform/` | rewriting a grammar without changing its language |
//!
//! ```
//! use frontend_cfg::{Grammar, Transformation};
//!
//! let grammar = Grammar::from_rules([("E", "E + id"), ("E", "id")])?;
//! let (rewritten, _changes) = grammar.transform(Transformation::RemoveLeftRecursion)?;
//! let lines: Vec<String> = rewritten.production_ids().map(|id| rewritten.show(id)).collect();
//! assert_eq!(lines, ["E → id E'", "E' → + id E'", "E' → ε"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod builder;
mod derivation;
mod grammar;
mod parse_tree;
mod production;
mod recursion;
mod shortest;
mod symbol;
mod transform;
mod useless;

pub use builder::{Builder, EmptyGrammar};
pub use derivation::{DerivationStep, Order};
pub use grammar::Grammar;
pub use parse_tree::{Node, ParseTree};
pub use production::{Associativity, Precedence, Production};
pub use recursion::{Recursion, component_numbers, components};
pub use shortest::Shortest;
pub use symbol::{Nonterminal, ProductionId, Symbol, Terminal};
pub use transform::{Change, TransformError, Transformation};
pub use useless::Usefulness;
