//! What each word of a body stands for: ε, a terminal or a nonterminal.

use std::collections::{HashMap, HashSet};

use frontend_language::written::Name;
use frontend_page::epsilon::{is_epsilon, is_lambda, says_empty};

use crate::keywords::is_common_word;
use crate::words::{Rule, Word, WordKind, all_words};

pub(super) struct Symbols<'a> {
    /// Each head, and whether a bare word of the same name is something else.
    heads: HashMap<&'a str, bool>,
    pub(super) epsilons: Vec<String>,
    pub(super) is_declared: &'a dyn Fn(&str) -> bool,
}

impl<'a> Symbols<'a> {
    pub(super) fn new(
        rules: &'a [Rule],
        epsilons: Vec<String>,
        is_declared: &'a dyn Fn(&str) -> bool,
    ) -> Self {
        let angled_heads = rules.iter().filter(|rule| rule.head.is_angled);
        let angled_heads: HashSet<&str> =
            angled_heads.map(|rule| rule.head.name.as_str()).collect();
        let uses = |kind: WordKind| {
            let words = all_words(rules).filter(move |word| word.kind == kind);
            words
                .map(|word| word.text.as_str())
                .filter(|name| angled_heads.contains(name))
        };

        // In `<program> ::= program <block>`, the brackets are what tells the two apart. But some
        // authors put brackets around their heads only.
        let in_brackets: HashSet<&str> = uses(WordKind::Angled).collect();
        let bare: HashSet<&str> = uses(WordKind::Name).collect();
        let has_any_brackets = all_words(rules).any(|word| word.kind == WordKind::Angled);
        let brackets_matter = has_any_brackets && in_brackets.len().max(1) >= bare.len();

        let mut heads = HashMap::new();
        for Rule { head, .. } in rules {
            let name = head.name.as_str();
            let needs_brackets = head.is_angled && (brackets_matter || in_brackets.contains(name));
            heads.insert(name, needs_brackets);
        }
        Self {
            heads,
            epsilons,
            is_declared,
        }
    }

    pub(super) fn is_head(&self, name: &str) -> bool {
        self.heads.contains_key(name)
    }

    /// Whether `word` is a terminal that neither quotes nor a directive show to be one.
    pub(super) fn is_bare_terminal(&self, word: &Word) -> bool {
        let is_bare = word.is_name() || word.kind == WordKind::Mark;
        let is_terminal = matches!(self.resolve(word, true), Some(Name::Terminal(_)));
        is_bare && is_terminal && !(self.is_declared)(&word.text)
    }

    /// The symbol that `word` names, or `None` for ε. `is_alone` says that the word is a whole
    /// alternative by itself, as `#` and `λ` must be to mean ε.
    pub(super) fn resolve(&self, word: &Word, is_alone: bool) -> Option<Name> {
        let text = word.text.as_str();
        let is_empty = match (word.kind, self.heads.get(text)) {
            // One course writes ε as `'\L'`. A terminal with that text has its backslash doubled.
            (WordKind::Quoted, _) => {
                text.is_empty() || text == r"\L" && word.span.range().len() == 4
            }
            (WordKind::Literal, _) => false,
            (WordKind::Angled, Some(_)) | (WordKind::Name, Some(false)) => {
                return Some(Name::Nonterminal(text.into()));
            }
            _ if (self.is_declared)(text) => false,
            (WordKind::Angled, None) if says_empty(text) => true,
            _ if text == "#" || self.epsilons.iter().any(|epsilon| epsilon == text) => is_alone,
            _ => is_epsilon(text) && (is_alone || !is_lambda(text) && text != "∈"),
        };
        (!is_empty).then(|| Name::Terminal(text.into()))
    }
}

/// Whether it is named as identifiers and numbers are.
pub(super) fn is_like_a_token(name: &str) -> bool {
    let name = name.to_lowercase();
    is_common_word(&name)
        || name.len() == 1 && name.contains(char::is_alphanumeric)
        || ["id", "num", "int", "const", "lit", "str", "name"]
            .iter()
            .any(|stem| name.contains(stem))
}

/// Every word of the `rules`.
pub(super) fn words<'a>(rules: &'a [&Rule]) -> impl Iterator<Item = &'a Word> {
    rules.iter().flat_map(|rule| &rule.words)
}
