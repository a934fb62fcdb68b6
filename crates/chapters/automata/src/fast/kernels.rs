//! The subset construction again, for Thompson's NFAs. Read `subset.rs` first: the steps are the same.
//!
//! The *kernel* of a subset is the states reached by reading a character, before the ε-closure is
//! taken. In Thompson's NFAs no ε edge leads to a state of a kernel, so two subsets are equal exactly
//! when their kernels are. So the work list here holds kernels, which are much shorter. This also
//! saves time: the book takes a closure for each move, and we take one for each state, when it leaves
//! the work list.
//!
//! For the NFA of `a|b*`, which `thompson.rs` draws, and in which state 7 accepts:
//!
//! ```text
//! DFA state   kernel   ε-closure            on a          on b
//!    →*0      {0}      {0, 1, 3, 4, 6, 7}   {2}: new, 1   {5}: new, 2
//!     *1      {2}      {2, 7}               ∅             ∅
//!     *2      {5}      {4, 5, 6, 7}         ∅             {5}: state 2
//! ```
//!
//! This would be wrong for an automaton of another shape. Here two kernels give one subset:
//!
//! ```text
//! state   a     b     ε           on a:  kernel {q}, ε-closure {q, r}
//!   →p    {q}   {r}   -           on b:  kernel {r}, ε-closure {q, r}
//!    q    -     -     {r}
//!   *r    -     -     {q}
//! ```

use frontend_token::LimitExceeded;

use super::class_edges::ClassEdges;
use crate::closure::ClosureFinder;
use crate::subset::{Progress, SubsetStep, WorkList};
use crate::{Dfa, Nfa, PatternId, StateId};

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
            let subset = finder.epsilon_closure(work_list.subset(state));
            progress.visit(state, subset)?;
            dfa.add_state(winning_pattern(nfa, subset));

            // Step 3. Where could the NFA be after one more character?
            edges.move_on_each_class(subset, &mut reached);
            for class in edges.alphabet.classes() {
                let kernel = &reached[class.index()];
                progress.count_steps(1 + kernel.len())?;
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
