//! The tree of a regular expression.

use std::fmt;
use std::sync::Arc;

use crate::{CharSet, RegexError, Syntax};

/// A regular expression. Cloning is cheap, so every use of a `{name}` shares one tree.
///
/// This tree, unlike the others in the project, is walked by recursion. That is safe because the
/// parser refuses a regex deeper than [`Regex::MAX_DEPTH`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Regex {
    shape: Arc<Shape>,
    size: usize,
    depth: usize,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Any one character of the set. The empty set is ∅.
    Set(CharSet),
    /// Each part in turn. With no parts, it is ε.
    Sequence(Vec<Regex>),
    /// Any one of the alternatives.
    Choice(Vec<Regex>),
    /// `*` is `{0,}`, `+` is `{1,}` and `?` is `{0,1}`.
    Repeat {
        inner: Regex,
        min: usize,
        max: Option<usize>,
    },
}

impl Regex {
    /// The deepest nesting that the parser allows.
    pub const MAX_DEPTH: usize = 250;
    /// The most symbols that the parser allows, with counted repeats and names written out.
    pub const MAX_SIZE: usize = 200_000;

    /// Parses `text` in the standard dialect. [`Syntax`] has the other ways.
    pub fn parse(text: &str) -> Result<Regex, RegexError> {
        Syntax::default().parse(text)
    }

    /// Matches `text` and nothing else.
    pub fn literal(text: &str) -> Regex {
        Self::sequence(
            text.chars()
                .map(|character| Self::set(character.into()))
                .collect(),
        )
    }

    /// Matches what any of `alternatives` matches.
    pub fn any_of(alternatives: Vec<Regex>) -> Regex {
        Self::combine(alternatives, Shape::Choice)
    }

    /// Matches this regex and then `next`.
    pub fn then(&self, next: &Regex) -> Regex {
        Self::sequence(vec![self.clone(), next.clone()])
    }

    /// The text, if this is a plain string of characters such as `":="`.
    pub fn as_literal(&self) -> Option<String> {
        match self.shape() {
            Shape::Set(set) => set.only().map(String::from),
            Shape::Sequence(parts) => parts.iter().map(Regex::as_literal).collect(),
            Shape::Choice(_) | Shape::Repeat { .. } => None,
        }
    }

    /// Whether the empty string matches.
    pub fn matches_empty(&self) -> bool {
        match self.shape() {
            Shape::Set(_) => false,
            Shape::Sequence(parts) => parts.iter().all(Regex::matches_empty),
            Shape::Choice(alternatives) => alternatives.iter().any(Regex::matches_empty),
            Shape::Repeat { inner, min, .. } => *min == 0 || inner.matches_empty(),
        }
    }

    /// How many symbols it has with counted repeats and names written out. Its NFA has at most
    /// three states for each.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The same regex with every letter standing for both its cases.
    pub fn in_any_case(&self) -> Regex {
        let each = |parts: &[Regex]| parts.iter().map(Regex::in_any_case).collect();
        match self.shape() {
            // What `[^a]` leaves out, it should now leave out in both cases.
            Shape::Set(set) if set.contains(char::MAX) => {
                Self::set(set.complement().in_any_case().complement())
            }
            Shape::Set(set) => Self::set(set.in_any_case()),
            Shape::Sequence(parts) => Self::sequence(each(parts)),
            Shape::Choice(alternatives) => Self::any_of(each(alternatives)),
            Shape::Repeat { inner, min, max } => inner.in_any_case().repeat(*min, *max),
        }
    }

    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.shape
    }

    pub(crate) fn set(set: CharSet) -> Regex {
        Regex {
            shape: Arc::new(Shape::Set(set)),
            size: 1,
            depth: 0,
        }
    }

    pub(crate) fn sequence(parts: Vec<Regex>) -> Regex {
        Self::combine(parts, Shape::Sequence)
    }

    pub(crate) fn repeat(self, min: usize, max: Option<usize>) -> Regex {
        let copies = max.unwrap_or(min).max(1);
        let (size, depth) = (
            self.size.saturating_mul(copies).saturating_add(1),
            self.depth + 1,
        );
        Regex {
            shape: Arc::new(Shape::Repeat {
                inner: self,
                min,
                max,
            }),
            size,
            depth,
        }
    }

    fn combine(mut parts: Vec<Regex>, shape: fn(Vec<Regex>) -> Shape) -> Regex {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        let size = parts.iter().map(Regex::size).fold(1, usize::saturating_add);
        let depth = parts.iter().map(|part| part.depth + 1).max().unwrap_or(0);
        Regex {
            shape: Arc::new(shape(parts)),
            size,
            depth,
        }
    }
}

/// Writes the regex in the standard dialect, with no more parentheses than it needs.
impl fmt::Display for Regex {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.shape() {
            Shape::Set(set) => write!(out, "{set}"),
            Shape::Sequence(parts) if parts.is_empty() => out.write_str("ε"),
            Shape::Sequence(parts) => parts.iter().try_for_each(|part| match part.shape() {
                Shape::Choice(_) => write!(out, "({part})"),
                _ => write!(out, "{part}"),
            }),
            Shape::Choice(alternatives) => {
                let written: Vec<String> = alternatives.iter().map(Regex::to_string).collect();
                out.write_str(&written.join("|"))
            }
            Shape::Repeat { inner, min, max } => {
                match inner.shape() {
                    Shape::Set(_) => write!(out, "{inner}")?,
                    _ => write!(out, "({inner})")?,
                }
                match (min, max) {
                    (0, None) => out.write_str("*"),
                    (1, None) => out.write_str("+"),
                    (0, Some(1)) => out.write_str("?"),
                    (min, None) => write!(out, "{{{min},}}"),
                    (min, Some(max)) if min == max => write!(out, "{{{min}}}"),
                    (min, Some(max)) => write!(out, "{{{min},{max}}}"),
                }
            }
        }
    }
}
