//! Character classes: the columns of a transition table.
//!
//! There are over a million characters, but a scanner tells few of them apart. Two characters are
//! in the same class if every edge of the automaton has both or neither, so a table needs one
//! column for each class (Scott, *Programming Language Pragmatics*, §2.2.3).

use std::collections::HashMap;

use crate::charset::{self, CharSet};

frontend_token::id_type! {
    /// A class of an [`Alphabet`].
    pub struct ClassId;
}

/// A partition of all characters into classes.
///
/// Classes are ordered by their lowest character, except that the catch-all class comes last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    classes: Vec<CharSet>,
    /// Where each run of characters of one class begins, in order.
    runs: Vec<(char, ClassId)>,
    /// A short cut past the search in `runs`.
    ascii: [ClassId; 128],
}

impl Alphabet {
    /// The fewest classes such that each of `sets` is a union of classes.
    pub(crate) fn distinguishing(sets: &[&CharSet]) -> Self {
        // Cut the characters into intervals wherever a range begins or ends.
        let ranges = sets.iter().flat_map(|set| set.ranges());
        let edges = ranges.flat_map(|&(low, high)| [Some(low), charset::after(high)]);
        let mut cuts: Vec<char> = edges.flatten().chain(['\0']).collect();
        cuts.sort_unstable();
        cuts.dedup();

        // Intervals that lie in exactly the same sets make one class.
        let mut memberships: Vec<Vec<usize>> = vec![Vec::new(); cuts.len()];
        for (number, set) in sets.iter().enumerate() {
            for &(low, high) in set.ranges() {
                let first = cuts.partition_point(|&cut| cut < low);
                let end = cuts.partition_point(|&cut| cut <= high);
                memberships[first..end]
                    .iter_mut()
                    .for_each(|within| within.push(number));
            }
        }
        let mut classes: HashMap<Vec<usize>, Vec<(char, char)>> = HashMap::new();
        for (at, within) in memberships.into_iter().enumerate() {
            let high = cuts.get(at + 1).and_then(|&next| charset::before(next));
            classes
                .entry(within)
                .or_default()
                .push((cuts[at], high.unwrap_or(char::MAX)));
        }
        Self::from_classes(classes.into_values().map(CharSet::from_ranges).collect())
    }

    /// `classes` must be a partition of all characters.
    pub(crate) fn from_classes(mut classes: Vec<CharSet>) -> Self {
        classes.sort_by_key(|class| (class.contains(char::MAX), class.ranges()[0]));
        let mut runs = Vec::new();
        for (index, class) in classes.iter().enumerate() {
            runs.extend(
                class
                    .ranges()
                    .iter()
                    .map(|&(low, _)| (low, ClassId::new(index))),
            );
        }
        runs.sort_unstable();
        let ascii = std::array::from_fn(|code| search(&runs, char::from(code as u8)));
        Self {
            classes,
            runs,
            ascii,
        }
    }

    /// Every class, in order.
    pub fn classes(&self) -> impl ExactSizeIterator<Item = ClassId> + use<> {
        (0..self.classes.len()).map(ClassId::new)
    }

    /// The class that `character` is in.
    #[inline]
    pub(crate) fn class_of(&self, character: char) -> ClassId {
        match self.ascii.get(character as usize) {
            Some(&class) => class,
            None => search(&self.runs, character),
        }
    }

    /// The characters in `class`.
    pub fn characters(&self, class: ClassId) -> &CharSet {
        &self.classes[class.index()]
    }

    /// The classes that have a character in `set`, in order.
    pub fn classes_in(&self, set: &CharSet) -> Vec<ClassId> {
        let mut classes = Vec::new();
        for &(low, high) in set.ranges() {
            let first = self.runs.partition_point(|&(start, _)| start <= low) - 1;
            let runs = self.runs[first..]
                .iter()
                .take_while(|&&(start, _)| start <= high);
            classes.extend(runs.map(|&(_, class)| class));
        }
        classes.sort_unstable();
        classes.dedup();
        classes
    }
}

fn search(runs: &[(char, ClassId)], character: char) -> ClassId {
    runs[runs.partition_point(|&(start, _)| start <= character) - 1].1
}
