//! Earley's parser, which takes any context-free grammar: ambiguous, cyclic, or full of ε.
//!
//! Where an LR parser must choose, this one follows every choice at once. `chart.rs` finds out
//! whether the sentence parses, and `trees.rs` reads trees off the result.
//!
//! ```
//! use frontend_cfg::Grammar;
//! use frontend_earley::Parser;
//! use frontend_sets::Sets;
//!
//! let grammar = Grammar::from_rules([("E", "E + E"), ("E", "id")])?;
//! let parser = Parser::new(&grammar, &Sets::new(&grammar)?);
//! assert!(parser.parse(&grammar.sentence("id + id"))?.other_tree.is_none());
//! assert!(parser.parse(&grammar.sentence("id + id + id"))?.other_tree.is_some());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod chart;
mod trees;

use frontend_cfg::{Grammar, ParseTree, Terminal, Usefulness};
use frontend_repair::{ParseError, Recovery, SyntaxError};
use frontend_sets::Sets;
use frontend_token::LimitExceeded;

use chart::Chart;

/// A parser for one grammar.
#[derive(Clone, Debug)]
pub struct Parser {
    grammar: Grammar,
    sets: Sets,
    usefulness: Usefulness,
}

/// What a sentence parses as.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parse {
    /// A tree.
    pub tree: ParseTree,
    /// A different tree, if and only if the sentence is ambiguous.
    pub other_tree: Option<ParseTree>,
}

impl Parser {
    /// A parser for `grammar`, whose sets are `sets`.
    pub fn new(grammar: &Grammar, sets: &Sets) -> Self {
        Self {
            grammar: grammar.clone(),
            sets: sets.clone(),
            usefulness: Usefulness::new(grammar),
        }
    }

    /// Up to `most` different trees of `sentence`. If it is ambiguous in several places, each tree
    /// after the first shows another of them.
    pub fn trees(
        &self,
        sentence: &[Terminal],
        most: usize,
    ) -> Result<Vec<ParseTree>, LimitExceeded> {
        let chart = Chart::fill(self, &[sentence, &[self.grammar.end()]].concat())?;
        let roots = chart.roots(sentence.len());
        if roots.is_empty() {
            Ok(Vec::new())
        } else {
            trees::read_several(&chart, &roots, most)
        }
    }

    /// Parses `sentence`. Of its syntax errors, only the first is found.
    pub fn parse(&self, sentence: &[Terminal]) -> Result<Parse, ParseError> {
        let with_end = [sentence, &[self.grammar.end()]].concat();
        let chart = Chart::fill(self, &with_end)?;
        let roots = chart.roots(sentence.len());
        if !roots.is_empty() {
            return Ok(trees::read(&chart, &roots)?);
        }
        // The chart left out what the bad token rules out, so what was expected takes another run.
        let at = chart.tokens_taken().min(sentence.len());
        let expected = Chart::fill(self, &sentence[..at])?.expected();
        let recovery = if at == sentence.len() {
            Recovery::Skipped
        } else {
            Recovery::Stopped
        };
        Err(ParseError::Syntax(vec![SyntaxError::new(
            at, expected, recovery,
        )]))
    }
}
