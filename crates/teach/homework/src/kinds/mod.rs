//! The kinds of question. Each has a file that sets it, writes its key, and marks it.
//!
//! An answer is marked by what it means, and never by comparing its text with the key.

mod align;
mod automata;
mod derivations;
mod grammars;
mod input;
mod kind;
mod ll1;
mod lr;
mod parts;
mod problem;
mod statement;
mod trace;

use frontend_automata::CharSet;
use frontend_notation::read_alphabet;
use frontend_token::Diagnostic;

pub(crate) use automata::write_table;
pub(crate) use grammars::{Goal, Rules, random_tree};
pub use kind::Kind;
pub(crate) use ll1::is_a_cell;
pub(crate) use lr::METHODS;
pub(crate) use parts::Parts;
pub(crate) use problem::{Problem, Verdict};
pub(crate) use statement::{Setting, Statement};

use crate::paper::{Line, Notes};

/// What a question asks.
pub(crate) enum Body {
    /// Lines to fill in, each right or wrong.
    Parts(Box<Parts>),
    /// One piece of work, which may be partly right.
    Whole(Box<dyn Problem>),
    /// A language that is described in words, on a sheet that has no key to it. It has the alphabet, if one is given.
    Unkeyed(Option<CharSet>),
}

impl Body {
    /// What to do, for a question that does not say.
    pub(crate) fn task(&self) -> String {
        match self {
            Body::Parts(parts) => parts.task(),
            Body::Whole(problem) => problem.task(),
            Body::Unkeyed(_) => String::new(),
        }
    }
}

/// [`Problem::read_back`], for a question in words that has no key.
pub(crate) fn read_back_in_words(
    kind: Kind,
    alphabet: &Option<CharSet>,
    lines: &[&Line],
    notes: &mut Notes,
) -> Vec<String> {
    match kind {
        Kind::Regex => automata::RegexFinder::over(alphabet.clone()).read_back(lines, notes),
        Kind::Grammar => grammars::read_back_as_found(lines),
        _ => automata::read_back(lines, notes),
    }
}

/// Makes the question that `statement` states.
pub(crate) fn set(statement: &mut Statement<'_>) -> Result<Body, Diagnostic> {
    if statement.kind.is_in_words() && statement.answer.text.trim().is_empty() {
        let alphabet = statement.setting("alphabet");
        return Ok(Body::Unkeyed(
            alphabet.map(|(text, _)| read_alphabet(&text)),
        ));
    }

    let problem: Box<dyn Problem> = match statement.kind {
        Kind::Sets | Kind::Ll1Table => {
            let mut parts =
                Parts::new(statement.grammar()?).map_err(|limit| statement.too_large(limit))?;
            for remark in parts.ask_as(&statement.answer.text) {
                statement
                    .remarks
                    .push(statement.placed(remark, &statement.answer));
            }

            // A question with no lines to fill in asks for everything.
            if statement.kind == Kind::Ll1Table && !parts.asks_for_cells() {
                Box::new(ll1::Ll1Table::new(parts.into_cells(), statement)?)
            } else {
                if parts.is_empty() {
                    parts.ask_for_all_sets();
                }
                return Ok(Body::Parts(Box::new(parts)));
            }
        }
        Kind::LrItems => Box::new(lr::ItemSets::new(statement)?),
        Kind::LrTable => Box::new(lr::LrTable::new(statement)?),
        Kind::Trace => Box::new(trace::Trace::new(statement)?),
        Kind::Derivation => Box::new(derivations::Derivation::new(statement)?),
        Kind::Ambiguity => Box::new(derivations::Ambiguity::new(statement)?),
        Kind::Transform => Box::new(grammars::Transform::new(statement)?),
        Kind::Grammar => Box::new(grammars::WriteGrammar::new(statement)?),
        Kind::Subsets | Kind::Minimise | Kind::Dfa => Box::new(automata::WriteDfa::new(statement)?),
        Kind::Regex => Box::new(automata::WriteRegex::new(statement)?),
    };
    Ok(Body::Whole(problem))
}
