//! The ε-closure of a set of NFA states: everywhere the NFA can go from them without reading.
//!
//! Aho, Lam, Sethi and Ullman, *Compilers*, §3.7.1.
//!
//! 1. Put the given states in the closure, and on the work list.
//! 2. Take a state off the work list, and follow its ε edges. A target that is not yet in the
//!    closure joins both the closure and the work list.
//! 3. Repeat until the work list is empty.
//!
//! The closure of {0} in the NFA for `a|b*`, which `thompson.rs` draws:
//!
//! ```text
//! taken   its ε edges   closure so far   work list
//!                       0                0
//!   0     1 3           0 1 3            1 3
//!   1                   0 1 3            3
//!   3     4 6           0 1 3 4 6        4 6
//!   4                   0 1 3 4 6        6
//!   6     7             0 1 3 4 6 7      7
//!   7                   0 1 3 4 6 7
//! ```
//!
//! The work list is always a tail of the closure, so one `Vec` holds both.

use crate::{Nfa, StateId};

/// Finds ε-closures. The subset construction needs one for each DFA state, so the buffers are kept
/// between calls. A closure then takes time in proportion to its own size, not to the NFA's.
pub(crate) struct ClosureFinder<'a> {
    nfa: &'a Nfa,
    /// The closure so far, in the order found.
    members: Vec<StateId>,
    /// For each NFA state, whether it is in `members`.
    is_member: Vec<bool>,
}

impl<'a> ClosureFinder<'a> {
    pub(crate) fn new(nfa: &'a Nfa) -> Self {
        Self {
            nfa,
            members: Vec::new(),
            is_member: vec![false; nfa.state_count()],
        }
    }

    /// Every state that ε edges alone lead to from `states`, those included, once each.
    pub(crate) fn epsilon_closure(&mut self, states: &[StateId]) -> &[StateId] {
        self.clear();

        // A state reaches itself by no edges at all.
        for &state in states {
            self.add(state);
        }

        // The members from `next` onwards are the work list: their edges are still to be followed.
        let mut next = 0;
        while next < self.members.len() {
            let state = self.members[next];
            next += 1;
            for &target in self.nfa.epsilon_edges(state) {
                self.add(target);
            }
        }
        &self.members
    }

    fn add(&mut self, state: StateId) {
        if !self.is_member[state.index()] {
            self.is_member[state.index()] = true;
            self.members.push(state);
        }
    }

    /// Forgets the previous closure, touching only the states that were in it.
    fn clear(&mut self) {
        for state in &self.members {
            self.is_member[state.index()] = false;
        }
        self.members.clear();
    }
}
