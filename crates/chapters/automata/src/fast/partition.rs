//! Groups of states that can be split in time proportional to the smaller part.
//!
//! Hopcroft's minimisation owes its speed to this (Valmari and Lehtinen, 2008). All states stand in
//! one array, each group in a stretch of its own.
//!
//! 1. To mark a state, swap it to the front of its stretch, just behind those already marked.
//! 2. To split a group, cut its stretch behind the marked states.
//! 3. The larger part keeps the group's number, so only the smaller part has to be renumbered.
//!
//! ```text
//! two groups    │ 0  1  2  3  4 │ 5 │
//! mark 3        │ 3' 1  2  0  4 │ 5 │
//! mark 2        │ 3' 2' 1  0  4 │ 5 │
//! split         │ 3  2 │ 1  0  4 │ 5 │     {3, 2} is the new group
//! ```

use std::ops::Range;

use crate::StateId;
use crate::groups::GroupId;

pub(crate) struct Partition {
    /// The states, group by group.
    states: Vec<StateId>,
    /// Where each state is. A dead state is in no group, and has `None`.
    places: Vec<Option<Place>>,
    groups: Vec<Group>,
    /// The groups that have a marked state, so that splitting need not look at the others.
    groups_with_marks: Vec<GroupId>,
}

#[derive(Clone, Copy)]
struct Place {
    group: GroupId,
    /// The state's index in `Partition::states`.
    position: usize,
}

struct Group {
    /// Where its members are in `Partition::states`.
    stretch: Range<usize>,
    /// How many members, at the front of the stretch, are marked.
    marked_count: usize,
}

impl Partition {
    /// Starts from `groups`, which need not cover all `state_count` states.
    pub(crate) fn new(state_count: usize, groups: &[Vec<StateId>]) -> Self {
        let mut partition = Self {
            states: groups.concat(),
            places: vec![None; state_count],
            groups: Vec::new(),
            groups_with_marks: Vec::new(),
        };

        let mut start = 0;
        for group in groups {
            let end = start + group.len();
            partition.add_group(start..end);
            start = end;
        }
        partition
    }

    pub(crate) fn group_count(&self) -> usize {
        self.groups.len()
    }

    pub(crate) fn members(&self, group: GroupId) -> &[StateId] {
        let stretch = self.groups[group.index()].stretch.clone();
        &self.states[stretch]
    }

    /// The members of every group.
    pub(crate) fn to_lists(&self) -> Vec<Vec<StateId>> {
        let mut lists = Vec::new();
        for index in 0..self.group_count() {
            lists.push(self.members(GroupId::new(index)).to_vec());
        }
        lists
    }

    /// Step 1: marks a live state that is not marked yet.
    pub(crate) fn mark(&mut self, state: StateId) {
        let place = self.places[state.index()].expect("a state that moves into a group is live");
        let group = &mut self.groups[place.group.index()];
        if group.marked_count == 0 {
            self.groups_with_marks.push(place.group);
        }

        // The state changes places with the first unmarked member of its group. Both have the same
        // group, so swapping their entries in `places` changes only their positions.
        let first_unmarked = group.stretch.start + group.marked_count;
        let other = self.states[first_unmarked];
        self.states.swap(place.position, first_unmarked);
        self.places.swap(state.index(), other.index());
        group.marked_count += 1;
    }

    /// Splits each group that has both marked and unmarked states, and clears the marks. The
    /// smaller part becomes a new group. `observe` sees the marked part and the unmarked part.
    pub(crate) fn split_marked(&mut self, mut observe: impl FnMut(&[StateId], &[StateId])) {
        while let Some(id) = self.groups_with_marks.pop() {
            // Step 2. If every member is marked, the group stays whole.
            let group = &mut self.groups[id.index()];
            let cut = group.stretch.start + group.marked_count;
            let marked = group.stretch.start..cut;
            let unmarked = cut..group.stretch.end;
            group.marked_count = 0;
            if unmarked.is_empty() {
                continue;
            }
            observe(&self.states[marked.clone()], &self.states[unmarked.clone()]);

            // Step 3. The group shrinks to its larger part.
            if marked.len() <= unmarked.len() {
                group.stretch = unmarked;
                self.add_group(marked);
            } else {
                group.stretch = marked;
                self.add_group(unmarked);
            }
        }
    }

    /// Gives the next free number to the states in `stretch`.
    fn add_group(&mut self, stretch: Range<usize>) {
        let group = GroupId::new(self.groups.len());
        for position in stretch.clone() {
            let state = self.states[position];
            self.places[state.index()] = Some(Place { group, position });
        }
        self.groups.push(Group {
            stretch,
            marked_count: 0,
        });
    }
}
