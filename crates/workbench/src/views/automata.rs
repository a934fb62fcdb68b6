//! The constructions from a regex to a minimal DFA, and runs of their automata.

use frontend_automata::{Difference, Side};
use frontend_render::{Document, Table};
use frontend_scanner::Rules;

use super::automaton_steps::{self as steps, states};
use super::machine::Machine;
use crate::answers::automaton::{Automaton, Equivalence, Run};
use crate::wording::characters::character_name;
use crate::wording::plural;
use crate::wording::rules::describe;

const STAGE_NAMES: [&str; 3] = ["NFA", "DFA by subsets", "Minimal DFA"];

pub(crate) fn automaton(answer: &Automaton) -> Document {
    let (construction, rules) = (&answer.construction, answer.rules());
    let machines = Machine::all(construction);
    let mut document = Document::new();

    for (stage, &machine) in machines.iter().enumerate() {
        if let Some(working) = &construction.working {
            document.append(match stage {
                0 => steps::fragments(working),
                1 => steps::subsets(working, &construction.dfas[0]),
                _ => steps::minimisation(working, &construction.dfas[0]),
            });
        }

        // The live states of a run mean nothing without the NFA's table.
        let is_last = stage + 1 == machines.len();
        if is_last || construction.working.is_some() || stage == 0 && answer.run.is_some() {
            let mut heading = format!(
                "{}: {}",
                STAGE_NAMES[stage],
                plural(machine.state_count(), "state")
            );
            if let (Machine::Dfa(dfa), Some(_)) = (machine, rules) {
                heading += &format!(
                    ", {}",
                    plural(dfa.alphabet().classes().len(), "character class")
                );
            }
            document.heading(heading);
            if is_last {
                document.graph(machine.graph(rules));
            }
            machine.add_tables(rules, &mut document);
        }
    }

    let dash = if construction.dfas.is_empty() {
        ""
    } else {
        " A dash means that there is no move."
    };
    document.paragraph(format!(
        "→ marks the start state, and * an accepting one.{dash}"
    ));
    if let Some(run) = &answer.run {
        add_run(run, rules, &mut document);
    }
    document
}

fn add_run(run: &Run, rules: Option<&Rules>, document: &mut Document) {
    let mut table = Table::new(
        ["after", "live NFA states", "DFA state"]
            .into_iter()
            .take(1 + run.live.len()),
    );
    let read = std::iter::once("(start)".to_owned()).chain(run.text.chars().map(character_name));
    for (at, read) in read.enumerate() {
        let in_dfa = run.live.get(1).map(|live| {
            live[at]
                .first()
                .map_or("-".to_owned(), |state| state.index().to_string())
        });
        table.push([read, states(&run.live[0][at])].into_iter().chain(in_dfa));
    }
    document.heading(format!("Running {:?}", run.text));
    document.table(table);
    document.paragraph(match (run.matched, rules) {
        (Some(pattern), Some(rules)) => format!("Accepted, as {}.", describe(rules, pattern)),
        (Some(_), None) => "Accepted: an accepting state is live at the end.".to_owned(),
        (None, _) => "Rejected: no accepting state is live at the end.".to_owned(),
    });
}

pub(crate) fn equivalence(
    Equivalence {
        regexes,
        difference,
    }: &Equivalence,
) -> Document {
    let mut document = Document::new();
    let Some(Difference { word, matched_by }) = difference else {
        document.paragraph(
            "Equivalent: their minimal DFAs are the same, so no string tells them apart.",
        );
        return document;
    };
    let word = if word.is_empty() {
        "the empty string, ε".to_owned()
    } else {
        format!("`{word:?}`")
    };
    document.paragraph(format!(
        "Not equivalent. A shortest string that tells them apart is {word}."
    ));
    let mut table = Table::new(["", "regex", "matches it"]);
    for ((name, side), regex) in [("first", Side::Left), ("second", Side::Right)]
        .into_iter()
        .zip(regexes)
    {
        table.push([name, regex, if side == *matched_by { "yes" } else { "no" }]);
    }
    document.table(table);
    document
}
