//! From the files that people write to token rules, grammars and automata.
//!
//! [`decode`] turns bytes into text, and [`Language::read`] turns text into a [`Language`]. The
//! rule throughout is that an ordinary way of writing gives the same result as a clean file, and
//! that a doubtful one gets a [`Remark`] which says how it was read.
//!
//! ```
//! use frontend_notation::{Language, Options};
//! use frontend_token::Source;
//!
//! let language = Language::read(Source::new("homework.txt", "S→aSb|ε"), &Options::default())?;
//! let grammar = language.grammar().unwrap();
//! assert_eq!(grammar.show(grammar.production_ids().next().unwrap()), "S → a S b");
//! # Ok::<(), frontend_notation::Remark>(())
//! ```

mod actions;
mod alphabet;
mod antlr;
mod automaton;
mod bnf;
mod c_code;
mod contents;
mod cup;
mod declared;
mod decode;
mod expand;
mod flex;
mod format;
mod host;
mod jflex;
mod lalrpop;
mod language;
mod listed;
mod menhir;
mod mismatches;
mod options;
mod patterns;
mod ply;
mod printed;
mod spellings;
mod starts;
mod tree_hints;
mod useless;
mod vocabulary;
mod words;
mod written;
mod yacc;

pub use alphabet::read_alphabet;
pub use automaton::GivenAutomaton;
pub use bnf::is_epsilon;
pub use decode::{DecodeError, Encoding, decode, decode_as};
pub use language::{Language, Remark};
pub use options::{Notation, Options};
pub use printed::PrintedLine;
pub use spellings::Spellings;
