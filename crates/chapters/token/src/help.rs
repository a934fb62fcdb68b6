//! Advice on what to do about a diagnostic.

use std::fmt;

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

/// Something that the user can try. It is displayed as they would type it, between backquotes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Suggestion {
    /// The same command again, with one more flag.
    Flag {
        /// Its name, without the dashes.
        name: &'static str,
        /// Its value, as it is typed in a shell. This is empty if the flag takes none.
        value: String,
    },
    /// Another command, on the same grammar.
    Command {
        /// Its name.
        name: &'static str,
        /// What is typed after the name.
        arguments: String,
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

    /// The help whose `sentence` suggests this.
    pub fn within(self, sentence: impl FnOnce(&Self) -> String) -> Help {
        Help {
            text: sentence(&self),
            suggestion: Some(self),
        }
    }

    /// What the user would type.
    pub fn typed(&self) -> String {
        match self {
            Self::Flag { name, value } if value.is_empty() => format!("--{name}"),
            Self::Flag { name, value } => format!("--{name} {value}"),
            Self::Command { name, arguments } => format!("frontend {name} {arguments}"),
        }
    }
}

impl fmt::Display for Suggestion {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "`{}`", self.typed())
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
