//! Small regexes over `a`, `b` and `é`, with a matcher that needs no automaton.

use std::collections::BTreeSet;
use std::fmt;

use proptest::prelude::*;

/// A regex that means the same in our dialect and in the `regex` crate's.
#[derive(Clone)]
pub enum SmallRegex {
    /// How a class is written, and its members among `a`, `b` and `é`.
    Class(&'static str, &'static str),
    /// One, then the other.
    Then(Box<SmallRegex>, Box<SmallRegex>),
    /// One or the other.
    Or(Box<SmallRegex>, Box<SmallRegex>),
    /// At least so many, and at most so many.
    Repeat(Box<SmallRegex>, usize, Option<usize>),
}

/// A random [`SmallRegex`].
pub fn regex() -> impl Strategy<Value = SmallRegex> {
    let classes = vec![
        ("a", "a"),
        ("b", "b"),
        ("é", "é"),
        ("[ab]", "ab"),
        ("[^a]", "bé"),
    ];
    let class = prop::sample::select(classes).prop_map(|(text, of)| SmallRegex::Class(text, of));
    class.prop_recursive(4, 16, 2, |inner| {
        let inner = inner.prop_map(Box::new);
        let counts = vec![
            (0, None),
            (1, None),
            (2, None),
            (0, Some(1)),
            (1, Some(3)),
            (0, Some(0)),
        ];
        prop_oneof![
            3 => (inner.clone(), inner.clone()).prop_map(|(a, b)| SmallRegex::Then(a, b)),
            2 => (inner.clone(), inner.clone()).prop_map(|(a, b)| SmallRegex::Or(a, b)),
            2 => (inner, prop::sample::select(counts))
                .prop_map(|(inner, (min, max))| SmallRegex::Repeat(inner, min, max)),
        ]
    })
}

impl SmallRegex {
    /// Whether the whole of `word` matches, by trying every way to cut it.
    pub fn matches(&self, word: &str) -> bool {
        self.remainders(BTreeSet::from([word])).contains("")
    }

    /// What may be left of any of `words` after matching a prefix.
    fn remainders<'a>(&self, words: BTreeSet<&'a str>) -> BTreeSet<&'a str> {
        match self {
            Self::Class(text, members) => {
                // Only a negated class has members beyond the three letters.
                let is_negated = text.starts_with("[^");
                let is_member = |c| members.contains(c) || (is_negated && !"abé".contains(c));
                let rests = words.iter().filter_map(|word| word.strip_prefix(is_member));
                rests.collect()
            }
            Self::Then(first, second) => second.remainders(first.remainders(words)),
            Self::Or(left, right) => &left.remainders(words.clone()) | &right.remainders(words),
            Self::Repeat(inner, min, max) => {
                let longest = words.iter().map(|word| word.len()).max().unwrap_or(0);
                let rounds =
                    std::iter::successors(Some(words), |w| Some(inner.remainders(w.clone())));
                rounds
                    .take(max.unwrap_or(min + longest) + 1)
                    .skip(*min)
                    .flatten()
                    .collect()
            }
        }
    }
}

impl fmt::Display for SmallRegex {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Class(text, _) => out.write_str(text),
            Self::Then(first, second) => write!(out, "{first}{second}"),
            Self::Or(left, right) => write!(out, "({left}|{right})"),
            Self::Repeat(inner, 0, None) => write!(out, "({inner})*"),
            Self::Repeat(inner, 1, None) => write!(out, "({inner})+"),
            Self::Repeat(inner, 0, Some(1)) => write!(out, "({inner})?"),
            Self::Repeat(inner, min, None) => write!(out, "({inner}){{{min},}}"),
            Self::Repeat(inner, min, Some(max)) => write!(out, "({inner}){{{min},{max}}}"),
        }
    }
}

impl fmt::Debug for SmallRegex {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
