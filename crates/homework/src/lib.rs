//! Homework on paper: setting an exercise on the sets, and marking what a student writes.
//!
//! ```
//! use frontend_cfg::Grammar;
//! use frontend_homework::{Convention, mark};
//! use frontend_sets::Sets;
//!
//! let grammar = Grammar::from_rules([("S", "a B c"), ("B", "d")])?;
//! let sheet = "FOLLOW(S) = {$}\nFOLLOW(B) = {c, d}";
//! let marks = mark(sheet, &grammar, &Sets::new(&grammar)?, Convention::EpsilonInFirst)?;
//! assert_eq!(marks.iter().map(|mark| mark.is_right()).collect::<Vec<_>>(), [true, false]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cells;
mod mark;
mod members;
mod question;
mod quiz;
mod sheet;

pub use mark::{Convention, Fault, Mark, mark};
pub use question::{Question, read_question};
pub use quiz::{Level, quiz};
