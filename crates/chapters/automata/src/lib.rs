//! From a regular expression to the smallest automaton that recognises it.
//!
//! | step | from | to | file |
//! | --- | --- | --- | --- |
//! | parsing | text | [`Regex`] | `syntax/` |
//! | Thompson's construction | [`Regex`] | [`Nfa`] | `thompson.rs` |
//! | the subset construction | an [`Automaton`], such as an [`Nfa`] | [`Dfa`] | `subset.rs` |
//! | minimisation | [`Dfa`] | the minimal [`Dfa`] | `minimise.rs` |
//! | comparison | two [`Regex`]es | a [`Difference`], if any | `equivalence.rs` |
//!
//! `fast/` has quicker forms of the subset construction and of minimisation. Exercises also take other
//! roads:
//!
//! | step | from | to | file |
//! | --- | --- | --- | --- |
//! | removing ε edges | [`Automaton`] | [`Automaton`] | `epsilon_removal.rs` |
//! | state elimination | [`Automaton`] | [`Regex`] | `elimination.rs`, `simplify.rs` |
//! | followpos | [`Regex`] | [`Positions`], and then a [`Dfa`] | `followpos.rs` |
//!
//! The data types are in `regex.rs`, `charset.rs`, `nfa.rs`, `dfa.rs` and `automaton.rs`. Automata
//! run on characters, not bytes, and an edge carries a whole [`CharSet`]. Characters that no edge tells
//! apart form a *class*, and a DFA's table has one column for each class (`alphabet.rs`).
//!
//! Each construction takes an *observer*: a closure that it calls at every step, so that the
//! working can be shown. `|_| {}` is the closure that does nothing, and it costs no time.
//!
//! ```
//! use frontend_automata::{Dfa, Nfa, Regex};
//!
//! let nfa = Nfa::from_regex(&Regex::parse("(a|b)*abb")?, |_| {});
//! let dfa = Dfa::from_nfa(&nfa, Dfa::DEFAULT_MAX_STATES, |_| {})?;
//! let minimal = dfa.minimise(|_| {});
//! assert_eq!([nfa.state_count(), dfa.state_count(), minimal.state_count()], [11, 5, 4]);
//! assert!(minimal.matches("babb").is_some());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod alphabet;
mod automaton;
mod charset;
mod closure;
mod dfa;
mod display;
mod elimination;
mod epsilon_removal;
mod equivalence;
mod fast;
mod followpos;
mod groups;
mod merge;
mod minimise;
mod nfa;
mod paths;
mod regex;
mod simplify;
mod simulation;
mod subset;
mod syntax;
mod thompson;
mod to_dfa;

pub use alphabet::{Alphabet, ClassId};
pub use automaton::Automaton;
pub use charset::CharSet;
pub use dfa::Dfa;
pub use elimination::EliminationStep;
pub use equivalence::{Difference, Side, difference};
pub use fast::MinimiseStep;
pub use followpos::{Operator, PositionNode, Positions};
pub use minimise::RoundStep;
pub use nfa::Nfa;
pub use regex::Regex;
pub use subset::SubsetStep;
pub use syntax::{Definitions, Dialect, RegexError, RegexErrorKind, Syntax, look_alike};
pub use thompson::Fragment;

frontend_token::id_type! {
    /// A state of an [`Nfa`] or a [`Dfa`].
    pub struct StateId;
}

frontend_token::id_type! {
    /// One of the regexes in an automaton built from several. Where two match, the lower id wins.
    pub struct PatternId;
}

/// A hash set that numbers its members in the order they were added. `insert_full` gives a member's
/// number, and whether it is new. The constructions use the numbers to name states.
type IndexSet<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;
