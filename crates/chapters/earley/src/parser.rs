//! Filling a chart, and reading off it either a tree or the first error.

use frontend_cfg::{Grammar, ParseTree, Terminal, Usefulness};
use frontend_repair::{ParseError, Recovery, SyntaxError};
use frontend_sets::Sets;
use frontend_token::LimitExceeded;

use crate::chart::Chart;
use crate::moves::Moves;
use crate::recogniser::Recogniser;
use crate::sieve::Sieve;
use crate::trees::read_trees;

/// A parser for one grammar.
#[derive(Clone, Debug)]
pub struct Parser {
    pub(crate) grammar: Grammar,
    pub(crate) sets: Sets,
    pub(crate) usefulness: Usefulness,
    /// Whether its charts are put through the sieve of `sieve.rs`.
    looks_ahead: bool,
}

/// What a sentence parses as.
#[derive(Clone, Debug, PartialEq, Eq)]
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
            looks_ahead: true,
        }
    }

    /// The same parser with no lookahead, so that its charts are the book's. It gives the same answers,
    /// but is slow on a long sentence.
    pub fn by_the_book(mut self) -> Self {
        self.looks_ahead = false;
        self
    }

    /// The items of each column of the chart for `sentence`, as in `E → E • + x (0)`.
    pub fn columns(&self, sentence: &[Terminal]) -> Result<Vec<Vec<String>>, LimitExceeded> {
        Ok(self.chart(sentence)?.show())
    }

    /// Parses `sentence`. Of its syntax errors, only the first is found. [`Parser::check`] finds all.
    pub fn parse(&self, sentence: &[Terminal]) -> Result<Parse, ParseError> {
        let tokens = self.with_end(sentence);
        let chart = self.chart(&tokens)?;
        let roots = chart.roots(sentence.len());
        if roots.is_empty() {
            let error = self.first_error(sentence, &chart)?;
            return Err(ParseError::Syntax(vec![error]));
        }

        let mut trees = read_trees(&chart, &roots, 2)?.into_iter();
        let tree = trees.next().expect("a root has a tree");
        Ok(Parse {
            tree,
            other_tree: trees.next(),
        })
    }

    /// Checks that `sentence` is in the language. If it is not, this gives all its errors, with
    /// repairs. No tree is built.
    pub fn check(&self, sentence: &[Terminal]) -> Result<(), ParseError> {
        let machine = Moves::new(&self.grammar, &self.sets, &self.usefulness, sentence.len());
        frontend_repair::check(&machine, sentence)
    }

    /// Up to `most` different trees of `sentence`. If it is ambiguous in several places, each tree
    /// after the first shows another of them.
    pub fn trees(
        &self,
        sentence: &[Terminal],
        most: usize,
    ) -> Result<Vec<ParseTree>, LimitExceeded> {
        let tokens = self.with_end(sentence);
        let chart = self.chart(&tokens)?;
        let roots = chart.roots(sentence.len());
        if roots.is_empty() {
            return Ok(Vec::new());
        }
        read_trees(&chart, &roots, most)
    }

    /// The error is at the token that the chart's last column could not scan.
    fn first_error(
        &self,
        sentence: &[Terminal],
        chart: &Chart<'_>,
    ) -> Result<SyntaxError, LimitExceeded> {
        let at = chart.last_column().min(sentence.len());

        // That column may lack the items that the bad token ruled out. A run that stops before the token
        // rules nothing out, so it shows all that could have come there.
        let expected = self.chart(&sentence[..at])?.expected();

        // This parser stops at its first error, and `Stopped` warns that there may be more. After an
        // error at the very end there can be no more, so that one counts as skipped.
        let recovery = if at == sentence.len() {
            Recovery::Skipped
        } else {
            Recovery::Stopped
        };
        Ok(SyntaxError::new(at, expected, recovery))
    }

    fn chart<'a>(&'a self, tokens: &'a [Terminal]) -> Result<Chart<'a>, LimitExceeded> {
        let (grammar, sets) = (&self.grammar, &self.sets);
        let sieve = self.looks_ahead.then_some(Sieve {
            grammar,
            sets,
            tokens,
        });
        Recogniser::new(grammar, &self.usefulness, Chart::new(grammar, sieve)).run(tokens)
    }

    fn with_end(&self, sentence: &[Terminal]) -> Vec<Terminal> {
        let mut tokens = sentence.to_vec();
        tokens.push(self.grammar.end());
        tokens
    }
}
