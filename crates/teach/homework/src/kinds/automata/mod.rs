//! Questions on regular languages. Whether two of them are equal can be decided, so these marks are
//! exact.

mod compare;
mod dfa;
mod find_regex;
mod read;
mod regex;
mod slips;
mod subsets;
mod table;

pub(super) use dfa::WriteDfa;
pub(super) use find_regex::RegexFinder;
pub(super) use read::read_back;
pub(super) use regex::WriteRegex;
pub(crate) use table::write_table;

/// No automaton that is made by hand has a DFA with more states than this.
const MOST_STATES: usize = 500;
