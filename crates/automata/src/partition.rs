//! Groups of states that can be split in time proportional to the smaller part.
//!
//! All states stand in one array, each group in a stretch of its own. Marking a state swaps it to
//! the front of its stretch, and splitting cuts the stretch behind the marked ones (Valmari and
//! Lehtinen, 2008).

use std::ops::Range;

use crate::StateId;

frontend_token::id_type! {
    /// A group of a [`Partition`].
    pub(crate) struct GroupId;
}

pub(crate) struct Partition {
    states: Vec<StateId>,
    /// For each state that is in a group, the group and its place in `states`.
    places: Vec<Option<(GroupId, usize)>>,
    groups: Vec<Group>,
    groups_with_marks: Vec<GroupId>,
}

struct Group {
    stretch: Range<usize>,
    marked: usize,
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
        groups.iter().fold(0, |start, group| {
            partition.add_group(start..start + group.len());
            start + group.len()
        });
        partition
    }

    pub(crate) fn group_count(&self) -> usize {
        self.groups.len()
    }

    pub(crate) fn group_of(&self, state: StateId) -> Option<GroupId> {
        self.places[state.index()].map(|(group, _)| group)
    }

    pub(crate) fn members(&self, group: GroupId) -> &[StateId] {
        &self.states[self.groups[group.index()].stretch.clone()]
    }

    /// Marks a state that is not marked yet.
    pub(crate) fn mark(&mut self, state: StateId) {
        let Some((id, place)) = self.places[state.index()] else {
            return;
        };
        let group = &mut self.groups[id.index()];
        if group.marked == 0 {
            self.groups_with_marks.push(id);
        }
        let front = group.stretch.start + group.marked;
        group.marked += 1;
        self.places.swap(state.index(), self.states[front].index());
        self.states.swap(place, front);
    }

    /// Splits each group that has both marked and unmarked states, and clears the marks. The
    /// smaller part becomes a new group. `observe` sees the marked part and the unmarked part.
    pub(crate) fn split_marked(&mut self, mut observe: impl FnMut(&[StateId], &[StateId])) {
        while let Some(id) = self.groups_with_marks.pop() {
            let group = &mut self.groups[id.index()];
            let cut = group.stretch.start + std::mem::take(&mut group.marked);
            let (marked, unmarked) = (group.stretch.start..cut, cut..group.stretch.end);
            if unmarked.is_empty() {
                continue;
            }
            observe(&self.states[marked.clone()], &self.states[unmarked.clone()]);
            let (smaller, larger) = if marked.len() <= unmarked.len() {
                (marked, unmarked)
            } else {
                (unmarked, marked)
            };
            group.stretch = larger;
            self.add_group(smaller);
        }
    }

    fn add_group(&mut self, stretch: Range<usize>) {
        let id = GroupId::new(self.groups.len());
        for place in stretch.clone() {
            self.places[self.states[place].index()] = Some((id, place));
        }
        self.groups.push(Group { stretch, marked: 0 });
    }
}
