//! Sets of characters, kept as ranges so that `[^x]` is as cheap as `x`.
//!
//! ```text
//! [a-cx]    (a, c) (x, x)
//! [^x]      (\0, w) (y, the last character)
//! ```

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
        // Sort the ranges. One that runs backwards is empty, and is dropped.
        let mut sorted: Vec<(char, char)> = ranges.into_iter().collect();
        sorted.retain(|(low, high)| low <= high);
        sorted.sort_unstable();

        // A range that overlaps or touches the one before extends it: `a-c` and `d-f` make `a-f`.
        let mut joined: Vec<(char, char)> = Vec::with_capacity(sorted.len());
        for (low, high) in sorted {
            if let Some((_, previous_high)) = joined.last_mut()
                && !has_gap(*previous_high, low)
            {
                *previous_high = high.max(*previous_high);
            } else {
                joined.push((low, high));
            }
        }
        Self { ranges: joined }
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
        // Binary search for the first range that does not end before `character`.
        let index = self.ranges.partition_point(|&(_, high)| high < character);
        match self.ranges.get(index) {
            Some(&(low, _)) => low <= character,
            None => false,
        }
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
        Self::union_of([self, other])
    }

    /// The characters in any of `sets`.
    pub fn union_of<'a>(sets: impl IntoIterator<Item = &'a CharSet>) -> CharSet {
        Self::from_ranges(sets.into_iter().flat_map(CharSet::ranges).copied())
    }

    /// Each character, in order. There may be over a million.
    pub fn chars(&self) -> impl Iterator<Item = char> {
        self.ranges.iter().flat_map(|&(low, high)| low..=high)
    }

    /// The characters in this set and not in `other`.
    pub fn without(&self, other: &CharSet) -> CharSet {
        // By De Morgan's law, A and not B is not (not A or B).
        self.complement().union(other).complement()
    }

    /// Every character that is not a member.
    pub fn complement(&self) -> CharSet {
        // The complement is the gap before each range, and the gap after the last.
        let mut gaps = Vec::new();
        let mut gap_start = '\0';
        for &(low, high) in &self.ranges {
            if let Some(gap_end) = before(low) {
                gaps.push((gap_start, gap_end));
            }
            match after(high) {
                Some(next) => gap_start = next,
                // This range runs to the last character, so no gap follows it.
                None => return Self { ranges: gaps },
            }
        }
        gaps.push((gap_start, char::MAX));
        Self { ranges: gaps }
    }

    /// A member to show in an example: one that is easy to read, if there is one.
    pub fn example(&self) -> Option<char> {
        for readable in ['a'..='z', '0'..='9', '!'..='~', ' '..=' '] {
            for character in readable {
                if self.contains(character) {
                    return Some(character);
                }
            }
        }
        let &(lowest, _) = self.ranges.first()?;
        Some(lowest)
    }

    /// Adds the other letter case of each member. This is called *case folding*. ASCII stays ASCII:
    /// by Unicode's own rules the Kelvin sign, U+212A, could stand for `k` in a keyword.
    pub fn in_any_case(&self) -> CharSet {
        let ascii = CharSet::from_ranges([('\0', '\x7f')]);
        let beyond_ascii = ascii.complement();

        // Cut the set in two.
        let ascii_part = self.without(&beyond_ascii);
        let other_part = self.without(&ascii);

        // Add the other cases to each part, and drop whatever crosses the cut.
        let ascii_folded = ascii_part.case_folded().without(&beyond_ascii);
        let other_folded = other_part.case_folded().without(&ascii);
        ascii_folded.union(&other_folded)
    }

    /// The members in every case, from the Unicode tables of `regex-syntax`.
    fn case_folded(&self) -> CharSet {
        let ranges = self.ranges.iter();
        let mut class =
            ClassUnicode::new(ranges.map(|&(low, high)| ClassUnicodeRange::new(low, high)));
        class.case_fold_simple();
        Self::from_class(&class)
    }

    /// The set that `\p{name}` stands for, from the Unicode tables of `regex-syntax`.
    pub(crate) fn unicode_property(name: &str) -> Option<CharSet> {
        let parsed = regex_syntax::parse(&format!(r"\p{{{name}}}")).ok()?;
        match parsed.into_kind() {
            HirKind::Class(Class::Unicode(class)) => Some(Self::from_class(&class)),
            // A property that only one character has comes back as that character's bytes.
            HirKind::Literal(literal) => {
                let text = str::from_utf8(&literal.0).ok()?;
                Some(Self::of(text))
            }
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
    // Item 0 of this range is `character` itself.
    (character..=char::MAX).nth(1)
}

/// The previous character.
pub(crate) fn before(character: char) -> Option<char> {
    // This range stops just short of `character`, and `next_back` takes its last item.
    ('\0'..character).next_back()
}

/// Whether some character lies above `high` and below `low`.
fn has_gap(high: char, low: char) -> bool {
    match after(high) {
        Some(next) => next < low,
        None => false,
    }
}
