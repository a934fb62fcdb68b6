//! An automaton as data for the script's editor.

use frontend_automata::CharSet;
use frontend_notation::{Position, exact_label};
use indexmap::{IndexMap, IndexSet};
use serde::Serialize;

use super::answer::Automaton;
use super::machine::Machine;
use super::text_machine::graph;
use crate::wording::characters::character_name;

/// A larger automaton than this is not edited by hand.
const MOST_STATES: usize = 100;
const MOST_EDGES: usize = 600;

/// A state in an editor, and in JFLAP, is a little larger than in our pictures.
const SCALE: f64 = 1.25;
/// The room around a state: for its loop above it, and for its neighbours.
const ABOVE: i32 = 30;
const APART: i32 = 100;

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
pub(crate) struct Drawing {
    states: Vec<DrawnState>,
    edges: Vec<DrawnEdge>,
    /// With those that no edge reads.
    symbols: Vec<String>,
    run: Option<DrawnRun>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
#[serde(rename_all = "camelCase")]
struct DrawnState {
    name: String,
    x: i32,
    y: i32,
    is_start: bool,
    is_accepting: bool,
}

/// All the moves from one state to another. The states are given by their places.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
struct DrawnEdge {
    from: usize,
    to: usize,
    labels: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
#[serde(rename_all = "camelCase")]
struct DrawnRun {
    symbols: Vec<String>,
    /// The live states before the first symbol, and after each one.
    live: Vec<Vec<usize>>,
    is_accepted: bool,
}

/// The last automaton of an answer, unless it is too large.
pub(crate) fn drawing(answer: &Automaton) -> Option<Drawing> {
    let machine = answer.construction.last();
    if machine.states().len() > MOST_STATES || answer.scanner.is_some() {
        return None;
    }
    let word = |letter: char| machine.words.word(letter).map(str::to_owned);
    let label = |set: &CharSet| {
        set.only()
            .and_then(word)
            .unwrap_or_else(|| exact_label(set))
    };

    let mut states = Vec::new();
    let mut moves: IndexMap<(usize, usize), IndexSet<String>> = IndexMap::new();
    for (state, (x, y)) in machine.states().zip(positions(machine)) {
        states.push(DrawnState {
            name: machine.names.of(state).to_owned(),
            x,
            y,
            is_start: machine.starts.contains(&state),
            is_accepting: machine.accepts(state).is_some(),
        });
        for (set, target) in machine.automaton.edges(state) {
            let labels = moves.entry((state.index(), target.index())).or_default();
            labels.insert(set.as_ref().map_or("ε".to_owned(), label));
        }
    }

    let run = answer.run.as_ref().map(|run| {
        let live = run.live.last().expect("a run is on some automaton");
        let name = |letter| word(letter).unwrap_or_else(|| character_name(letter));
        DrawnRun {
            symbols: run.text.chars().map(name).collect(),
            live: Vec::from_iter(
                live.iter()
                    .map(|states| states.iter().map(|it| it.index()).collect()),
            ),
            is_accepted: run.matched.is_some(),
        }
    });
    let edge = |((from, to), labels)| DrawnEdge {
        from,
        to,
        labels: Vec::from_iter(labels),
    };
    (moves.len() <= MOST_EDGES).then(|| Drawing {
        states,
        edges: moves.into_iter().map(edge).collect(),
        symbols: machine.symbols().iter().map(label).collect(),
        run,
    })
}

/// Where each state is drawn. It is where the user's file has it, and a state that is new there goes under the rest.
pub(super) fn positions(machine: &Machine) -> Vec<Position> {
    let Some(lowest) = machine.positions.iter().flatten().map(|&(_, y)| y).max() else {
        let scaled = |(x, y): (f64, f64)| ((x * SCALE) as i32, (y * SCALE) as i32 + ABOVE);
        return graph(machine, None)
            .centres()
            .into_iter()
            .map(scaled)
            .collect();
    };
    let mut positions = Vec::new();
    let mut free = (0, lowest.saturating_add(APART));
    for state in machine.states() {
        let given = machine.positions.get(state.index()).copied().flatten();
        positions.push(given.unwrap_or_else(|| {
            free.0 += APART;
            free
        }));
    }
    positions
}
