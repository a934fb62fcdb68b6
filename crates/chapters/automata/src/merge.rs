//! The last step of both minimisations: from the final groups to the minimal DFA.
//!
//! 1. Make each group one state. Its members agree on what they accept and on which group they
//!    move into, so any one of them can be the *representative* that supplies the row.
//! 2. Join the classes whose columns have become the same.
//!
//! For `ac|bc`, whose final groups are {0}, {1, 2} and {3, 4}:
//!
//! ```text
//! state  a  b  c        after step 1        after step 2
//!    →0  1  2  -
//!     1  -  -  3        state  a  b  c      state  [ab]  c
//!     2  -  -  4           →0  1  1  -         →0   1    -
//!    *3  -  -  -            1  -  -  2          1   -    2
//!    *4  -  -  -           *2  -  -  -         *2   -    -
//! ```
//!
//! The new states are numbered breadth first from the start. The table therefore depends only on
//! the language, and not on the order in which the groups were found.

use indexmap::IndexMap;

use crate::groups::{GroupId, Groups};
use crate::{Alphabet, CharSet, Dfa, IndexSet, StateId};

impl Dfa {
    /// The DFA with a state for each of `groups`. `observe` sees the members of each in turn.
    pub(crate) fn merge(&self, groups: &Groups, observe: impl FnMut(&[StateId])) -> Dfa {
        self.merge_states(groups, observe).merge_classes()
    }

    /// Step 1: makes a state of each group that can be reached from a start.
    fn merge_states(&self, groups: &Groups, mut observe: impl FnMut(&[StateId])) -> Dfa {
        let mut merged = Dfa::with_no_states(self.alphabet().clone());

        // A group's index in `found` is the number of its new state.
        let mut found: IndexSet<Option<GroupId>> = IndexSet::default();
        for &start in self.starts() {
            let (index, _) = found.insert_full(groups.group_of(start));
            merged.starts.push(StateId::new(index));
        }

        // The groups that have been found but have no row yet are the work list.
        while merged.state_count() < found.len() {
            let first_without_row = merged.state_count();
            let Some(group) = found[first_without_row] else {
                // `None` is the error group. It is found only as a start from which nothing is
                // accepted, and its row stays blank.
                observe(&[]);
                merged.add_state(None);
                continue;
            };
            let members = groups.members(group);
            observe(members);

            // Copy the representative's row, with groups in place of states.
            let representative = members[0];
            let state = merged.add_state(self.accepts(representative));
            for class in self.alphabet().classes() {
                if let Some(target) = groups.target(self, representative, class) {
                    let (index, _) = found.insert_full(Some(target));
                    merged.add_move(state, class, StateId::new(index));
                }
            }
        }
        merged
    }

    /// Step 2: the same DFA, with one class for each distinct column.
    fn merge_classes(&self) -> Dfa {
        // Gather the characters of the classes that have the same column.
        let mut by_column: IndexMap<Vec<Option<StateId>>, Vec<(char, char)>> = IndexMap::new();
        for class in self.alphabet().classes() {
            let mut column = Vec::with_capacity(self.state_count());
            for state in self.states() {
                column.push(self.next_by_class(state, class));
            }
            let ranges = by_column.entry(column).or_default();
            ranges.extend(self.alphabet().characters(class).ranges());
        }
        let classes = by_column.into_values().map(CharSet::from_ranges).collect();

        // The states stay as they are.
        let mut merged = Dfa::with_no_states(Alphabet::from_classes(classes));
        merged.starts = self.starts.clone();
        for state in self.states() {
            merged.add_state(self.accepts(state));
        }

        // A new class has the column that any of its characters had.
        for class in merged.alphabet().classes() {
            let (character, _) = merged.alphabet().characters(class).ranges()[0];
            let old_class = self.alphabet().class_of(character);
            for state in self.states() {
                if let Some(target) = self.next_by_class(state, old_class) {
                    merged.add_move(state, class, target);
                }
            }
        }
        merged
    }
}
