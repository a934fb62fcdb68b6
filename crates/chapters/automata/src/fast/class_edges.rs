//! An NFA's edges by character class, which is how the subset construction follows them.
//!
//! The book computes *move*(T, a) for one symbol at a time, and so walks through the subset T once
//! for each symbol. One walk is enough: give each class a bucket, and drop the target of each edge
//! into the buckets of the classes that the edge reads.
//!
//! ```text
//! edges out of T         buckets
//! 2 ──[ab]──▶ 3          a: {3}
//! 4 ───b────▶ 5          b: {3, 5}
//! ```

use crate::{Alphabet, CharSet, ClassId, IndexSet, Nfa, StateId};

/// The NFA's edges, with each set of characters turned into a list of classes.
pub(crate) struct ClassEdges {
    pub(crate) alphabet: Alphabet,
    /// The classes in each distinct set. Many edges read the same set, and share one list.
    classes_of_set: Vec<Vec<ClassId>>,
    /// For each NFA state, its edge that reads a character, if it has one.
    edges: Vec<Option<Edge>>,
}

#[derive(Clone, Copy)]
struct Edge {
    /// What it reads, as an index into `classes_of_set`.
    set: usize,
    target: StateId,
}

impl ClassEdges {
    pub(crate) fn new(nfa: &Nfa) -> Self {
        // Number the distinct sets that the edges read.
        let mut sets: IndexSet<&CharSet> = IndexSet::default();
        let mut edges = vec![None; nfa.state_count()];
        for state in nfa.states() {
            if let Some((characters, target)) = nfa.edge(state) {
                let (set, _) = sets.insert_full(characters);
                edges[state.index()] = Some(Edge { set, target });
            }
        }

        // Find the classes that those sets tell apart, and write each set as a list of them.
        let sets: Vec<&CharSet> = sets.into_iter().collect();
        let alphabet = Alphabet::distinguishing(&sets);
        let classes_of_set = sets.iter().map(|set| alphabet.classes_in(set)).collect();
        Self {
            alphabet,
            classes_of_set,
            edges,
        }
    }

    /// The book's *move*, for all classes at once. Afterwards `reached[class.index()]` holds the
    /// states that `subset` reaches on `class`. The caller lends the same buckets to every call, so
    /// that their memory is used again.
    pub(crate) fn move_on_each_class(&self, subset: &[StateId], reached: &mut [Vec<StateId>]) {
        for bucket in reached.iter_mut() {
            bucket.clear();
        }

        for state in subset {
            if let Some(edge) = self.edges[state.index()] {
                for class in &self.classes_of_set[edge.set] {
                    reached[class.index()].push(edge.target);
                }
            }
        }

        // Once they are sorted, equal sets are equal lists.
        for bucket in reached.iter_mut() {
            bucket.sort_unstable();
        }
    }
}
