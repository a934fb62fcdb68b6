//! Many stacks that share their lower parts.
//!
//! Each stack is a linked list: its top entry, and the stack under that. No entry ever changes, so
//! keeping an old stack takes no copy. Equal stacks are stored once, so comparing two takes one step.

use std::hash::Hash;

use frontend_repair::Stack;
use indexmap::IndexSet;

/// A stack, as the place of its top entry in [`Stacks`]. The empty stack is `None`.
pub(crate) type StackId = Option<usize>;

pub(crate) type Stacks<Entry> = IndexSet<(Entry, StackId)>;

/// One of the stacks. A push or a pop makes it another of them, and leaves the old one as it was.
pub(super) struct SharedStack<'a, Entry> {
    all: &'a mut Stacks<Entry>,
    pub(super) id: StackId,
}

impl<'a, Entry> SharedStack<'a, Entry> {
    pub(super) fn new(all: &'a mut Stacks<Entry>, id: StackId) -> Self {
        Self { all, id }
    }
}

impl<Entry: Copy + Eq + Hash> Stack<Entry> for SharedStack<'_, Entry> {
    fn top(&self) -> Option<Entry> {
        let (entry, _) = self.all[self.id?];
        Some(entry)
    }

    fn push(&mut self, entry: Entry) {
        // `insert_full` gives the place of an entry, and adds it only if it is new.
        let (id, _) = self.all.insert_full((entry, self.id));
        self.id = Some(id);
    }

    fn drop_top(&mut self, count: usize) {
        for _ in 0..count {
            let Some(id) = self.id else { return };
            (_, self.id) = self.all[id];
        }
    }
}
