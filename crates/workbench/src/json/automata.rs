//! JSON for `automaton` and `equiv`.

use std::io;

use frontend_automata::{Difference, Side, StateId};
use serde_json::json;

use super::object::Object;
use crate::answers::automaton::Automaton;
use crate::views::machine::Machine;
use crate::wording::rules::token_name;

pub(super) fn automaton(object: &mut Object<'_>, answer: &Automaton) -> io::Result<()> {
    let machine = Machine::all(&answer.construction)
        .pop()
        .expect("there is always an NFA");
    let indices = |states: &[StateId]| states.iter().map(|state| state.index()).collect::<Vec<_>>();
    object.field("states", machine.state_count())?;
    object.field("start", machine.starts()[0].index())?;
    object.field("starts", indices(machine.starts()))?;
    object.list(
        "accepting",
        machine.states().filter_map(|state| {
            let pattern = machine.accepts(state)?;
            let token = answer.rules().map(|rules| token_name(rules, pattern));
            Some(json!({ "state": state.index(), "token": token }))
        }),
    )?;
    let edges = machine.states().flat_map(|from| {
        machine
            .edges(from)
            .into_iter()
            .map(move |edge| (from, edge))
    });
    object.list(
        "edges",
        edges.map(|(from, (on, to))| {
            let on: Vec<[u32; 2]> = on
                .ranges()
                .iter()
                .map(|&(low, high)| [low.into(), high.into()])
                .collect();
            json!({ "from": from.index(), "to": to.index(), "on": on })
        }),
    )?;
    if let Some(run) = &answer.run {
        object.field("accepted", run.matched.is_some())?;
        object.list(
            "run",
            run.live
                .last()
                .into_iter()
                .flatten()
                .map(|states| indices(states)),
        )?;
    }
    Ok(())
}

pub(super) fn equivalence(object: &mut Object<'_>, found: Option<&Difference>) -> io::Result<()> {
    object.field("equivalent", found.is_none())?;
    object.field("witness", found.map(|found| &found.word))?;
    object.field(
        "matched_by",
        found.map(|found| {
            if found.matched_by == Side::Left {
                "first"
            } else {
                "second"
            }
        }),
    )
}
