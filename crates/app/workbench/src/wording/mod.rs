//! The words that every format shares, so that text, JSON and the page say the same thing.

pub(crate) mod characters;
pub(crate) mod cures;
mod lists;
pub(crate) mod rules;
mod symbols;
pub(crate) mod verdicts;
pub(crate) mod warnings;
pub(crate) mod why;
mod why_not;

pub(crate) use lists::{braces, code_list, fit, list, plural, shell_word};
pub(crate) use symbols::{conflict_counts, end_last, member, member_named, number, set};
