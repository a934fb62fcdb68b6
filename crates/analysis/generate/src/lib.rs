//! Writing a language out as source code.
//!
//! A table and a driver are one way to run an automaton. The other is to turn the table into control
//! flow: a `match` for each state of a [`scanner`] or an [`lr_parser`], or a function for each
//! nonterminal of a [`parser`]. Each result is one Rust file with no dependencies. The parts that are
//! the same for every language are in the `templates` folder.

mod lalrpop;
mod lr_parser;
mod names;
mod parser;
mod parser_file;
mod scanner;

use frontend_cfg::{Grammar, ProductionId, Terminal, Usefulness};
use frontend_language::Meaning;
use frontend_token::{LimitExceeded, TokenKind};
use thiserror::Error;

pub use lalrpop::lalrpop;
pub use lr_parser::lr_parser;
pub use parser::parser;
pub use scanner::scanner;

/// Why no code could be written.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub enum GenerateError {
    /// The token rules need the modal driver.
    #[error(
        "these token rules use start conditions, `^`, trailing context or actions \
         that choose, which generated code lacks"
    )]
    NotPlain,
    /// The token rules need a counter.
    #[error("LALRPOP's lexer cannot match nested comments")]
    Nesting,
    /// There are only tokens.
    #[error("this language has tokens but no grammar")]
    NoGrammar,
    /// The start symbol is unproductive.
    #[error("the grammar derives no sentence")]
    EmptyLanguage,
    /// A terminal has no kind of token.
    #[error("the scanner never returns `{0}`, which the grammar needs")]
    MissingToken(String),
    /// Recursive descent needs an LL(1) grammar.
    #[error(
        "the grammar is not LL(1), so recursive descent cannot choose between its alternatives"
    )]
    NotLl1,
    /// LALRPOP needs an LR(1) grammar.
    #[error("the grammar is not LR(1) without precedence declarations, so LALRPOP would reject it")]
    NotLr1,
    /// Checking the grammar passed a limit.
    #[error("checking the grammar takes {0}")]
    Limit(#[from] LimitExceeded),
    /// An LR parser needs a table with no conflicts.
    #[error(
        "the grammar is neither LL(1) nor LR(1), even with its precedence, so no parser can be written for it"
    )]
    HasConflicts,
    /// A parser that settles the grammar's conflicts might never stop.
    #[error(
        "the grammar has a cycle, or left recursion behind ε, so a parser for it might never stop"
    )]
    MayLoop,
    /// The token rules need a stack.
    #[error("LALRPOP's lexer cannot make tokens of indentation")]
    Indentation,
}

/// Text made safe to stand in a line comment.
fn commented(text: &str) -> String {
    let is_plain =
        |character: char| "\"'\\".contains(character) || character.escape_debug().len() == 1;
    text.chars()
        .map(|c| {
            if is_plain(c) {
                c.to_string()
            } else {
                c.escape_debug().to_string()
            }
        })
        .collect()
}

/// The grammar of `language`, with the kinds of token that stand for each of its terminals.
fn grammar_with_kinds(
    language: &Meaning,
) -> Result<(&Grammar, Vec<Vec<TokenKind>>), GenerateError> {
    let grammar = language.grammar().ok_or(GenerateError::NoGrammar)?;
    let mut kinds = vec![Vec::new(); grammar.terminals().len() + 1];
    for (kind, _) in language.rules().kinds() {
        kinds[language.terminal(kind).index()].push(kind);
    }

    // Every terminal needs a token, except the end marker and those that no input holds.
    let is_missing = |&t: &Terminal| {
        kinds[t.index()].is_empty() && t != grammar.end() && !grammar.is_reserved(t)
    };
    match grammar.terminals().find(is_missing) {
        Some(missing) => Err(GenerateError::MissingToken(
            grammar.name(missing).to_owned(),
        )),
        None => Ok((grammar, kinds)),
    }
}

/// For each nonterminal, the productions that can take part in parsing some input.
fn live_alternatives(grammar: &Grammar) -> Result<Vec<Vec<ProductionId>>, GenerateError> {
    let usefulness = Usefulness::for_inputs(grammar);
    let useful = |head| {
        grammar
            .alternatives(head)
            .iter()
            .copied()
            .filter(|&id| usefulness.is_useful(id))
            .collect()
    };
    if !usefulness.is_productive(grammar.start()) {
        return Err(GenerateError::EmptyLanguage);
    }
    Ok(grammar.nonterminals().map(useful).collect())
}
