//! Searching, and then reading off either a tree or the first error.

use frontend_cfg::{Grammar, ParseTree, Terminal};
use frontend_repair::{ParseError, Recovery, SyntaxError, move_budget};
use frontend_sets::Sets;

use crate::rules::{Rule, rules};
use crate::search::Search;

/// A parser for one grammar.
#[derive(Clone, Debug)]
pub struct Parser {
    grammar: Grammar,
    sets: Sets,
    rules: Vec<Rule>,
}

impl Parser {
    /// A parser for `grammar`, whose sets are `sets`. There is none if the grammar has left
    /// recursion other than that of a production which begins with its own head.
    pub fn new(grammar: &Grammar, sets: &Sets) -> Option<Self> {
        for recursion in grammar.left_recursions() {
            if recursion.is_hidden || recursion.nonterminals.len() > 1 {
                return None;
            }
        }
        Some(Self {
            grammar: grammar.clone(),
            sets: sets.clone(),
            rules: rules(grammar),
        })
    }

    /// Parses `sentence`. Of its syntax errors, only the first is found.
    pub fn parse(&self, sentence: &[Terminal]) -> Result<ParseTree, ParseError> {
        let mut search = Search::new(&self.grammar, &self.sets, &self.rules, sentence, true);
        if let Some(root) = search.run()? {
            return Ok(search.trails.tree(root, move_budget(sentence.len()))?);
        }

        // The error is at the first token that nothing stepped over. A search that stops before it
        // shows all that could have come there.
        let at = search.furthest;
        search = Search::new(
            &self.grammar,
            &self.sets,
            &self.rules,
            &sentence[..at],
            false,
        );
        if search.run()?.is_some() {
            search.wanted_last.insert(self.grammar.end());
        }

        // `Stopped` warns that there may be more errors. After one at the very end there are none.
        let recovery = if at == sentence.len() {
            Recovery::Skipped
        } else {
            Recovery::Stopped
        };
        let expected = search.wanted_last.iter().collect();
        Err(ParseError::Syntax(vec![SyntaxError::new(
            at, expected, recovery,
        )]))
    }
}
