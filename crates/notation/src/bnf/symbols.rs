//! What each word of a body stands for: ε, a terminal or a nonterminal.

use std::collections::{HashMap, HashSet};

use super::layout::Rule;
use super::words::{Word, WordKind};
use crate::written::Name;

/// Whether `word` is one of the ways to write ε that mean nothing else.
pub fn is_epsilon(word: &str) -> bool {
    let spellings = [
        "ε",
        "ϵ",
        "ɛ",
        "є",
        "∈",
        "𝜀",
        "𝜖",
        "𝛆",
        "𝛜",
        "𝜺",
        "𝝐",
        "𝝴",
        "epsilon",
        "eps",
        "%empty",
        r"\epsilon",
        r"\varepsilon",
        r"\eps",
        r"\l",
        r"\lambda",
    ];
    word.len() <= 11 && (spellings.contains(&word.to_lowercase().as_str()) || is_lambda(word))
}

/// λ is ε too, but only alone: the lambda calculus has it for a terminal.
fn is_lambda(word: &str) -> bool {
    matches!(word.to_lowercase().as_str(), "λ" | "𝜆" | "lambda")
}

pub(super) struct Symbols<'a> {
    /// Each head, and whether a bare word of the same name is something else.
    heads: HashMap<&'a str, bool>,
    epsilons: &'a [String],
    pub(super) is_declared: &'a dyn Fn(&str) -> bool,
}

impl<'a> Symbols<'a> {
    pub(super) fn new(
        rules: &'a [Rule],
        epsilons: &'a [String],
        is_declared: &'a dyn Fn(&str) -> bool,
    ) -> Self {
        // In `<if> ::= if <test>`, the brackets are what tells the two apart.
        let angled = rules
            .iter()
            .flat_map(|rule| &rule.words)
            .filter(|word| word.kind == WordKind::Angled);
        let angled: HashSet<&str> = angled.map(|word| word.text.as_str()).collect();
        let head = |rule: &'a Rule| {
            (
                rule.head.name.as_str(),
                rule.head.is_angled && angled.contains(rule.head.name.as_str()),
            )
        };
        Self {
            heads: rules.iter().map(head).collect(),
            epsilons,
            is_declared,
        }
    }

    pub(super) fn is_head(&self, name: &str) -> bool {
        self.heads.contains_key(name)
    }

    /// The symbol that `word` names, or `None` for ε. `is_alone` says that it is a whole alternative.
    pub(super) fn resolve(&self, word: &Word, is_alone: bool) -> Option<Name> {
        let text = word.text.as_str();
        let is_empty = match (word.kind, self.heads.get(text)) {
            (WordKind::Quoted, _) => text.is_empty(),
            (WordKind::Angled, Some(_)) | (WordKind::Name, Some(false)) => {
                return Some(Name::Nonterminal(text.into()));
            }
            _ if (self.is_declared)(text) => false,
            (WordKind::Angled, None) if text.eq_ignore_ascii_case("empty") => true,
            _ if text == "#" || self.epsilons.iter().any(|epsilon| epsilon == text) => is_alone,
            _ => is_epsilon(text) && (is_alone || !is_lambda(text) && text != "∈"),
        };
        (!is_empty).then(|| Name::Terminal(text.into()))
    }
}
