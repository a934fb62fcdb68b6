//! Advice on what to do about a diagnostic.

use std::fmt;

use crate::Span;

/// A sentence of advice, and what it suggests trying. A page can make a button of the suggestion.
///
/// ```
/// use frontend_token::Suggestion;
///
/// let help = Suggestion::flag("notation", "ebnf").within(|it| format!("use {it} if these repeat"));
/// assert_eq!(help.text, "use `--notation ebnf` if these repeat");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Help {
    /// The whole sentence.
    pub text: String,
    /// What the sentence suggests, if it can be tried just as it stands.
    pub suggestion: Option<Suggestion>,
}

/// Something that the user can try. A flag or a command is displayed as they would type it, between backquotes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Suggestion {
    /// The same command again, with one more flag.
    Flag {
        /// Its name, without the dashes.
        name: &'static str,
        /// Its value. This is empty if the flag takes none.
        value: String,
    },
    /// Another command, on the same grammar.
    Command {
        /// Its name.
        name: &'static str,
        /// What is typed after the name.
        arguments: String,
    },
    /// A change to the text.
    Edit {
        /// What to do, in a few words, such as `delete it`.
        name: String,
        /// The stretch to change.
        span: Span,
        /// What to put there. `None` if only the user can say.
        text: Option<String>,
    },
}

impl Suggestion {
    /// A [`Suggestion::Flag`].
    pub fn flag(name: &'static str, value: impl Into<String>) -> Self {
        let value = value.into();
        Self::Flag { name, value }
    }

    /// A [`Suggestion::Command`].
    pub fn command(name: &'static str, arguments: impl Into<String>) -> Self {
        let arguments = arguments.into();
        Self::Command { name, arguments }
    }

    /// A [`Suggestion::Edit`].
    pub fn edit(name: impl Into<String>, span: Span, text: Option<String>) -> Self {
        let name = name.into();
        Self::Edit { name, span, text }
    }

    /// The help whose `sentence` suggests this.
    pub fn within(self, sentence: impl FnOnce(&Self) -> String) -> Help {
        Help {
            text: sentence(&self),
            suggestion: Some(self),
        }
    }

    /// What the user would type, or the name of an edit.
    pub fn typed(&self) -> String {
        match self {
            Self::Flag { name, value } if value.is_empty() => format!("--{name}"),
            Self::Flag { name, value } => format!("--{name} {}", for_a_shell(value)),
            Self::Command { name, arguments } => format!("frontend {name} {arguments}"),
            Self::Edit { name, .. } => name.clone(),
        }
    }
}

/// `word`, in the quotes that a shell needs, if any.
fn for_a_shell(word: &str) -> String {
    if word.chars().all(|c| c.is_alphanumeric() || c == '_')
        || word != "."
            && word
                .chars()
                .all(|c| c.is_ascii_lowercase() || "-.".contains(c))
    {
        word.to_owned()
    } else if word.contains('\'') && !word.contains(['"', '$', '`', '\\', '!']) {
        format!("\"{word}\"")
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

impl fmt::Display for Suggestion {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Edit { name, .. } => out.write_str(name),
            _ => write!(out, "`{}`", self.typed()),
        }
    }
}

impl<T: Into<String>> From<T> for Help {
    fn from(text: T) -> Self {
        Self {
            text: text.into(),
            suggestion: None,
        }
    }
}
