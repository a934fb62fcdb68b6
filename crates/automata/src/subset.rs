//! The subset construction: a DFA whose states are the sets of states that an NFA could be in.
//!
//! Rabin and Scott (1959); Aho, Lam, Sethi and Ullman, *Compilers*, §3.7.1. An NFA of n states can
//! need 2ⁿ subsets, hence the limit, but a scanner's DFA is usually smaller than its NFA.
//!
//! A subset is stored as its *kernel*: the states reached by reading a character, before the
//! ε-closure is taken. In Thompson's NFAs no ε edge leads to such a state, so two subsets are equal
//! exactly when their kernels are, and kernels are much shorter.

use frontend_token::{Budget, LimitExceeded};

use crate::nfa::Closure;
use crate::{Alphabet, CharSet, ClassId, Dfa, IndexSet, Nfa, StateId};

/// A few states can be slow to build if their subsets are huge, so the work is bounded too.
const STEPS_PER_STATE: usize = 1_000;

/// What the subset construction has just done.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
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
        mut observe: impl FnMut(SubsetStep<'_>),
    ) -> Result<Dfa, LimitExceeded> {
        let edges = ClassEdges::new(nfa);
        let mut state_budget = Budget::new(max_states, "DFA states");
        let most_steps = max_states
            .max(Dfa::DEFAULT_MAX_STATES)
            .saturating_mul(STEPS_PER_STATE);
        let mut step_budget = Budget::new(most_steps, "steps of the subset construction");

        // A kernel's place in this set is its DFA state. Those not yet visited are the work list.
        let mut kernels: IndexSet<Vec<StateId>> = nfa.starts().iter().map(|&s| vec![s]).collect();
        let starts = (0..kernels.len()).map(StateId::new).collect();
        let (mut moves, mut accepts) = (Vec::new(), Vec::new());
        let mut closure = Closure::new(nfa);
        let mut reached = vec![Vec::new(); edges.alphabet.classes().len()];

        while let Some(kernel) = kernels.get_index(accepts.len()) {
            let subset = closure.of(kernel);
            observe(SubsetStep::Visit {
                state: StateId::new(accepts.len()),
                closure: subset,
            });
            accepts.push(subset.iter().filter_map(|&state| nfa.accepts(state)).min());
            state_budget.spend(1)?;
            step_budget.spend(subset.len())?;

            edges.follow(subset, &mut reached);
            for (class, kernel) in edges.alphabet.classes().zip(&reached) {
                step_budget.spend(1 + kernel.len())?;
                moves.push((!kernel.is_empty()).then(|| {
                    let known = kernels.get_index_of(kernel);
                    let index = known.unwrap_or_else(|| kernels.insert_full(kernel.clone()).0);
                    let target = StateId::new(index);
                    observe(SubsetStep::Move {
                        class,
                        kernel,
                        target,
                        is_new: known.is_none(),
                    });
                    target
                }));
            }
        }
        Ok(Dfa {
            alphabet: edges.alphabet,
            moves,
            accepts,
            starts,
        })
    }
}

/// The NFA's edges, with each set of characters turned into a list of classes.
struct ClassEdges {
    alphabet: Alphabet,
    /// The classes in each distinct set.
    classes: Vec<Vec<ClassId>>,
    /// For each NFA state, the set that it reads and where that leads.
    edges: Vec<Option<(usize, StateId)>>,
}

impl ClassEdges {
    fn new(nfa: &Nfa) -> Self {
        let mut sets: IndexSet<&CharSet> = IndexSet::default();
        let edges = (nfa.states())
            .map(|state| {
                nfa.edge(state)
                    .map(|(set, target)| (sets.insert_full(set).0, target))
            })
            .collect();
        let sets: Vec<&CharSet> = sets.into_iter().collect();
        let alphabet = Alphabet::distinguishing(&sets);
        let classes = sets.iter().map(|set| alphabet.classes_in(set)).collect();
        Self {
            alphabet,
            classes,
            edges,
        }
    }

    /// Fills `reached` with the sorted states that `subset` reaches on each class.
    fn follow(&self, subset: &[StateId], reached: &mut [Vec<StateId>]) {
        reached.iter_mut().for_each(Vec::clear);
        for (set, target) in subset.iter().filter_map(|state| self.edges[state.index()]) {
            self.classes[set]
                .iter()
                .for_each(|class| reached[class.index()].push(target));
        }
        reached.iter_mut().for_each(|kernel| kernel.sort_unstable());
    }
}
