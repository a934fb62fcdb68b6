//! Sets of characters, kept as ranges so that `[^x]` is as cheap as `x`.

use std::fmt::{self, Write};

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

/// A set of characters. It displays as a regex would write it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet {
    /// Inclusive, sorted, and neither overlapping nor touching, so equal sets look the same.
    ranges: Vec<(char, char)>,
}

impl CharSet {
    /// The characters in any of the inclusive `ranges`.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let mut sorted: Vec<_> = ranges
            .into_iter()
            .filter(|(low, high)| low <= high)
            .collect();
        sorted.sort_unstable();
        let mut ranges: Vec<(char, char)> = Vec::with_capacity(sorted.len());
        for (low, high) in sorted {
            match ranges.last_mut() {
                Some((_, end)) if after(*end).is_none_or(|next| low <= next) => {
                    *end = high.max(*end);
                }
                _ => ranges.push((low, high)),
            }
        }
        Self { ranges }
    }

    /// The characters of `text`.
    pub fn of(text: &str) -> Self {
        Self::from_ranges(text.chars().map(|character| (character, character)))
    }

    /// The set as sorted, inclusive ranges.
    pub fn ranges(&self) -> &[(char, char)] {
        &self.ranges
    }

    /// Whether `character` is a member.
    pub fn contains(&self, character: char) -> bool {
        let at = self.ranges.partition_point(|&(_, high)| high < character);
        self.ranges
            .get(at)
            .is_some_and(|&(low, _)| low <= character)
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// The member, if there is exactly one.
    pub fn only(&self) -> Option<char> {
        match self.ranges[..] {
            [(low, high)] if low == high => Some(low),
            _ => None,
        }
    }

    /// The characters in either set.
    pub fn union(&self, other: &CharSet) -> CharSet {
        Self::from_ranges(self.ranges.iter().chain(&other.ranges).copied())
    }

    /// The characters in this set and not in `other`.
    pub fn without(&self, other: &CharSet) -> CharSet {
        self.complement().union(other).complement()
    }

    /// Every character that is not a member.
    pub fn complement(&self) -> CharSet {
        let mut ranges = Vec::new();
        let mut gap_start = Some('\0');
        for &(low, high) in &self.ranges {
            ranges.extend(gap_start.zip(before(low)));
            gap_start = after(high);
        }
        ranges.extend(gap_start.map(|start| (start, char::MAX)));
        Self { ranges }
    }

    /// A member to show in an example: one that is easy to read, if there is one.
    pub fn example(&self) -> Option<char> {
        let mut readable = ('a'..='z').chain('0'..='9').chain('!'..='~').chain([' ']);
        readable
            .find(|&character| self.contains(character))
            .or(self.ranges.first().map(|r| r.0))
    }

    /// Adds the other letter case of each member. ASCII stays ASCII: strict Unicode folding would
    /// let the Kelvin sign stand for `k` in a keyword.
    pub(crate) fn in_any_case(&self) -> CharSet {
        let ascii = CharSet::from_ranges([('\0', '\x7f')]);
        let fold_without = |others: &CharSet| {
            let part = self.without(others).ranges.into_iter();
            let mut class = ClassUnicode::new(part.map(|r| ClassUnicodeRange::new(r.0, r.1)));
            class.case_fold_simple();
            Self::from_class(&class).without(others)
        };
        fold_without(&ascii).union(&fold_without(&ascii.complement()))
    }

    /// The set that `\p{name}` stands for, from the Unicode tables of `regex-syntax`.
    pub(crate) fn unicode_property(name: &str) -> Option<CharSet> {
        match regex_syntax::parse(&format!(r"\p{{{name}}}"))
            .ok()?
            .into_kind()
        {
            HirKind::Class(Class::Unicode(class)) => Some(Self::from_class(&class)),
            HirKind::Literal(literal) => str::from_utf8(&literal.0).ok().map(Self::of),
            _ => None,
        }
    }

    fn from_class(class: &ClassUnicode) -> CharSet {
        Self::from_ranges(class.iter().map(|range| (range.start(), range.end())))
    }
}

impl From<char> for CharSet {
    fn from(character: char) -> Self {
        Self {
            ranges: vec![(character, character)],
        }
    }
}

/// The next character. The surrogate code points are not characters, so this hops over them.
pub(crate) fn after(character: char) -> Option<char> {
    (character..=char::MAX).nth(1)
}

/// The previous character.
pub(crate) fn before(character: char) -> Option<char> {
    ('\0'..character).next_back()
}

impl fmt::Display for CharSet {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(character) = self.only() {
            return write_escaped(out, character, r#"\.|*+?()[]{}"^$ ε∅"#);
        }
        if self.is_empty() {
            return out.write_char('∅');
        }
        let complement = self.complement();
        let negated = self.contains(char::MAX) && !complement.is_empty();
        out.write_str(if negated { "[^" } else { "[" })?;
        for &(low, high) in if negated {
            &complement.ranges
        } else {
            &self.ranges
        } {
            write_escaped(out, low, r"\[]^-")?;
            if low < high {
                out.write_str(if after(low) == Some(high) { "" } else { "-" })?;
                write_escaped(out, high, r"\[]^-")?;
            }
        }
        out.write_char(']')
    }
}

fn write_escaped(out: &mut fmt::Formatter<'_>, character: char, special: &str) -> fmt::Result {
    match character {
        _ if special.contains(character) => write!(out, "\\{character}"),
        '"' | '\'' => out.write_char(character),
        '\0' => out.write_str(r"\x00"),
        _ => write!(out, "{}", character.escape_debug()),
    }
}
