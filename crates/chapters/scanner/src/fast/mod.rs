//! The fast driver: the same tokens as the textbook's, several times sooner.
//!
//! Two things make a scanner slow, whether it is a table or generated code. Each token ends in a
//! branch that the processor cannot predict. And each step of a DFA must wait for the one before
//! it. This driver has neither, because it separates running the automaton from finding the tokens.
//!
//! 1. `places.rs` folds "end this token and begin the next" into the automaton, which then never
//!    stops. It folds in changes of mode (`effect.rs`) and keywords (`keywords.rs`) too. `table.rs`
//!    lays that automaton out as a table.
//! 2. `lanes.rs` runs it over eight stretches of the text at once, and only writes down its states.
//! 3. `extract.rs` reads the tokens off that trace, 64 bytes at a time.
//!
//! Whatever this cannot do, such as backing up or counting, is marked in the trace as *trouble*. The
//! textbook driver then takes over for a token or two. It also does the tail of the text, and the
//! whole of a short one. `driver.rs` runs the steps and hands over, and `batches.rs` decides whether
//! to use it at all.

mod batches;
mod driver;
mod effect;
mod extract;
mod keywords;
mod lanes;
mod mark;
#[cfg(test)]
mod mode_tests;
mod places;
mod table;
#[cfg(test)]
mod tests;

pub use batches::Batches;
pub(crate) use table::ByteTable;
