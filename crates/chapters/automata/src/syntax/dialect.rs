//! The ways of writing a regex, and the options for reading one.

use std::collections::HashMap;

use crate::{CharSet, Regex};

/// The regexes that `{name}` may refer to.
pub type Definitions = HashMap<String, Regex>;

/// A way of writing regular expressions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// Flex's operators with the textbook's habits: bare spaces are ignored and `ε` is empty.
    #[default]
    Standard,
    /// The automata course's: `+` is union, and only `| + * ( ) ε ∅` and the signs that books print
    /// for them, such as `∪` and `λ`, are special.
    Formal,
    /// Exactly flex's: `\d` is a `d`, and `a+?` is `(a+)?`.
    Flex,
    /// The `regex` crate's, as LALRPOP files use it: spaces and quotes are plain characters.
    Rust,
}

impl Dialect {
    /// Whether bare spaces are ignored, and `ε` and `∅` mean what they do in a textbook.
    pub(super) fn has_textbook_habits(self) -> bool {
        matches!(self, Dialect::Standard | Dialect::Formal)
    }

    /// Whether someone who writes `a*?` means as few copies as possible, and not `(a*)?`.
    pub(super) fn has_lazy_repeats(self) -> bool {
        matches!(self, Dialect::Standard | Dialect::Rust)
    }
}

/// How to read a regex.
#[derive(Clone, Copy, Debug, Default)]
pub struct Syntax<'a> {
    pub(super) dialect: Dialect,
    pub(super) definitions: Option<&'a Definitions>,
    pub(super) any_case: bool,
    pub(super) alphabet: Option<&'a CharSet>,
    pub(super) epsilons: &'a [String],
}

impl<'a> Syntax<'a> {
    /// Reads `dialect`, with no definitions.
    pub fn new(dialect: Dialect) -> Self {
        // `..` takes the fields that are not named from another value.
        Self {
            dialect,
            ..Self::default()
        }
    }

    /// Lets `{name}` refer to `definitions`.
    pub fn with_definitions(self, definitions: &'a Definitions) -> Self {
        Self {
            definitions: Some(definitions),
            ..self
        }
    }

    /// Lets `Σ`, in the formal dialect, stand for any one character of `alphabet`.
    pub fn with_alphabet(self, alphabet: &'a CharSet) -> Self {
        Self {
            alphabet: Some(alphabet),
            ..self
        }
    }

    /// Reads each of these marks, such as `e` or `eps`, as ε wherever an atom begins with it.
    pub fn with_epsilons(self, epsilons: &'a [String]) -> Self {
        Self { epsilons, ..self }
    }

    /// Reads the regex as if it stood inside `(?i:…)`.
    pub fn in_any_case(self, any_case: bool) -> Self {
        Self { any_case, ..self }
    }
}
