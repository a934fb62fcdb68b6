//! A scanner generator: from token [`Rules`] to a [`Scanner`] that cuts text into tokens.
//!
//! All the rules go into one DFA. To find a token, a driver runs it as far as it will go, then
//! backs up to the last accepting state. Read `longest_match.rs` and `table_driver.rs` first: they
//! are the textbook's scanner. `modal_driver.rs` adds what flex files need, and `fast` shows how
//! real scanners get their speed.
//!
//! Scanning never fails. Bad text becomes a token whose kind has [`Role::Error`], and
//! [`Scanner::problem`] describes it to whoever wants to know.
//!
//! ```
//! use frontend_automata::{Dfa, Regex};
//! use frontend_scanner::{Action, Role, Rule, Rules, Scanner};
//!
//! let mut rules = Rules::new();
//! let id = rules.declare("id", Role::Kept);
//! rules.add(Rule::new(Regex::parse("[a-z]+")?, Action::Emit(id)));
//! let scanner = Scanner::new(rules, Dfa::DEFAULT_MAX_STATES)?;
//!
//! let name = |token: frontend_token::Token| scanner.rules().kind(token.kind).listed_as();
//! assert_eq!(scanner.tokens("fi&st").map(name).collect::<Vec<_>>(), ["id", "error", "id"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod dead_ends;
mod fast;
mod kind;
mod lint;
mod longest_match;
mod modal_driver;
mod problem;
mod rules;
mod scanner;
mod script;
mod table_driver;
mod value;

pub use fast::Batches;
pub use kind::{Kind, Role};
pub use longest_match::ScanStep;
pub use problem::plain_form;
pub use rules::{Action, ModeId, Nesting, Rule, Rules};
pub use scanner::{BuildError, Scanner, Tokens};
pub use script::{CounterId, Expression, Operator, Statement};
pub use value::Cleaning;
