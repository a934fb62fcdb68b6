//! Questions on regular languages. Whether two of them are equal can be decided, so these marks are
//! exact.

mod compare;
mod convert;
mod language;
mod nfa_slips;
mod read;
mod read_regex;
mod regex;
mod slips;
mod subsets;
mod table;
mod write_automaton;

pub(super) use convert::Convert;
pub(super) use language::{string_in, teachers_regex};
pub(super) use read::read_back;
pub(super) use read_regex::RegexReader;
pub(super) use regex::WriteRegex;
pub(crate) use table::{automaton_form, write_table};
pub(super) use write_automaton::WriteAutomaton;

/// No automaton that is made by hand has a DFA with more states than this.
const MOST_STATES: usize = 500;
