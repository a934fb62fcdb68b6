//! The ways in which a regex can be wrong, and the advice for each.

use frontend_token::{Diagnostic, LimitExceeded, Span};
use thiserror::Error;

/// Why a regex could not be read, and where.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("{kind}")]
pub struct RegexError {
    /// What is wrong.
    pub kind: RegexErrorKind,
    /// Where, in the regex's own text.
    pub span: Span,
}

/// What is wrong with a regex.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub enum RegexErrorKind {
    /// A bracket or quote with no partner after it.
    #[error("this `{0}` is never closed")]
    Unclosed(char),
    /// A `)` with no partner before it.
    #[error("this `)` closes nothing")]
    Unopened,
    /// `*`, `+` or `?` at the start of an alternative.
    #[error("this `{0}` has nothing before it to repeat")]
    NothingToRepeat(char),
    /// In the formal dialect, a `+` with an empty side.
    #[error("this `+` is union, and needs a regex on each side")]
    EmptyUnion,
    /// `[z-a]` or `{3,2}`.
    #[error("this range runs backwards")]
    BackwardRange,
    /// Braces that hold neither a name nor counts.
    #[error("braces hold a count, as in `a{{2,4}}`, or a name, as in `{{digit}}`")]
    BadBraces,
    /// `{name}` with no such definition.
    #[error("`{0}` is not defined")]
    UnknownName(String),
    /// `[:name:]` or `\p{name}` with no such class.
    #[error("there is no character class called `{0}`")]
    UnknownClass(String),
    /// `[:alpha:]` outside a second pair of brackets.
    #[error("a named class needs two pairs of brackets, as in `[[:alpha:]]`")]
    BareNamedClass,
    /// A backslash followed by something meaningless.
    #[error("this is not an escape")]
    BadEscape,
    /// `*?`, `+?` or `??`.
    #[error("lazy repeats are not supported: a scanner always takes the longest match")]
    LazyRepeat,
    /// `\1`.
    #[error("back-references are not regular, so no finite automaton can match them")]
    BackReference,
    /// `^`, `$`, `\b`, or a look-around group.
    #[error("anchors and look-around are not supported: a regex always matches a whole token")]
    Anchor,
    /// A group that begins `(?` and is not a list of flags.
    #[error("a group takes only the flags `i`, `s` and `x`, as in `(?i:begin)`")]
    BadFlag,
    /// The regex is too deep or too large.
    #[error("the regex has {0}")]
    TooLarge(LimitExceeded),
    /// In the formal dialect, a `·` with an empty side.
    #[error("this sign is concatenation, and needs a regex on each side")]
    EmptyConcatenation,
}

impl RegexError {
    /// The error as a diagnostic, for a regex that begins at `offset` in its source.
    pub fn to_diagnostic(&self, offset: usize) -> Diagnostic {
        let diagnostic = Diagnostic::error(self.to_string()).at(self.span.shifted(offset), "here");
        match self.kind.help() {
            Some(help) => diagnostic.with_help(help),
            None => diagnostic,
        }
    }
}

impl RegexErrorKind {
    /// What to write instead, where the message does not say so already.
    fn help(&self) -> Option<String> {
        let help = match self {
            Self::Unclosed(mark) | Self::NothingToRepeat(mark) if mark.is_ascii() => {
                return Some(format!("for the character itself, write `\\{mark}`"));
            }
            Self::Unopened => r"for the character itself, write `\)`",
            Self::BadBraces => r"for the character itself, write `\{`",
            Self::EmptyUnion => "write `ε` for an empty side, or `a a*` for one or more",
            Self::UnknownName(_) => "define a name before the line that uses it",
            Self::BadEscape => {
                r"escapes are \n \t \r \f \v \xFF \u{FFFF} \d \w \s \p{L}, or \ and a mark"
            }
            Self::LazyRepeat => {
                r#"say what may not come inside: `\"[^"]*\"` in place of `\".*?\"`"#
            }
            Self::BackReference => r#"spell out each case: `'[^']*' | \"[^"]*\"`"#,
            Self::Anchor => r"leave it out; for the characters themselves, write `\^` and `\$`",
            Self::TooLarge(_) => "use smaller counts or less nesting",
            _ => return None,
        };
        Some(help.to_owned())
    }
}
