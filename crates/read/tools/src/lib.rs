//! The readers of other tools' files. Each tool has a folder, whose `read` gives the file's contents.
//!
//! | shared by several | job |
//! | --- | --- |
//! | `actions/`, `c_code.rs` | following a scanner's C or Java far enough to know its token |
//! | `expand/` | writing out groups, repeats and macros |
//! | `patterns.rs` | Java's escapes |

mod actions;
pub mod antlr;
mod c_code;
pub mod cup;
mod expand;
pub mod flex;
pub mod jflex;
pub mod lalrpop;
pub mod menhir;
mod patterns;
pub mod ply;
pub mod yacc;
