//! The nonterminals that stand for EBNF's groups and repeats. The table in `mod.rs` has their shapes.

use std::collections::{HashMap, HashSet};

use frontend_token::Span;

use crate::written::{Name, WrittenProduction};

/// The strings of symbols that something may be.
pub type Bodies = Vec<Vec<Name>>;

/// What a nonterminal that we add stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Helper {
    /// A choice in brackets.
    Group,
    /// An option. It and a repeat have ε as their last alternative.
    Optional,
    /// A repeat.
    List,
    /// An option with ε as its first alternative, for a parser that prefers earlier alternatives.
    LazyOptional,
    /// A repeat with ε as its first alternative.
    LazyList,
}

/// The nonterminals that have been added to one grammar.
#[derive(Default)]
pub struct Helpers {
    /// The rule that is being written out.
    pub head: String,
    /// The productions of the helpers that it has needed.
    pub productions: Vec<WrittenProduction>,
    /// Every name that has been made.
    pub names: HashSet<String>,
    /// The names that the file has.
    taken: HashSet<String>,
    /// For each name that a helper has been given, the last number that was put after it.
    last_numbers: HashMap<String, usize>,
    /// The helpers so far, so that one serves for all that are alike.
    known: HashMap<(Helper, Bodies), Name>,
}

impl Helpers {
    /// None yet. No helper will get a name that is `taken`.
    pub fn new(taken: HashSet<String>) -> Self {
        Self {
            taken,
            ..Self::default()
        }
    }

    /// The one body, or a helper for the choice between several.
    pub fn one_body(&mut self, mut bodies: Bodies, span: Span) -> Vec<Name> {
        if bodies.len() == 1 {
            bodies.remove(0)
        } else {
            vec![self.get(Helper::Group, bodies, span)]
        }
    }

    /// The helper of this shape over `bodies`, made now if there is none.
    pub fn get(&mut self, helper: Helper, bodies: Bodies, span: Span) -> Name {
        let key = (helper, bodies);
        if let Some(known) = self.known.get(&key) {
            return known.clone();
        }
        let head = self.name_for(helper, &key.1);
        let name = Name::Nonterminal(head.clone());

        // An option and a list have ε as one alternative, and only there.
        let mut bodies = key.1.clone();
        if helper != Helper::Group {
            bodies.retain(|body| !body.is_empty());
        }
        if matches!(helper, Helper::List | Helper::LazyList) {
            for body in &mut bodies {
                body.push(name.clone());
            }
        }
        match helper {
            Helper::Group => {}
            Helper::Optional | Helper::List => bodies.push(Vec::new()),
            Helper::LazyOptional | Helper::LazyList => bodies.insert(0, Vec::new()),
        }

        for body in bodies {
            self.productions
                .push(WrittenProduction::new(&head, body, span));
        }
        self.known.insert(key, name.clone());
        name
    }

    /// A helper is named after the one word that it holds, or else after the rule that it is in.
    fn name_for(&mut self, helper: Helper, bodies: &Bodies) -> String {
        let is_word = |name: &&Name| {
            let is_a_name = name
                .text()
                .chars()
                .all(|c| c.is_alphanumeric() || " _-'".contains(c));
            name.text().starts_with(char::is_alphabetic)
                && is_a_name
                && !self.names.contains(name.text())
        };
        let words: Vec<&Name> = bodies.iter().flatten().filter(is_word).take(2).collect();
        let stem = if let [only] = words[..] {
            only.text()
        } else {
            &self.head
        };
        let suffix = match helper {
            Helper::Optional | Helper::LazyOptional => "opt",
            Helper::List | Helper::LazyList => "list",
            Helper::Group => "group",
        };
        self.new_name(format!("{stem}_{suffix}"))
    }

    /// `wanted`, with a number after it if that name is taken.
    pub fn new_name(&mut self, wanted: String) -> String {
        let number = self.last_numbers.entry(wanted.clone()).or_insert(0);
        loop {
            *number += 1;
            let name = if *number == 1 {
                wanted.clone()
            } else {
                format!("{wanted}{number}")
            };
            if !self.taken.contains(&name) && self.names.insert(name.clone()) {
                return name;
            }
        }
    }
}
