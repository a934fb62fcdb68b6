//! One hole of a form, and the words that may go in it.

use serde::Serialize;

/// A hole. It is written as `before`, `open`, its words with `between` between them, and `close`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
#[serde(rename_all = "camelCase")]
pub struct Field {
    /// What it is called, if its row and its column do not say.
    name: String,
    /// The words, in groups of those that belong together.
    words: Vec<Vec<String>>,
    picking: Picking,
    before: String,
    open: String,
    between: String,
    close: String,
    /// A word that is the whole value, as `∅` is. It has no brackets, and no field comes after it.
    alone: Option<String>,
    /// If the number of any row is a word too, what comes before that number. A shift has `s`.
    before_a_state: Option<String>,
    /// Short ways to type some words, such as `r2`, each with its word.
    shorthands: Vec<(String, String)>,
    /// What the first row begins with. A later row then begins with what the row above it has.
    first: Option<String>,
}

/// How many words a field takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
#[serde(rename_all = "lowercase")]
enum Picking {
    #[default]
    One,
    /// Each at most once, and their order means nothing.
    Several,
    /// Any number, in the order in which they are picked.
    Sequence,
}

impl Field {
    pub(crate) fn one_of(words: Vec<Vec<String>>) -> Self {
        Self {
            words,
            ..Self::default()
        }
    }

    pub(crate) fn yes_or_no() -> Self {
        Self::one_of(vec![vec!["yes".to_owned(), "no".to_owned()]])
    }

    pub(crate) fn several_of(words: Vec<Vec<String>>, between: &str) -> Self {
        Self {
            picking: Picking::Several,
            between: between.to_owned(),
            ..Self::one_of(words)
        }
    }

    pub(crate) fn sequence_of(words: Vec<Vec<String>>, between: &str) -> Self {
        Self {
            picking: Picking::Sequence,
            ..Self::several_of(words, between)
        }
    }

    pub(crate) fn called(mut self, name: &str) -> Self {
        self.name = name.to_owned();
        self
    }

    pub(crate) fn after(mut self, text: &str) -> Self {
        self.before = text.to_owned();
        self
    }

    pub(crate) fn within(mut self, open: &str, close: &str) -> Self {
        (self.open, self.close) = (open.to_owned(), close.to_owned());
        self
    }

    pub(crate) fn or_alone(mut self, word: &str) -> Self {
        self.alone = Some(word.to_owned());
        self
    }

    pub(crate) fn or_a_state_after(mut self, text: &str) -> Self {
        self.before_a_state = Some(text.to_owned());
        self
    }

    pub(crate) fn typed_as(mut self, shorthands: Vec<(String, String)>) -> Self {
        self.shorthands = shorthands;
        self
    }

    pub(crate) fn at_first(mut self, value: String) -> Self {
        self.first = Some(value);
        self
    }
}
