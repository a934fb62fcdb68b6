//! The tree of a regular expression.
//!
//! The tree of `a(b|c)*`:
//!
//! ```text
//! Sequence
//! ├── Set a
//! └── Repeat, 0 or more times
//!     └── Choice
//!         ├── Set b
//!         └── Set c
//! ```

use std::sync::Arc;

use frontend_token::LimitExceeded;

use crate::CharSet;

pub(crate) const TOO_DEEP: LimitExceeded = LimitExceeded {
    limit: Regex::MAX_DEPTH,
    unit: "levels of nesting",
};
const TOO_LARGE: LimitExceeded = LimitExceeded {
    limit: Regex::MAX_SIZE,
    unit: "symbols, once its repeats are written out",
};

/// A regular expression. Cloning is cheap, so a regex that is given a name and used several times,
/// as `digit` is in `{digit}+\.{digit}+`, is stored once.
///
/// This tree is walked by recursion. That is safe because the parser refuses a regex deeper than
/// [`Regex::MAX_DEPTH`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Regex {
    /// An `Arc` is a counted pointer: cloning it copies the pointer, and not the tree.
    shape: Arc<Shape>,
    /// Stored, like `depth`, so that the parser can check its limits without walking the tree.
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
    /// From `min` to `max` copies of `inner`. A `max` of `None` sets no upper bound.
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

    /// Matches `text` and nothing else.
    pub fn literal(text: &str) -> Regex {
        let mut parts = Vec::new();
        for character in text.chars() {
            parts.push(Self::set(CharSet::from(character)));
        }
        Self::sequence(parts)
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
            Shape::Sequence(parts) => {
                let mut text = String::new();
                for part in parts {
                    text += &part.as_literal()?;
                }
                Some(text)
            }
            Shape::Choice(_) | Shape::Repeat { .. } => None,
        }
    }

    /// The text in lower case, if this is a plain string of characters whose letters may each be in
    /// either case, such as `[iI][fF]`.
    pub fn as_literal_in_any_case(&self) -> Option<String> {
        match self.shape() {
            Shape::Set(set) => {
                let letter = set.chars().next()?.to_ascii_lowercase();
                (CharSet::from(letter).in_any_case() == *set).then(|| letter.to_string())
            }
            Shape::Sequence(parts) => parts.iter().map(Regex::as_literal_in_any_case).collect(),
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

    /// Every character that it mentions.
    pub fn characters(&self) -> CharSet {
        match self.shape() {
            Shape::Set(set) => set.clone(),
            Shape::Sequence(parts) | Shape::Choice(parts) => {
                let mut ranges = Vec::new();
                for part in parts {
                    ranges.extend_from_slice(part.characters().ranges());
                }
                CharSet::from_ranges(ranges)
            }
            Shape::Repeat { inner, .. } => inner.characters(),
        }
    }

    /// How many symbols it has, that is, nodes in its tree, with counted repeats and names written
    /// out. Its NFA has at most three states for each.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The same regex with every letter standing for both its cases.
    pub fn in_any_case(&self) -> Regex {
        match self.shape() {
            // A set that has the very last character is taken to be a negated one, such as `[^a]`.
            // That must leave out both `a` and `A`, so the other case is added to what it lacks.
            Shape::Set(set) if set.contains(char::MAX) => {
                Self::set(set.complement().in_any_case().complement())
            }
            Shape::Set(set) => Self::set(set.in_any_case()),
            Shape::Sequence(parts) => Self::sequence(each_in_any_case(parts)),
            Shape::Choice(alternatives) => Self::any_of(each_in_any_case(alternatives)),
            Shape::Repeat { inner, min, max } => inner.in_any_case().repeat(*min, *max),
        }
    }

    /// Fails if the regex is too deep or too large. Whoever builds one from its parts must ask.
    pub fn check_limits(&self) -> Result<(), LimitExceeded> {
        if self.depth > Self::MAX_DEPTH {
            return Err(TOO_DEEP);
        }
        if self.size > Self::MAX_SIZE {
            return Err(TOO_LARGE);
        }
        Ok(())
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.shape
    }

    /// Matches any one character of `set`.
    pub fn set(set: CharSet) -> Regex {
        Regex {
            shape: Arc::new(Shape::Set(set)),
            size: 1,
            depth: 0,
        }
    }

    /// Matches each of `parts` in turn.
    pub fn sequence(parts: Vec<Regex>) -> Regex {
        Self::combine(parts, Shape::Sequence)
    }

    /// From `min` to `max` copies of this regex. A `max` of `None` sets no upper bound.
    pub fn repeat(self, min: usize, max: Option<usize>) -> Regex {
        // Count the copies that Thompson's construction will make. Even `r*` needs one.
        let copies = match max {
            Some(max) => usize::max(max, 1),
            None => usize::max(min, 1),
        };

        // Saturating arithmetic stops at `usize::MAX`, so a huge count cannot overflow.
        let size = self.size.saturating_mul(copies).saturating_add(1);
        let depth = self.depth + 1;
        let inner = self;
        Regex {
            shape: Arc::new(Shape::Repeat { inner, min, max }),
            size,
            depth,
        }
    }

    /// A node over `parts`. `make_shape` is `Shape::Sequence` or `Shape::Choice`.
    fn combine(mut parts: Vec<Regex>, make_shape: fn(Vec<Regex>) -> Shape) -> Regex {
        // A sequence or a choice of one part is just that part.
        if parts.len() == 1 {
            return parts.remove(0);
        }

        let mut size: usize = 1;
        let mut depth = 0;
        for part in &parts {
            size = size.saturating_add(part.size);
            depth = depth.max(part.depth + 1);
        }
        Regex {
            shape: Arc::new(make_shape(parts)),
            size,
            depth,
        }
    }
}

fn each_in_any_case(parts: &[Regex]) -> Vec<Regex> {
    parts.iter().map(Regex::in_any_case).collect()
}
