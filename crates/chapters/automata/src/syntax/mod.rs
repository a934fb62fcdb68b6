//! Reading a regular expression. Begin with `parser.rs`.
//!
//! | file | job |
//! | --- | --- |
//! | `parser.rs` | the grammar of regexes, by recursive descent |
//! | `class.rs`, `named_class.rs` | `[a-z]` and `[[:alpha:]]` |
//! | `counts.rs` | `*`, `+`, `?` and `{2,4}` |
//! | `signs.rs` | `∪`, `∗` and the other signs that books print |
//! | `escape.rs` | what follows a backslash |
//! | `flags.rs` | `(?i:…)` |
//! | `cursor.rs` | the position in the text |
//! | `dialect.rs`, `error.rs` | the options, and the ways to go wrong |

mod class;
mod counts;
mod cursor;
mod dialect;
mod error;
mod escape;
mod flags;
mod named_class;
mod parser;
mod signs;

pub use dialect::{Definitions, Dialect, Syntax};
pub use error::{RegexError, RegexErrorKind};
pub use signs::look_alike;
