//! `automaton --to-regex`

use frontend_automata::{EliminationStep, Regex, StateId};

use super::machine::Machine;
use crate::failure::Failure;

/// The working shows so many new labels, each only if it has no more symbols than this.
const MOST_LABELS: usize = 2_000;
const LARGEST_LABEL: usize = 200;

pub(crate) struct Elimination {
    pub(crate) regex: Regex,
    /// The first has the edges that it began with. They are there only if steps were asked for.
    pub(crate) removals: Vec<Removal>,
    /// How many labels those leave out.
    pub(crate) left_out: usize,
}

#[derive(Default)]
pub(crate) struct Removal {
    pub(crate) state: Option<StateId>,
    /// The edges that got new labels. A label that is too large is `None`.
    pub(crate) labels: Vec<(StateId, Option<String>, StateId)>,
}

pub(crate) fn eliminate(machine: &Machine, with_steps: bool) -> Result<Elimination, Failure> {
    let mut removals = Vec::from_iter(with_steps.then(Removal::default));
    let mut label_count: usize = 0;
    let regex = machine.automaton.to_regex(|step| match step {
        _ if !with_steps => {}
        EliminationStep::Remove(state) if label_count < MOST_LABELS => {
            removals.push(Removal {
                state: Some(state),
                labels: Vec::new(),
            });
        }
        EliminationStep::Label { from, to, regex } => {
            label_count += 1;
            if let Some(removal) = removals.last_mut().filter(|_| label_count <= MOST_LABELS) {
                let written = (regex.size() <= LARGEST_LABEL).then(|| regex.to_string());
                removal.labels.push((from, written, to));
            }
        }
        _ => {}
    });

    let regex = regex.map_err(|limit| {
        Failure::new(
            format!("a regex for this automaton needs {limit}"),
            "a regex can be exponentially larger than its automaton; another `--stage` may give a smaller one",
        )
    })?;
    Ok(Elimination {
        regex,
        removals,
        left_out: label_count.saturating_sub(MOST_LABELS),
    })
}
