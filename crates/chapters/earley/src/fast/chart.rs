//! The fast parser's chart: entries and predictions, which point at each other.

use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

use super::dots::Dot;

/// An entry. Its number starts at 1, so that an `Option` of it takes no more room than it does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct EntryId(NonZeroU32);

impl EntryId {
    pub(super) fn new(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    pub(super) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

frontend_token::id_type! {
    /// A prediction of the chart.
    pub(super) struct PredictionId;
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) dot: Dot,
    pub(super) origin: PredictionId,
    /// The same item with its dot one symbol back, unless the dot is at the front.
    pub(super) earlier: Option<EntryId>,
    /// If that symbol is a nonterminal, the entry whose completion stepped over it.
    pub(super) child: Option<EntryId>,
    /// The next in the list of entries that wait for one prediction.
    pub(super) next_waiter: Option<EntryId>,
}

/// One nonterminal that begins in one column.
#[derive(Clone, Copy, Default)]
pub(super) struct Prediction {
    /// The first in the list of entries that wait for it.
    pub(super) first_waiter: Option<EntryId>,
    /// The entry that completed it most recently.
    pub(super) completed_by: Option<EntryId>,
    /// If completing it only sets off a chain of completions, the last waiter of that chain.
    pub(super) end_of_chain: Option<EntryId>,
}

/// The columns are stored one after another. It can be indexed by either kind of id.
#[derive(Default)]
pub(super) struct Chart {
    pub(super) entries: Vec<Entry>,
    pub(super) predictions: Vec<Prediction>,
}

impl Chart {
    /// Adds an entry whose dot is at the front.
    pub(super) fn begin(&mut self, dot: Dot, origin: PredictionId) {
        self.entries.push(Entry {
            dot,
            origin,
            earlier: None,
            child: None,
            next_waiter: None,
        });
    }

    /// Adds the item of `earlier`, with its dot stepped over a token or a `child`.
    pub(super) fn advance(&mut self, earlier: EntryId, child: Option<EntryId>) -> EntryId {
        let Entry { dot, origin, .. } = self[earlier];
        self.entries.push(Entry {
            dot: dot.advanced(),
            origin,
            earlier: Some(earlier),
            child,
            next_waiter: None,
        });
        EntryId::new(self.entries.len() - 1)
    }

    pub(super) fn add_prediction(&mut self) -> PredictionId {
        self.predictions.push(Prediction::default());
        PredictionId::new(self.predictions.len() - 1)
    }
}

impl Index<EntryId> for Chart {
    type Output = Entry;

    fn index(&self, id: EntryId) -> &Entry {
        &self.entries[id.index()]
    }
}

impl IndexMut<EntryId> for Chart {
    fn index_mut(&mut self, id: EntryId) -> &mut Entry {
        &mut self.entries[id.index()]
    }
}

impl Index<PredictionId> for Chart {
    type Output = Prediction;

    fn index(&self, id: PredictionId) -> &Prediction {
        &self.predictions[id.index()]
    }
}

impl IndexMut<PredictionId> for Chart {
    fn index_mut(&mut self, id: PredictionId) -> &mut Prediction {
        &mut self.predictions[id.index()]
    }
}
