//! Which tokens a grammar has, and what it calls them.
//!
//! If there is a rule `PLUS: '+';`, then `PLUS` and `'+'` are one token. It is shown as the parser's
//! rules first spell it. A literal with no such rule is a token of its own.

use std::collections::{HashMap, HashSet};

use frontend_language::vocabulary::Spelling;
use frontend_token::{Diagnostic, Span};
use indexmap::IndexMap;

use super::characters::literal_text;
use super::tree::{Element, File};
use super::words::is_token_name;

pub(super) struct Terminals<'a> {
    /// The rule that each literal is short for.
    rule_of: HashMap<String, &'a str>,
    /// The terminal's name for each token.
    shown: IndexMap<Spelling, String>,
    /// The literals that have no rule, each with its first use.
    pub(super) literals: Vec<(String, Span)>,
}

impl<'a> Terminals<'a> {
    /// `files` are the parser's file, and its lexer's if there is one.
    pub(super) fn new(files: &[&File<'a>]) -> Result<Self, Diagnostic> {
        let mut terminals = Self {
            rule_of: HashMap::new(),
            shown: IndexMap::new(),
            literals: Vec::new(),
        };
        let token_rules = || {
            files
                .iter()
                .flat_map(|file| &file.token_rules)
                .filter(|it| !it.is_fragment)
        };
        for rule in token_rules() {
            if let Some(literal) = rule.only_literal() {
                terminals
                    .rule_of
                    .entry(literal_text(literal)?)
                    .or_insert(rule.name.text);
            }
        }

        // A literal keeps its quotes if it could be taken for a token's name.
        let leaves: Vec<&Element<'a>> = files[0]
            .parser_rules
            .iter()
            .flat_map(|rule| rule.leaves())
            .collect();
        let mut names: HashSet<&str> = token_rules()
            .map(|rule| rule.name.text)
            .chain(["EOF"])
            .collect();
        for leaf in &leaves {
            if let Element::Name(name) = leaf
                && is_token_name(name.text)
            {
                names.insert(name.text);
            }
        }
        for leaf in leaves {
            terminals.add(leaf, &names)?;
        }
        Ok(terminals)
    }

    fn add(&mut self, leaf: &Element<'a>, names: &HashSet<&str>) -> Result<(), Diagnostic> {
        let Some(token) = self
            .token(leaf)?
            .filter(|token| !self.shown.contains_key(token))
        else {
            return Ok(());
        };
        let mut shown = token.text().to_owned();
        if let Element::Literal(word) = *leaf {
            let text = literal_text(word)?;
            if matches!(token, Spelling::Literal(_)) {
                self.literals.push((text.clone(), word.span));
            }
            let is_own_name = token == Spelling::Name(text.clone());
            shown = if names.contains(text.as_str()) && !is_own_name {
                format!("'{text}'")
            } else {
                text
            };
        }
        self.shown.insert(token, shown);
        Ok(())
    }

    /// Adds a token that the scanner makes, so that `.` and `~` may stand for it.
    pub(super) fn add_unused(&mut self, name: &str) {
        self.shown
            .entry(Spelling::Name(name.to_owned()))
            .or_insert(name.to_owned());
    }

    /// The token that `leaf` stands for, if it is a token.
    fn token(&self, leaf: &Element<'a>) -> Result<Option<Spelling>, Diagnostic> {
        Ok(match *leaf {
            Element::Name(name) if is_token_name(name.text) => {
                Some(Spelling::Name(name.text.to_owned()))
            }
            Element::Literal(word) => {
                let text = literal_text(word)?;
                match self.rule_of.get(&text) {
                    Some(&name) => Some(Spelling::Name(name.to_owned())),
                    None => Some(Spelling::Literal(text)),
                }
            }
            _ => None,
        })
    }

    /// The name of the terminal that `leaf` stands for, if it is a token.
    pub(super) fn name_of(&self, leaf: &Element<'a>) -> Result<Option<String>, Diagnostic> {
        Ok(self.token(leaf)?.map(|token| self.shown[&token].clone()))
    }

    /// The name of every terminal but the end marker.
    pub(super) fn all(&self) -> impl Iterator<Item = &String> {
        self.shown.values().filter(|&name| name != "EOF")
    }

    /// The token that each terminal's name stands for.
    pub(super) fn tokens_by_name(&self) -> HashMap<&str, &Spelling> {
        self.shown
            .iter()
            .map(|(token, name)| (name.as_str(), token))
            .collect()
    }
}
