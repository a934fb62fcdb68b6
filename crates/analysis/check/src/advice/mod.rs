//! Advice on conflicts, which is tried before it is given.
//!
//! | file | job |
//! | --- | --- |
//! | `cure.rs` | what a piece of advice is, as data |
//! | `adviser.rs` | choosing a remedy for a cause, applying it to a copy, and rebuilding the table |
//! | `ranks.rs`, `roles.rs` | how tightly languages bind each operator, and which one a token is |
//! | `declare.rs` | the precedence lines that follow from that |
//! | `copy.rs` | a grammar that can be edited |

mod adviser;
mod copy;
mod cure;
mod declare;
mod ranks;
mod roles;

pub(crate) use adviser::Adviser;
pub use cure::{Cure, Declarations, Level, Remedy, Trial};
