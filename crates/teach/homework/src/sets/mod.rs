//! Answers about nullable, FIRST, FOLLOW and PREDICT: finding them on a sheet, and marking each.

mod mark;
mod members;
mod question;
mod sheet;
mod tables;
mod topic;
mod verdict;
mod working;
mod written;

pub use mark::{Convention, Fault};
pub(crate) use mark::{faults, needs_epsilon, read_back};
pub(crate) use members::words;
pub(crate) use members::write_member;
pub use question::{Question, read_question};
pub(crate) use sheet::{Answer, Found, find_answers};
pub(crate) use written::Written;
