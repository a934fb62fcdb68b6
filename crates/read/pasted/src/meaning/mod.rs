//! From words to productions and token rules.
//!
//! 1. `symbols`: which words are ε, terminals and nonterminals.
//! 2. `parser`: each rule as a `tree` of choices and repeats.
//! 3. `start`: which nonterminal is the start symbol.
//! 4. `regular` and `lexical`: which rules are about characters, and so are token rules.
//! 5. `expand`: the other rules as productions.
//! 6. `epsilons`, `names`, `asides` and `slips`: what may have been meant otherwise.

mod asides;
mod epsilons;
mod expand;
mod graph;
mod lexical;
mod names;
mod parser;
mod regular;
mod slips;
mod start;
mod symbols;
mod tree;

use frontend_language::written::WrittenGrammar;
use frontend_token::Diagnostic;

use crate::account::Account;
use crate::words::Rule;
use regular::Regulars;
use symbols::Symbols;

pub(super) use lexical::TokenRule;
pub(super) use slips::repeated_productions;
pub(super) use start::Setting;

/// Adds the productions of `rules` to `written`, and gives the token rules that are among them.
pub(super) fn read(
    rules: &[Rule],
    is_declared: &dyn Fn(&str) -> bool,
    setting: Setting,
    written: &mut WrittenGrammar,
    account: &mut Account<'_>,
) -> Result<Vec<TokenRule>, Diagnostic> {
    let mut symbols = Symbols::new(rules, account.options.epsilons.clone(), is_declared);
    let mark = epsilons::habit(rules, &symbols, account);
    symbols.epsilons.extend(mark);

    let definitions = parser::parse(rules, &symbols)?;
    let Some(start) = start::choose(&definitions, setting, written, account) else {
        return Ok(Vec::new());
    };

    let regulars = Regulars::new(&definitions);
    let mut split = lexical::split(&definitions, &regulars, &start, &symbols, account);
    expand::productions(&definitions, &regulars, &mut split, written, account);

    // What is said of the words of a token rule would be beside the point.
    let is_syntactic = |rule: &&Rule| !split.removed.contains(&rule.head.name);
    let rules: Vec<&Rule> = rules.iter().filter(is_syntactic).collect();
    let remarks = &mut account.remarks;
    remarks.extend(epsilons::doubts(&rules, &symbols));
    remarks.extend(names::doubts(&rules, &symbols, written));
    remarks.extend(asides::doubts(&rules, &symbols));
    remarks.extend(slips::find(&rules, &symbols, written));
    Ok(split.tokens)
}
