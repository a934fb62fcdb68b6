//! Folding the keyword tables into the automaton, by remembering the text of the token so far.
//!
//! The text is remembered only as long as it could still become a keyword. With the keyword `if`,
//! that tells `i`, `if` and `iff` apart, and makes `iff` the same as `x`.

use frontend_token::TokenKind;
use rustc_hash::FxHashMap;

use crate::Rules;

/// The text of the token so far. Each form is `None` once it is the beginning of no keyword.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct TextSoFar<'a> {
    /// As written, for the keywords that must be in one case.
    exact: Option<&'a str>,
    /// In lower case, for the keywords that may be in any.
    lower_case: Option<&'a str>,
}

impl<'a> TextSoFar<'a> {
    pub(super) const EMPTY: Self = Self {
        exact: Some(""),
        lower_case: Some(""),
    };
    pub(super) const NO_KEYWORD: Self = Self {
        exact: None,
        lower_case: None,
    };

    /// The text to look up in the keyword table of `kind`. `None` if it cannot be there.
    pub(super) fn for_table_of(self, kind: TokenKind, rules: &Rules) -> Option<&'a str> {
        if rules.kind(kind).keywords_in_any_case() {
            self.lower_case
        } else {
            self.exact
        }
    }
}

/// For each prefix of a keyword and each character that can come next, the longer prefix.
type Trie<'a> = FxHashMap<(&'a str, char), &'a str>;

pub(super) struct Keywords<'a> {
    exact: Trie<'a>,
    lower_case: Trie<'a>,
}

impl<'a> Keywords<'a> {
    /// `None` if a keyword is not ASCII.
    pub(super) fn new(rules: &'a Rules) -> Option<Self> {
        let mut exact = Trie::default();
        let mut lower_case = Trie::default();
        for (_, kind) in rules.kinds() {
            let trie = if kind.keywords_in_any_case() {
                &mut lower_case
            } else {
                &mut exact
            };
            for (word, _) in kind.keywords() {
                if !word.is_ascii() {
                    return None;
                }
                for (at, character) in word.char_indices() {
                    trie.insert((&word[..at], character), &word[..=at]);
                }
            }
        }
        Some(Self { exact, lower_case })
    }

    /// The text `so_far` with `character` added.
    pub(super) fn longer(&self, so_far: TextSoFar<'a>, character: char) -> TextSoFar<'a> {
        let in_lower_case = character.to_ascii_lowercase();
        TextSoFar {
            exact: longer_prefix(&self.exact, so_far.exact, character),
            lower_case: longer_prefix(&self.lower_case, so_far.lower_case, in_lower_case),
        }
    }
}

fn longer_prefix<'a>(trie: &Trie<'a>, text: Option<&'a str>, character: char) -> Option<&'a str> {
    // A text that begins no keyword cannot grow into one that does.
    trie.get(&(text?, character)).copied()
}
