//! The answers of `automaton` and `equiv`.

use frontend_automata::{Difference, Side, StateId};
use frontend_render::{Document, Table};

use super::answer::{Automaton, Run};
use super::equivalence::Equivalence;
use super::machine::{Machine, Origin};
use super::text_machine::{add_tables, graph};
use super::{text_regex_steps, text_steps};
use crate::wording::characters::character_name;
use crate::wording::rules::describe;
use crate::wording::{braces, code_list, list, plural};

/// Which of the automata that are shown get a picture.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pictures {
    /// As in a file that holds one picture.
    Last,
    /// As on a page that can be scrolled.
    Each,
}

pub(crate) fn automaton(answer: &Automaton, pictures: Pictures) -> Document {
    let (construction, rules) = (&answer.construction, answer.rules());
    let (first, last) = (&construction.machines[0], construction.last());
    let with_steps = construction.plan.with_steps;
    let mut document = Document::new();

    // The live states of a run mean nothing without the first automaton's table.
    let shows_first = with_steps || answer.run.is_some() || construction.machines.len() == 1;
    if first.origin == Origin::Given && !shows_first {
        document.paragraph(reading(first));
    }

    for (stage, machine) in construction.machines.iter().enumerate() {
        if with_steps {
            document.append(text_steps::leading_to(stage, construction));
        }
        let is_last = stage + 1 == construction.machines.len();
        let is_news = machine.origin != Origin::Reachable || !construction.unreachable.is_empty();
        if is_last || with_steps && is_news || stage == 0 && shows_first {
            document.heading(heading(machine, rules.is_some()));
            if is_last || pictures == Pictures::Each {
                document.graph(graph(machine, rules));
            }
            add_tables(machine, rules, &mut document);
        }
    }

    let has_dashes = last.origin != Origin::Thompson && construction.plan.total_on.is_none();
    let dash = if has_dashes {
        " A dash means that there is no move."
    } else {
        ""
    };
    document.paragraph(format!(
        "→ marks the start state, and * an accepting one.{dash}"
    ));
    for sentence in left_out(answer) {
        document.paragraph(sentence);
    }
    if let Some(elimination) = &answer.elimination {
        document.append(text_regex_steps::elimination(elimination, &last.names));
    }
    if let Some(run) = &answer.run {
        add_run(run, answer, &mut document);
    }
    document
}

fn kind(machine: &Machine) -> &'static str {
    if machine.is_deterministic {
        "DFA"
    } else {
        "NFA"
    }
}

fn heading(machine: &Machine, is_scanner: bool) -> String {
    let name = match machine.origin {
        Origin::Thompson => "NFA".to_owned(),
        Origin::Given => format!("{} as given", kind(machine)),
        Origin::WithoutEpsilon => "NFA without ε moves".to_owned(),
        Origin::Subsets => "DFA by subsets".to_owned(),
        Origin::Reachable => "DFA of the states that can be reached".to_owned(),
        Origin::Followpos => "DFA by followpos".to_owned(),
        Origin::Minimised => "Minimal DFA".to_owned(),
    };
    let mut heading = format!("{name}: {}", plural(machine.states().len(), "state"));
    if is_scanner && machine.is_deterministic {
        heading += &format!(
            ", {}",
            plural(machine.alphabet.classes().len(), "character class")
        );
    }
    heading
}

/// What a given automaton was taken to be, for when its table is not shown.
fn reading(given: &Machine) -> String {
    let accepting: Vec<StateId> = given
        .states()
        .filter(|&state| given.accepts(state).is_some())
        .collect();
    format!(
        "The file has {} {} with {} over {}. It starts in {}, and accepts in {}.",
        if given.is_deterministic { "a" } else { "an" },
        kind(given),
        plural(given.states().len(), "state"),
        braces(given.symbols().iter().map(|set| given.label(set))),
        list(given.names.of_each(&given.starts), "and"),
        given.names.set(&accepting),
    )
}

/// A sentence on the states that cannot be reached, and one on the dead state.
fn left_out(answer: &Automaton) -> Vec<String> {
    let construction = &answer.construction;
    let (first, last) = (&construction.machines[0], construction.last());
    let mut sentences = Vec::new();
    if !construction.unreachable.is_empty() {
        let names = code_list(first.names.of_each(&construction.unreachable));
        let is_gone = !matches!(last.origin, Origin::Given | Origin::WithoutEpsilon);
        let fate = match (is_gone, construction.unreachable.len()) {
            (false, _) => "",
            (true, 1) => ", so the DFA does without it",
            (true, _) => ", so the DFA does without them",
        };
        sentences.push(format!("No input leads to {names}{fate}."));
    }

    // Courses differ on whether the dead state counts, so an exercise gets both numbers.
    if first.origin == Origin::Given && answer.lacks_dead_state() {
        let mut sentence = String::new();
        if let Some(before) = construction
            .last_but_one()
            .filter(|_| !construction.dead.is_empty())
        {
            let names = code_list(before.names.of_each(&construction.dead));
            sentence = format!(
                "No accepting state can be reached from {names}, so a move there is left out. "
            );
        }
        let count = last.states().len() + 1;
        sentences.push(format!(
            "{sentence}With the dead state, which `--dead-state` shows, there are {count} states."
        ));
    }
    sentences
}

fn add_run(run: &Run, answer: &Automaton, document: &mut Document) {
    let construction = &answer.construction;
    let machines = &[&construction.machines[0], construction.last()][..run.live.len()];
    let title = |(at, machine): (usize, &&Machine)| match (machine.origin, machine.is_deterministic)
    {
        (Origin::WithoutEpsilon, _) => "live without ε moves",
        (_, false) => "live NFA states",
        _ if at > 0 && machines[0].is_deterministic => "state of the new DFA",
        _ => "DFA state",
    };
    let mut table = Table::new(
        ["after"]
            .into_iter()
            .chain(machines.iter().enumerate().map(title)),
    );

    let words = &machines[0].words;
    let name = |letter| {
        words
            .word(letter)
            .map_or_else(|| character_name(letter), str::to_owned)
    };
    let read = std::iter::once("(start)".to_owned()).chain(run.text.chars().map(name));
    for (at, read) in read.enumerate() {
        let mut row = vec![read];
        for (machine, live) in machines.iter().zip(&run.live) {
            row.push(match live[at].first() {
                _ if !machine.is_deterministic => machine.names.set(&live[at]),
                Some(&state) => machine.names.of(state).to_owned(),
                None => "-".to_owned(),
            });
        }
        table.push(row);
    }

    document.heading(format!("Running {:?}", words.spell(&run.text)));
    document.table(table);
    document.paragraph(outcome(run, answer));
}

/// Whether the string was accepted, in a sentence.
pub(crate) fn outcome(run: &Run, answer: &Automaton) -> String {
    match (run.matched, answer.rules()) {
        (Some(pattern), Some(rules)) => format!("Accepted, as {}.", describe(rules, pattern)),
        (Some(_), None) => "Accepted: an accepting state is live at the end.".to_owned(),
        (None, _) => "Rejected: no accepting state is live at the end.".to_owned(),
    }
}

pub(crate) fn equivalence(
    Equivalence {
        sides,
        has_automata,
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
    let mut table = Table::new(if *has_automata {
        ["", "regex or file", "accepts it"]
    } else {
        ["", "regex", "matches it"]
    });
    for ((name, side), regex) in [("first", Side::Left), ("second", Side::Right)]
        .into_iter()
        .zip(sides)
    {
        table.push([name, regex, if side == *matched_by { "yes" } else { "no" }]);
    }
    document.table(table);
    document
}
