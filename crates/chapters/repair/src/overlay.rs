//! A stack that begins as a view of another.
//!
//! Repair tries thousands of edits from one stack, which may be a million entries deep. Copying it for
//! each would be slow. An overlay only borrows it, and remembers what has changed on top:
//!
//! ```text
//! the real stack:   a b c d
//! pop twice, push x
//! the overlay:      a b        borrowed
//!                       x      its own
//! ```

use crate::Stack;

/// How much of the real stack is left, and what has been pushed on it.
pub(crate) type OverlayKey<Entry> = (usize, Vec<Entry>);

#[derive(Clone)]
pub(crate) struct Overlay<'a, Entry> {
    /// The part of the real stack that has not been popped.
    base: &'a [Entry],
    pushed: Vec<Entry>,
}

impl<'a, Entry: Copy> Overlay<'a, Entry> {
    pub(crate) fn on(base: &'a [Entry]) -> Self {
        Self {
            base,
            pushed: Vec::new(),
        }
    }

    /// Two overlays on one stack are equal if their keys are.
    pub(crate) fn key(&self) -> OverlayKey<Entry> {
        (self.base.len(), self.pushed.clone())
    }
}

impl<Entry: Copy> Stack<Entry> for Overlay<'_, Entry> {
    fn top(&self) -> Option<Entry> {
        self.pushed.last().or(self.base.last()).copied()
    }

    fn push(&mut self, entry: Entry) {
        self.pushed.push(entry);
    }

    fn drop_top(&mut self, count: usize) {
        // The overlay's own entries go first. For the rest, the view of the base gets shorter.
        let from_base = count.saturating_sub(self.pushed.len());
        self.pushed.drop_top(count);
        self.base = &self.base[..self.base.len().saturating_sub(from_base)];
    }
}
