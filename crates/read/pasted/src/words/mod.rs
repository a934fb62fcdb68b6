//! Cutting the body of a rule into words. What the words mean is decided later.
//!
//! | file | job |
//! | --- | --- |
//! | `rule.rs` | what is made: a head with its words |
//! | `bodies.rs` | from the lines of a rule to its words |
//! | `whole_bodies.rs` | `one of + -`, and other bodies that are read whole |
//! | `cut.rs`, `habits.rs` | the next word, and what the whole file shows of how to cut it |
//! | `names.rs`, `quotes.rs` | `E'`, `<if statement>` and `"+"` |
//! | `patterns.rs` | `[a-z]`, `#x20` and `/\d+/` |
//! | `phrases.rs` | `any character but a quote` |

mod bodies;
mod cut;
mod habits;
mod names;
mod patterns;
mod phrases;
mod quotes;
mod rule;
mod whole_bodies;

use frontend_scanner::plain_form;
use frontend_token::Span;

pub(super) use bodies::cut_rules;
pub(super) use names::{angled, is_name_character, loosely_angled, name_length, plain_name};
pub(super) use patterns::whole_regex;
pub(super) use quotes::quoted;
pub(super) use rule::Rule;
pub(super) use whole_bodies::one_of;

pub(super) const OPENERS: &[&str] = &["(", "[", "{"];
pub(super) const CLOSERS: &[&str] = &[")", "]", "}"];
pub(super) const REPEATS: &[&str] = &["*", "+", "?"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Word {
    pub(super) kind: WordKind,
    /// Without its quotes or angle brackets.
    pub(super) text: String,
    pub(super) span: Span,
    /// Whether it touches the word before it.
    pub(super) is_glued: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum WordKind {
    Name,
    Quoted,
    Angled,
    /// A terminal that has no quotes and needs none, such as a member of a "one of" list.
    Literal,
    /// Bare punctuation. It is a terminal, unless it is found to be an operator.
    Mark,
    /// Punctuation that groups or repeats, as in EBNF.
    Operator,
    /// The `|` between alternatives.
    Bar,
    /// A character class or a regex. Its text is in our own dialect.
    Pattern,
    /// A description in words.
    Phrase,
}

impl Word {
    /// A word that the file does not spell out, but means.
    pub(super) fn implied(kind: WordKind, text: impl Into<String>, span: Span) -> Self {
        Self {
            kind,
            text: text.into(),
            span,
            is_glued: false,
        }
    }

    pub(super) fn bar(offset: usize) -> Self {
        Self::implied(WordKind::Bar, "|", Span::new(offset, offset))
    }

    pub(super) fn is_bar(&self) -> bool {
        self.kind == WordKind::Bar
    }

    pub(super) fn is_mark(&self, marks: &[&str]) -> bool {
        self.kind == WordKind::Mark && marks.contains(&self.text.as_str())
    }

    pub(super) fn is_operator(&self, operators: &[&str]) -> bool {
        self.kind == WordKind::Operator && operators.contains(&self.text.as_str())
    }

    /// Whether it is a name, bare or in angle brackets.
    pub(super) fn is_name(&self) -> bool {
        matches!(self.kind, WordKind::Name | WordKind::Angled)
    }

    /// Whether it stands for something by itself, as no punctuation does.
    pub(super) fn is_operand(&self) -> bool {
        !matches!(
            self.kind,
            WordKind::Mark | WordKind::Operator | WordKind::Bar
        )
    }
}

/// Every word of every rule.
pub(super) fn all_words(rules: &[Rule]) -> impl Iterator<Item = &Word> + Clone {
    rules.iter().flat_map(|rule| &rule.words)
}

/// Whether it is white space, or a character that prints nothing.
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(plain_form(character), Some((_, "")))
}
