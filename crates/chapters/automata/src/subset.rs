//! The subset construction: a DFA whose states are the sets of states that an NFA could be in.
//!
//! Rabin and Scott (1959); Aho, Lam, Sethi and Ullman, *Compilers*, §3.7.1. An NFA of n states can
//! need 2ⁿ subsets, hence the limit, but a scanner's DFA is usually smaller than its NFA.
//!
//! 1. The DFA starts in the ε-closure of the NFA's start states. Put that on the work list.
//! 2. Take a subset off the work list. It accepts if one of its NFA states does.
//! 3. For each class of characters, find the NFA states that the subset reaches on it. Their
//!    ε-closure is where the DFA moves. A subset not seen before joins the work list.
//! 4. Repeat from step 2 until the work list is empty.
//!
//! For the NFA of `a|b*`, which `thompson.rs` draws, and in which state 7 accepts:
//!
//! ```text
//! DFA state   its subset           on a                   on b
//!    →*0      {0, 1, 3, 4, 6, 7}   {2, 7}: new, state 1   {4, 5, 6, 7}: new, state 2
//!     *1      {2, 7}               ∅                      ∅
//!     *2      {4, 5, 6, 7}         ∅                      {4, 5, 6, 7}: state 2
//! ```

use frontend_token::{Budget, LimitExceeded};

use crate::{Alphabet, Automaton, ClassId, Dfa, IndexSet, PatternId, StateId};

/// A few states can be slow to build if their subsets are huge, so the work is bounded too.
const STEPS_PER_STATE: usize = 1_000;

/// What the subset construction has just done.
#[derive(Clone, Copy, Debug)]
pub enum SubsetStep<'a> {
    /// It took a DFA state off the work list.
    Visit {
        /// The DFA state.
        state: StateId,
        /// The NFA states that it stands for, in no particular order.
        closure: &'a [StateId],
    },
    /// It found a move from the state last visited.
    Move {
        /// What is read.
        class: ClassId,
        /// The NFA states reached by reading it.
        kernel: &'a [StateId],
        /// The DFA state for their ε-closure.
        target: StateId,
        /// Whether that state is new, and so joins the work list.
        is_new: bool,
    },
}

impl Automaton {
    /// The DFA of the subsets that can be reached, numbered in the order they are found.
    pub fn to_dfa(
        &self,
        max_states: usize,
        observe: impl FnMut(SubsetStep<'_>),
    ) -> Result<Dfa, LimitExceeded> {
        self.subsets_from(&[self.starts()], max_states, observe)
    }

    /// A DFA that has one start state for each of `start_sets`.
    pub(crate) fn subsets_from(
        &self,
        start_sets: &[&[StateId]],
        max_states: usize,
        observe: impl FnMut(SubsetStep<'_>),
    ) -> Result<Dfa, LimitExceeded> {
        let alphabet = self.alphabet();
        let mut progress = Progress::new(max_states, observe);
        let mut dfa = Dfa::with_no_states(alphabet.clone());

        // Step 1. The DFA starts wherever the automaton could be before it reads anything.
        let mut work_list = WorkList::default();
        for starts in start_sets {
            let start = work_list.push(&self.epsilon_closure(starts));
            dfa.starts.push(start);
        }

        while let Some(state) = work_list.pop() {
            // Step 2. A subset accepts if one of its members does.
            let subset = work_list.subset(state).to_vec();
            progress.visit(state, &subset)?;
            let accepts = subset.iter().any(|&member| self.is_accepting(member));
            dfa.add_state(accepts.then_some(PatternId::new(0)));

            // Step 3. Where could the automaton be after one more character?
            let reached = self.move_on_each_class(&subset, &alphabet);
            progress.count_steps(self.size_of(&subset))?;
            for (class, targets) in alphabet.classes().zip(reached) {
                let closure = self.epsilon_closure(&targets);
                progress.count_steps(1 + self.size_of(&closure))?;
                if closure.is_empty() {
                    continue;
                }

                // A subset that has not been seen is a new state, whose own moves are still to do.
                let (target, is_new) = match work_list.find(&closure) {
                    Some(known) => (known, false),
                    None => (work_list.push(&closure), true),
                };
                dfa.add_move(state, class, target);
                progress.found_move(class, &targets, target, is_new);
            }
        }
        Ok(dfa)
    }

    /// For each class of `alphabet`, the states that `states` reach by one edge that reads it, in
    /// order. No edge may split a class.
    pub fn move_on_each_class(&self, states: &[StateId], alphabet: &Alphabet) -> Vec<Vec<StateId>> {
        let mut reached = vec![Vec::new(); alphabet.classes().len()];
        for &state in states {
            for (characters, target) in self.edges(state) {
                let Some(characters) = characters else {
                    continue;
                };
                for class in alphabet.classes_in(characters) {
                    reached[class.index()].push(*target);
                }
            }
        }

        for targets in &mut reached {
            targets.sort_unstable();
            targets.dedup();
        }
        reached
    }
}

/// A first-in, first-out queue of DFA states, which also remembers all that were ever in it.
///
/// States are numbered as they are found and visited in the same order, so the queue needs no
/// memory of its own. It is the states from `next` onwards.
#[derive(Default)]
pub(crate) struct WorkList {
    /// Every subset that has been found. Its index in this set is the number of its state.
    subsets: IndexSet<Vec<StateId>>,
    next: usize,
}

impl WorkList {
    /// Makes a DFA state for a subset that has none, and queues it.
    pub(crate) fn push(&mut self, subset: &[StateId]) -> StateId {
        let (index, _) = self.subsets.insert_full(subset.to_vec());
        StateId::new(index)
    }

    /// Takes the state that has waited longest.
    pub(crate) fn pop(&mut self) -> Option<StateId> {
        if self.next == self.subsets.len() {
            return None;
        }
        let state = StateId::new(self.next);
        self.next += 1;
        Some(state)
    }

    /// The state that has this subset, whether it is still waiting or has been visited.
    pub(crate) fn find(&self, subset: &[StateId]) -> Option<StateId> {
        self.subsets.get_index_of(subset).map(StateId::new)
    }

    pub(crate) fn subset(&self, state: StateId) -> &[StateId] {
        &self.subsets[state.index()]
    }
}

/// Counts the work against the limits, and tells the observer of it.
pub(crate) struct Progress<Observer> {
    states: Budget,
    steps: Budget,
    observe: Observer,
}

impl<Observer: FnMut(SubsetStep<'_>)> Progress<Observer> {
    pub(crate) fn new(max_states: usize, observe: Observer) -> Self {
        let max_steps = max_states
            .max(Dfa::DEFAULT_MAX_STATES)
            .saturating_mul(STEPS_PER_STATE);
        Self {
            states: Budget::new(max_states, "DFA states"),
            steps: Budget::new(max_steps, "steps of the subset construction"),
            observe,
        }
    }

    /// `state` has been taken off the work list, and stands for the NFA states in `closure`.
    pub(crate) fn visit(
        &mut self,
        state: StateId,
        closure: &[StateId],
    ) -> Result<(), LimitExceeded> {
        (self.observe)(SubsetStep::Visit { state, closure });
        self.states.spend(1)?;
        self.steps.spend(closure.len())
    }

    /// Counts `count` steps of work, apart from that of a visit.
    pub(crate) fn count_steps(&mut self, count: usize) -> Result<(), LimitExceeded> {
        self.steps.spend(count)
    }

    /// The state last visited moves to `target` on `class`.
    pub(crate) fn found_move(
        &mut self,
        class: ClassId,
        kernel: &[StateId],
        target: StateId,
        is_new: bool,
    ) {
        (self.observe)(SubsetStep::Move {
            class,
            kernel,
            target,
            is_new,
        });
    }
}
