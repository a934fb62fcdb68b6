//! Questions about a whole grammar that take more than one parser to answer.
//!
//! - Which classes is it in? [`Classes`]
//! - Why does it have this conflict, and what would cure it? [`Explainer`]
//! - Did my edit change its language? [`compare`]
//!
//! Ambiguity and equality of languages are undecidable. So those searches have budgets, and report
//! how far they got. Finding nothing is never presented as proof.
//!
//! ```
//! use frontend_cfg::Grammar;
//! use frontend_check::{Cause, Class, Classes, Explainer};
//! use frontend_sets::Sets;
//!
//! let grammar = Grammar::from_rules([("S", "if S"), ("S", "if S else S"), ("S", "x")])?;
//! let sets = Sets::new(&grammar)?;
//! let classes = Classes::new(&grammar, &sets, 1_000);
//! let explainer = Explainer::new(&grammar, &sets, &classes);
//! assert_eq!(explainer.explain(Class::LALR, true, 1)[0].cause, Cause::DanglingElse);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod ambiguity;
mod cause;
mod classes;
mod compare;
mod context;
mod example;
mod explain;
mod sentences;
mod yields;

pub use ambiguity::Ambiguity;
pub use cause::Cause;
pub use classes::{Class, Classes, StrongLl};
pub use compare::{Comparison, Version, Witness, compare};
pub use example::Example;
pub use explain::{Choice, Decision, Explainer, Explanation};
