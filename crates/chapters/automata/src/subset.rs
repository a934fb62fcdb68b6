//! The subset construction: a DFA whose states are the sets of states that an NFA could be in.
//!
//! Rabin and Scott (1959); Aho, Lam, Sethi and Ullman, *Compilers*, §3.7.1. An NFA of n states can
//! need 2ⁿ subsets, hence the limit, but a scanner's DFA is usually smaller than its NFA.
//!
//! 1. The DFA starts in the ε-closure of the NFA's start state. Put that on the work list.
//! 2. Take a subset off the work list. It accepts if one of its NFA states does.
//! 3. For each class of characters, find the NFA states that the subset reaches on it. Their
//!    ε-closure is where the DFA moves. A subset not seen before joins the work list.
//! 4. Repeat from step 2 until the work list is empty.
//!
//! The *kernel* of a subset is the states reached by reading a character, before the ε-closure is
//! taken. For the NFA of `a|b*`, which `thompson.rs` draws, and in which state 7 accepts:
//!
//! ```text
//! DFA state   kernel   ε-closure            on a          on b
//!    →*0      {0}      {0, 1, 3, 4, 6, 7}   {2}: new, 1   {5}: new, 2
//!     *1      {2}      {2, 7}               ∅             ∅
//!     *2      {5}      {4, 5, 6, 7}         ∅             {5}: state 2
//! ```
//!
//! A subset is stored as its kernel. In Thompson's NFAs no ε edge leads to a state of a kernel, so
//! two subsets are equal exactly when their kernels are, and kernels are much shorter. This also
//! saves time: the book takes a closure for each move, and we take one for each state, when it
//! leaves the work list. `determinise.rs` has the book's way, for automata of any shape.

use frontend_token::{Budget, LimitExceeded};

use crate::class_edges::ClassEdges;
use crate::closure::ClosureFinder;
use crate::{ClassId, Dfa, IndexSet, Nfa, PatternId, StateId};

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

impl Dfa {
    /// The DFA of `nfa`, its states numbered in the order they are found.
    ///
    /// ```
    /// # use frontend_automata::{Dfa, Nfa, Regex};
    /// let nfa = Nfa::from_regex(&Regex::parse("a(cat|cow)*")?, |_| {});
    /// assert_eq!(Dfa::from_nfa(&nfa, 100, |_| {})?.state_count(), 7);
    /// assert!(Dfa::from_nfa(&nfa, 6, |_| {}).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_nfa(
        nfa: &Nfa,
        max_states: usize,
        observe: impl FnMut(SubsetStep<'_>),
    ) -> Result<Dfa, LimitExceeded> {
        let edges = ClassEdges::new(nfa);
        let mut finder = ClosureFinder::new(nfa);
        let mut progress = Progress::new(max_states, observe);
        let mut dfa = Dfa::with_no_states(edges.alphabet.clone());

        // For each class, the NFA states that the current subset reaches on it.
        let mut reached = vec![Vec::new(); edges.alphabet.classes().len()];

        // Step 1. The DFA starts wherever the NFA could be before it reads anything.
        let mut work_list = WorkList::default();
        for &start in nfa.starts() {
            dfa.starts.push(work_list.push(&[start]));
        }

        while let Some(state) = work_list.pop() {
            // Step 2. States leave the work list in order, so this one has the table's next row.
            let subset = finder.epsilon_closure(work_list.kernel(state));
            progress.visit(state, subset)?;
            dfa.add_state(winning_pattern(nfa, subset));

            // Step 3. Where could the NFA be after one more character?
            edges.move_on_each_class(subset, &mut reached);
            for class in edges.alphabet.classes() {
                let kernel = &reached[class.index()];
                progress.try_class(kernel)?;
                if kernel.is_empty() {
                    continue;
                }

                // A subset that has not been seen is a new state, whose own moves are still to do.
                let (target, is_new) = match work_list.find(kernel) {
                    Some(known) => (known, false),
                    None => (work_list.push(kernel), true),
                };
                dfa.add_move(state, class, target);
                progress.found_move(class, kernel, target, is_new);
            }
        }
        Ok(dfa)
    }
}

/// The pattern that a subset accepts. Of several, the one with the lowest id wins.
fn winning_pattern(nfa: &Nfa, subset: &[StateId]) -> Option<PatternId> {
    subset.iter().filter_map(|&state| nfa.accepts(state)).min()
}

/// A first-in, first-out queue of DFA states, which also remembers all that were ever in it.
///
/// States are numbered as they are found and visited in the same order, so the queue needs no
/// memory of its own. It is the states from `next` onwards.
#[derive(Default)]
pub(crate) struct WorkList {
    /// The kernel of every state found. A kernel's index in this set is the number of its state.
    kernels: IndexSet<Vec<StateId>>,
    next: usize,
}

impl WorkList {
    /// Makes a DFA state for a kernel that has none, and queues it.
    pub(crate) fn push(&mut self, kernel: &[StateId]) -> StateId {
        let (index, _) = self.kernels.insert_full(kernel.to_vec());
        StateId::new(index)
    }

    /// Takes the state that has waited longest.
    pub(crate) fn pop(&mut self) -> Option<StateId> {
        if self.next == self.kernels.len() {
            return None;
        }
        let state = StateId::new(self.next);
        self.next += 1;
        Some(state)
    }

    /// The state that has this kernel, whether it is still waiting or has been visited.
    pub(crate) fn find(&self, kernel: &[StateId]) -> Option<StateId> {
        self.kernels.get_index_of(kernel).map(StateId::new)
    }

    pub(crate) fn kernel(&self, state: StateId) -> &[StateId] {
        &self.kernels[state.index()]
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

    /// Counts the work of trying one class, which has reached `kernel`. That may be empty.
    fn try_class(&mut self, kernel: &[StateId]) -> Result<(), LimitExceeded> {
        self.steps.spend(1 + kernel.len())
    }

    /// Counts any other work.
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
