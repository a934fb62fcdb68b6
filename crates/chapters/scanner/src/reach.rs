//! Which states of a DFA can lead to certain others.

use frontend_automata::{Dfa, StateId};

/// For each state, whether it is a goal or has a path to one. The search goes backwards from the goals.
pub(crate) fn can_reach(dfa: &Dfa, is_goal: impl Fn(StateId) -> bool) -> Vec<bool> {
    // Turn the moves round: for each state, list the states that move to it.
    let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); dfa.state_count()];
    for state in dfa.states() {
        for (_, target) in dfa.moves_from(state) {
            sources[target.index()].push(state);
        }
    }

    // Begin with the goals themselves.
    let mut reaches = vec![false; dfa.state_count()];
    let mut work_list = Vec::new();
    for state in dfa.states() {
        if is_goal(state) {
            reaches[state.index()] = true;
            work_list.push(state);
        }
    }

    // Add each state that moves to one that has been found.
    while let Some(state) = work_list.pop() {
        for &source in &sources[state.index()] {
            if !reaches[source.index()] {
                reaches[source.index()] = true;
                work_list.push(source);
            }
        }
    }
    reaches
}
