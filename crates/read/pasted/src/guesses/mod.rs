//! The questions that a grammar's words leave open. Each is answered for the whole file, by the
//! evidence of all its rules, and the answer is written into the words.
//!
//! | file | question |
//! | --- | --- |
//! | `closers.rs` | Is a last `;` punctuation or a terminal? |
//! | `alternatives.rs` | Do `bars.rs`, `line_breaks.rs`, slashes or spaces separate alternatives? |
//! | `weights.rs` | Is a last `[0.5]` a probability? |
//! | `runs.rs` | Is `a.b` one symbol or three? |
//! | `compact.rs` | Is `aSb` one symbol or three? |
//! | `ranges.rs` | Do the dots of `0 ... 9` stand for the digits between? |
//! | `optional.rs` | Does `opt` make a symbol optional? |
//! | `ebnf/` | Is `{ }` a repeat or two terminals? |

mod alternatives;
mod bars;
mod closers;
mod compact;
mod ebnf;
mod line_breaks;
mod optional;
mod ranges;
mod runs;
mod weights;

use std::collections::HashSet;

use frontend_token::Diagnostic;

use crate::account::Account;
use crate::words::Rule;

pub(super) use compact::is_short;

/// What the guesses need to know besides the rules.
pub(super) struct Clues<'a> {
    /// Whether a directive declares a token of this name.
    pub(super) is_declared: &'a dyn Fn(&str) -> bool,
    /// Whether the file's name or its prose speaks of EBNF.
    pub(super) mentions_ebnf: bool,
}

pub(super) fn settle(
    rules: &mut [Rule],
    clues: &Clues<'_>,
    account: &mut Account<'_>,
) -> Result<(), Diagnostic> {
    let heads: HashSet<String> = rules.iter().map(|rule| rule.head.name.clone()).collect();
    closers::remove(rules, account);
    let is_a_standard = alternatives::separate(rules, account);
    runs::join(rules, account);
    weights::remove(rules, account);
    optional::mark(rules, &heads, is_a_standard, account);
    compact::split(rules, &heads, clues.is_declared, account);
    ranges::fill_in(rules, &heads, account);
    ebnf::find_operators(rules, &heads, clues.mentions_ebnf, account)?;
    runs::doubt(rules, &heads, account);
    Ok(())
}
