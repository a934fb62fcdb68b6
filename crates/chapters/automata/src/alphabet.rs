//! Character classes: the columns of a transition table.
//!
//! There are over a million characters, but a scanner tells few of them apart. Two characters are
//! in the same class if every edge of the automaton has both or neither, so a table needs one
//! column for each class (Scott, *Programming Language Pragmatics*, §2.2.3).
//!
//! 1. Cut the line of all characters wherever a range on some edge begins or ends.
//! 2. For each interval between two cuts, list the edges' sets that it lies in.
//! 3. Intervals with the same list make one class.
//!
//! For the sets A = `[a-z]` and B = `[0-9a-f]`, six intervals make four classes:
//!
//! ```text
//! interval   │ \0 … / │ 0 … 9 │ : … ` │ a … f │ g … z │ { …   │
//! lies in    │ none   │ B     │ none  │ A, B  │ A     │ none  │
//! class      │ 3      │ 0     │ 3     │ 1     │ 2     │ 3     │
//! ```

use std::collections::HashMap;

use crate::charset::{self, CharSet};

frontend_token::id_type! {
    /// A class of an [`Alphabet`].
    pub struct ClassId;
}

/// A partition of all characters into classes.
///
/// Classes are ordered by their lowest character, except that the catch-all class comes last. That
/// is the class of `char::MAX`, which usually holds all the characters that no regex names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    classes: Vec<CharSet>,
    /// A *run* is a range of consecutive characters that are all in one class. These are the first
    /// character and the class of each run, in order.
    runs: Vec<(char, ClassId)>,
    /// The class of each ASCII character, which saves searching `runs` for it.
    ascii: [ClassId; 128],
}

impl Alphabet {
    /// The fewest classes such that each of `sets` is a union of classes.
    pub fn distinguishing(sets: &[&CharSet]) -> Self {
        // Step 1. Interval `i` runs from `cuts[i]` to just before the next cut.
        let cuts = cuts(sets);

        // Step 2. A range covers the intervals that begin within it. As the cuts are sorted,
        // `partition_point` finds those by binary search.
        let mut lies_in: Vec<Vec<usize>> = vec![Vec::new(); cuts.len()];
        for (set_number, set) in sets.iter().enumerate() {
            for &(low, high) in set.ranges() {
                let first = cuts.partition_point(|&cut| cut < low);
                let end = cuts.partition_point(|&cut| cut <= high);
                for list in &mut lies_in[first..end] {
                    list.push(set_number);
                }
            }
        }

        // Step 3. No set tells apart the intervals that have the same list.
        let mut classes: HashMap<Vec<usize>, Vec<(char, char)>> = HashMap::new();
        for (index, list) in lies_in.into_iter().enumerate() {
            let intervals = classes.entry(list).or_default();
            intervals.push(interval(&cuts, index));
        }
        Self::from_classes(classes.into_values().map(CharSet::from_ranges).collect())
    }

    /// `classes` must be a partition of all characters.
    pub(crate) fn from_classes(mut classes: Vec<CharSet>) -> Self {
        // A pair is sorted by its first part, and then by its second. `false` comes before `true`,
        // so the catch-all class goes last, and the others are in the order of their first ranges.
        classes.sort_by_key(|class| (class.contains(char::MAX), class.ranges()[0]));

        // Each range of each class is one run.
        let mut runs = Vec::new();
        for (index, class) in classes.iter().enumerate() {
            for &(low, _) in class.ranges() {
                runs.push((low, ClassId::new(index)));
            }
        }
        runs.sort_unstable();

        // Most text is ASCII, so those characters are searched for once, here.
        let mut ascii = [ClassId::new(0); 128];
        for character in '\0'..='\x7f' {
            ascii[character as usize] = search(&runs, character);
        }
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
            // Take each run from the one that holds `low` to the one that holds `high`.
            for &(run_start, class) in &self.runs[run_holding(&self.runs, low)..] {
                if run_start > high {
                    break;
                }
                classes.push(class);
            }
        }

        // A class with several runs may have been met several times.
        classes.sort_unstable();
        classes.dedup();
        classes
    }
}

/// The first character of each interval, in order.
fn cuts(sets: &[&CharSet]) -> Vec<char> {
    let mut cuts = vec!['\0'];
    for set in sets {
        for &(low, high) in set.ranges() {
            cuts.push(low);
            if let Some(next) = charset::after(high) {
                cuts.push(next);
            }
        }
    }
    cuts.sort_unstable();
    cuts.dedup();
    cuts
}

/// The first and last characters of the interval that begins at `cuts[index]`.
fn interval(cuts: &[char], index: usize) -> (char, char) {
    let last = match cuts.get(index + 1) {
        Some(&next_cut) => charset::before(next_cut).expect("only the first cut is at `\\0`"),
        None => char::MAX,
    };
    (cuts[index], last)
}

/// The class of `character`, by binary search.
fn search(runs: &[(char, ClassId)], character: char) -> ClassId {
    let (_, class) = runs[run_holding(runs, character)];
    class
}

/// The index of the last run that begins at or before `character`. The first run begins at `\0`, so
/// there always is one.
fn run_holding(runs: &[(char, ClassId)], character: char) -> usize {
    runs.partition_point(|&(start, _)| start <= character) - 1
}
