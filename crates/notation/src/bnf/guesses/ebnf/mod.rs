//! Which bare marks are the operators of EBNF, and which are terminals like any other.
//!
//! 1. `pairs`: find the brackets that balance.
//! 2. `signs`: find what looks like EBNF.
//! 3. `style`: weigh that evidence for the whole file, for each kind of mark.
//! 4. `operators`: apply that to each rule, where a mark that cannot be an operator stays a terminal.

mod operators;
mod pairs;
mod signs;
mod style;

use std::collections::HashSet;

use frontend_token::Diagnostic;

use crate::bnf::account::Account;
use crate::bnf::words::Rule;

/// Changes the kind of each mark that is an operator.
pub(super) fn find_operators(
    rules: &mut [Rule],
    heads: &HashSet<String>,
    mentions_ebnf: bool,
    account: &mut Account<'_>,
) -> Result<(), Diagnostic> {
    let style = style::weigh(rules, heads, mentions_ebnf, account);
    for rule in rules {
        operators::mark(rule, &style, account)?;
    }
    Ok(())
}
