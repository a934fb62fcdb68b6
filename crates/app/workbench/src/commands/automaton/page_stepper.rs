//! The subset construction, a move at a time, as data for the script's stepper.

use frontend_automata::{CharSet, StateId};
use frontend_render::Document;
use serde::Serialize;

use super::answer::Automaton;
use super::machine::{Machine, Origin};
use super::text_machine::graph;
use crate::output::html;

/// With more states or steps than these, nobody would go through it by hand.
const MOST_NFA_STATES: usize = 60;
const MOST_STEPS: usize = 400;

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
#[serde(rename_all = "camelCase")]
struct Subsets {
    nfa_states: Vec<String>,
    symbols: Vec<String>,
    /// The states of the DFA, in the order in which they are found.
    sets: Vec<Subset>,
    /// The first finds the start state. Each of the others fills in one cell of the table.
    steps: Vec<SubsetStep>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
#[serde(rename_all = "camelCase")]
struct Subset {
    name: String,
    members: Vec<usize>,
    is_accepting: bool,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
struct SubsetStep {
    /// The set of its row, and the symbol of its column.
    cell: Option<(usize, usize)>,
    question: String,
    /// The set that answers it, unless that is empty.
    target: Option<usize>,
    /// For each state of the NFA, why it is in that set or is not.
    reasons: Vec<String>,
}

/// The stepper, if the answer has the steps of a subset construction and ends there.
pub(crate) fn stepper(answer: &Automaton) -> Option<String> {
    let construction = &answer.construction;
    let [nfa, dfa] = &construction.machines[..] else {
        return None;
    };
    let (visits, built) = (
        &construction.working.visits,
        construction.first_dfa.as_ref()?,
    );
    if dfa.origin != Origin::Subsets || visits.is_empty() {
        return None;
    }
    if nfa.states().len() > MOST_NFA_STATES || visits.len() * dfa.columns.len() > MOST_STEPS {
        return Some(html::notice(format!(
            "This is too large to step through. The limits are {MOST_NFA_STATES} states of the NFA, and {MOST_STEPS} steps."
        )));
    }

    let mut sets = Vec::new();
    for (members, _) in visits {
        sets.push(Subset {
            name: nfa.names.set(members),
            members: members.iter().map(|state| state.index()).collect(),
            is_accepting: members.iter().any(|&state| nfa.accepts(state).is_some()),
        });
    }

    // The start state comes first, and then each set's move on each symbol.
    let classes = dfa.symbols();
    let symbols = Vec::from_iter(classes.iter().map(|class| nfa.title(class)));
    let mut steps = vec![SubsetStep {
        cell: None,
        question: "Which states are live before any input?".to_owned(),
        target: Some(0),
        reasons: reasons(nfa, None, &visits[0].0),
    }];
    for (row, (members, _)) in visits.iter().enumerate() {
        for (column, (class, symbol)) in classes.iter().zip(&symbols).enumerate() {
            let target = class
                .example()
                .and_then(|it| built.next(StateId::new(row), it));
            let reached = target.map_or(&[][..], |it| &visits[it.index()].0);
            steps.push(SubsetStep {
                cell: Some((row, column)),
                question: format!("Where does {} go on {symbol}?", sets[row].name),
                target: target.map(|it| it.index()),
                reasons: reasons(nfa, Some((members, class)), reached),
            });
        }
    }

    let subsets = Subsets {
        nfa_states: nfa.names.all().to_vec(),
        symbols,
        sets,
        steps,
    };
    let mut picture = Document::new();
    picture.graph(graph(nfa, None));
    Some(html::block(
        "run",
        &(html::widget("subsets", &subsets) + &html::document(&picture)),
    ))
}

/// Why each state is among those that are `reached`, or is not. They are reached by a move of some states on a
/// class of characters, or else from the start.
fn reasons(nfa: &Machine, by: Option<(&[StateId], &CharSet)>, reached: &[StateId]) -> Vec<String> {
    // The first of some states that has an edge to `target`, on a character or on ε.
    let source = |among: &[StateId], on: Option<char>, target: StateId| {
        let fits = |(label, to): &(Option<CharSet>, StateId)| {
            *to == target
                && label
                    .as_ref()
                    .map_or(on.is_none(), |set| on.is_some_and(|it| set.contains(it)))
        };
        let mut others = among.iter().filter(|&&from| on.is_some() || from != target);
        let found = others.find(|&&from| nfa.automaton.edges(from).iter().any(fits));
        found.map(|&from| nfa.names.of(from))
    };

    let mut reasons = Vec::new();
    for state in nfa.states() {
        let name = nfa.names.of(state);
        let (directly, otherwise) = match by {
            None => (
                nfa.starts
                    .contains(&state)
                    .then(|| "it is a start state".to_owned()),
                "it is no start state".to_owned(),
            ),
            Some((members, class)) => (
                source(members, class.example(), state)
                    .map(|from| format!("{from} moves to it on {}", nfa.title(class))),
                format!(
                    "no state of {} moves to it on {}",
                    nfa.names.set(members),
                    nfa.title(class)
                ),
            ),
        };
        let by_epsilon = source(reached, None, state)
            .map(|from| format!("{from} is live, and has an ε move to it"));
        reasons.push(match directly.or(by_epsilon) {
            Some(reason) => format!("{name} belongs, since {reason}."),
            None => format!(
                "{name} does not belong: {otherwise}, and no ε move leads to it from a live state."
            ),
        });
    }
    reasons
}
