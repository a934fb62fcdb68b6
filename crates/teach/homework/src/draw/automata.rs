//! Drawing the questions that give an automaton.

use frontend_automata::{Automaton, CharSet, StateId};

use super::dice::Dice;
use super::letters::Level;
use crate::kinds::write_table;

/// Far more than any automaton here can need.
const MOST_STATES: usize = 1_000;

fn symbols() -> [CharSet; 2] {
    ['a', 'b'].map(CharSet::from)
}

fn minimal_size(automaton: &Automaton) -> usize {
    automaton
        .to_minimal_dfa(MOST_STATES)
        .expect("the automaton is small")
        .state_count()
}

/// An NFA whose subset construction finds about a set number of states, nearly all of them needed.
pub(super) fn nfa(dice: &mut Dice, level: Level) -> Vec<String> {
    let (count, epsilon_moves, subsets) = level.of([(3, 0, 4..=5), (4, 1, 5..=6), (5, 2, 7..=8)]);
    loop {
        let mut nfa = Automaton::new();
        for index in 0..count {
            nfa.add_state(index + 1 == count);
        }
        nfa.add_start(StateId::new(0));

        for _ in 0..2 * count {
            let symbol = symbols()[dice.below(2)].clone();
            nfa.add_edge(
                StateId::new(dice.below(count)),
                Some(symbol),
                StateId::new(dice.below(count)),
            );
        }
        for _ in 0..epsilon_moves {
            let from = dice.below(count);
            let to = (from + 1 + dice.below(count - 1)) % count;
            nfa.add_edge(StateId::new(from), None, StateId::new(to));
        }

        let found = nfa
            .to_dfa(MOST_STATES, |_| {})
            .expect("the automaton is small")
            .state_count();
        if subsets.contains(&found)
            && nfa.reachable_states().len() == count
            && minimal_size(&nfa) + 1 >= found
        {
            let names: Vec<String> = (1..=count).map(|number| number.to_string()).collect();
            return write_table(&nfa, &names, &symbols());
        }
    }
}

/// A DFA that is made from a smaller one, by giving some states twins that behave as they do.
pub(super) fn dfa_with_twins(dice: &mut Dice, level: Level) -> Vec<String> {
    let count = level.of([5, 7, 8]);
    let classes = level.of([3, 4, 5]) + dice.below(2);
    loop {
        // The smaller DFA, and the state of it that each new state copies.
        let accepts: Vec<bool> = (0..classes).map(|_| dice.toss()).collect();
        let moves: Vec<[usize; 2]> = (0..classes)
            .map(|_| [dice.below(classes), dice.below(classes)])
            .collect();
        let class_of: Vec<usize> = (0..count).map(|_| dice.below(classes)).collect();
        if !(0..classes).all(|class| class_of.contains(&class)) {
            continue;
        }

        let mut dfa = Automaton::new();
        for &class in &class_of {
            let state = dfa.add_state(accepts[class]);
            for (symbol, target) in symbols().into_iter().zip(moves[class]) {
                let twins: Vec<usize> = (0..count)
                    .filter(|&twin| class_of[twin] == target)
                    .collect();
                dfa.add_edge(state, Some(symbol), StateId::new(dice.pick(&twins)));
            }
        }
        dfa.add_start(StateId::new(0));

        if dfa.reachable_states().len() == count && minimal_size(&dfa) == classes {
            let names: Vec<String> = ('A'..).take(count).map(String::from).collect();
            return write_table(&dfa, &names, &symbols());
        }
    }
}
