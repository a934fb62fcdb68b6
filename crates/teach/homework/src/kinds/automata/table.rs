//! Writing an automaton as a transition table.

use frontend_automata::{Automaton, CharSet, StateId};

use crate::paper::ruled;

/// Where `state` goes on `symbol`, or with no symbol on ε.
pub(super) fn targets(automaton: &Automaton, state: StateId, symbol: Option<char>) -> Vec<StateId> {
    let mut targets = Vec::new();
    for (label, target) in automaton.edges(state) {
        let fits = match (label, symbol) {
            (Some(characters), Some(symbol)) => characters.contains(symbol),
            (None, None) => true,
            _ => false,
        };
        if fits && !targets.contains(target) {
            targets.push(*target);
        }
    }
    targets.sort();
    targets
}

/// A row for each state, and a column for each of `symbols`. ε has a column if it needs one.
pub(crate) fn write_table(
    automaton: &Automaton,
    names: &[String],
    symbols: &[CharSet],
) -> Vec<String> {
    let mut columns: Vec<(String, Option<char>)> = symbols
        .iter()
        .map(|set| (set.to_string(), set.example()))
        .collect();
    if automaton
        .states()
        .any(|state| !targets(automaton, state, None).is_empty())
    {
        columns.push(("ε".to_owned(), None));
    }

    // Under the header, each row has a name with its marks, and then the targets.
    let mut rows = vec![vec!["state".to_owned()]];
    rows[0].extend(columns.iter().map(|(title, _)| title.clone()));
    for state in automaton.states() {
        let arrow = if automaton.starts().contains(&state) {
            "->"
        } else {
            ""
        };
        let star = if automaton.is_accepting(state) {
            "*"
        } else {
            ""
        };
        let mut row = vec![format!("{arrow}{star}{}", names[state.index()])];
        for &(_, symbol) in &columns {
            let cell: Vec<&str> = targets(automaton, state, symbol)
                .iter()
                .map(|it| names[it.index()].as_str())
                .collect();
            row.push(match cell[..] {
                [] => "-".to_owned(),
                [only] => only.to_owned(),
                _ => format!("{{{}}}", cell.join(", ")),
            });
        }
        rows.push(row);
    }
    ruled(&rows)
}
