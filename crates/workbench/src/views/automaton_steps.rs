//! The working of each construction.

use frontend_automata::{Dfa, StateId};
use frontend_render::{Document, Table, shorten};

use crate::answers::construction::{Groups, MOST_STATES, RoundSplit, Rounds, Split, Working};
use crate::wording::characters::class_label;
use crate::wording::{braces, list};

pub(super) fn states(states: &[StateId]) -> String {
    let mut sorted = states.to_vec();
    sorted.sort_unstable();
    let shown = sorted
        .iter()
        .take(MOST_STATES)
        .map(|state| state.index().to_string());
    braces(shown.chain((sorted.len() > MOST_STATES).then(|| "…".to_owned())))
}

fn section(heading: &str, explanation: &str, table: Table) -> Document {
    let mut document = Document::new();
    document.heading(heading);
    document.paragraph(explanation);
    document.table(table);
    document
}

pub(super) fn fragments(working: &Working) -> Document {
    let mut table = Table::new(["fragment", "from state", "to state"])
        .align_right(1)
        .align_right(2);
    for (regex, start, end) in &working.fragments {
        let written = shorten(regex.as_deref().unwrap_or("…"), 70).into_owned();
        table.push([written, start.index().to_string(), end.index().to_string()]);
    }
    let explanation = "Each part of the regex gets a fragment, the innermost first. In a \
                       sequence, each begins where the last ended.";
    section("Thompson's construction", explanation, table)
}

pub(super) fn subsets(working: &Working, dfa: &Dfa) -> Document {
    let mut table = Table::new([
        "state",
        "its NFA states",
        "on",
        "they reach",
        "ε-closure",
        "work list",
    ])
    .align_right(0);
    let mut known = dfa.starts().len();
    for (state, (closure, moves)) in working.visits.iter().enumerate() {
        // A row for each move, or an empty one if there is none.
        let mut rows: Vec<[String; 6]> = vec![Default::default(); moves.len().max(1)];
        for (row, found) in rows.iter_mut().zip(moves) {
            row[2] = class_label(dfa.alphabet().characters(found.class));
            row[3] = states(&found.kernel);
            row[4] = format!(
                "{}state {}",
                if found.is_new { "new " } else { "" },
                found.target.index()
            );
            known += usize::from(found.is_new);
        }

        // The first row names the state, and the last says what is left to do.
        let last = rows.len() - 1;
        (rows[0][0], rows[0][1]) = (state.to_string(), states(closure));
        rows[last][5] = match known - state - 1 {
            0 => "empty".to_owned(),
            1..=3 => (state + 1..known)
                .map(|later| later.to_string())
                .collect::<Vec<_>>()
                .join(", "),
            _ => format!("{} to {}", state + 1, known - 1),
        };
        for row in rows {
            table.push(row);
        }
    }
    let explanation = "State 0 is the ε-closure of the NFA's start. Each state in turn is \
                       taken off the work list. On each character its NFA states reach some \
                       others, and the ε-closure of those is the next state.";
    section("The subset construction", explanation, table)
}

pub(super) fn minimisation(working: &Working, dfa: &Dfa) -> Document {
    let mut document = Document::new();
    document.heading("Minimisation");
    match &working.rounds {
        Some(rounds) => add_rounds(rounds, dfa, &mut document),
        None => add_splits(working, dfa, &mut document),
    }

    document
        .paragraph("Each group now agrees with itself on every character, and becomes one state.");
    let mut table = Table::new(["group", "new state"]).align_right(1);
    for (state, group) in working.last_groups.iter().enumerate() {
        table.push([states(group), state.to_string()]);
    }
    document.table(table);
    document
}

/// The working of Hopcroft's method: each split, in the order made.
fn add_splits(working: &Working, dfa: &Dfa, document: &mut Document) {
    let groups = list(
        working.first_groups.iter().map(|group| states(group)),
        "and",
    );
    document.paragraph(format!(
        "The states begin in groups by what they accept: {groups}. A missing \
         move goes to an error group of its own."
    ));

    let mut splits = Table::new([
        "the group",
        "splits on",
        "because these",
        "go into",
        "and these do not",
    ]);
    for Split {
        class,
        moving,
        into,
        staying,
    } in &working.splits
    {
        let (whole, on) = (
            [&moving[..], staying].concat(),
            dfa.alphabet().characters(*class),
        );
        splits.push([
            states(&whole),
            class_label(on),
            states(moving),
            states(into),
            states(staying),
        ]);
    }
    if !splits.is_empty() {
        document.table(splits);
    }
}

/// The working of the book's method: the splits of each round, and the groups that it leaves.
fn add_rounds(working: &Rounds, dfa: &Dfa, document: &mut Document) {
    document.paragraph(
        "The states begin in groups by what they accept. A missing move goes to an error group of \
         its own. In each round, two states stay together only if, on every character, they go \
         into the same group of the round before.",
    );
    if !working.dead.is_empty() {
        document.paragraph(format!(
            "No accepting state can be reached from {}, which therefore joins the error group.",
            states(&working.dead)
        ));
    }
    document.paragraph(format!(
        "Groups at the start: {}",
        groups(&working.first_groups)
    ));

    for (index, round) in working.rounds.iter().enumerate() {
        let number = index + 1;
        if round.splits.is_empty() {
            document.paragraph(format!("Round {number} splits nothing, so it is the last."));
        } else {
            document.paragraph(format!("Round {number}:"));
            document.table(round_splits(&round.splits, dfa));
        }
        document.paragraph(format!(
            "Groups after round {number}: {}",
            groups(&round.groups_after)
        ));
    }
}

/// A row for each part of each split. The first row of a split names the group and the character.
fn round_splits(splits: &[RoundSplit], dfa: &Dfa) -> Table {
    let mut table = Table::new(["the group", "splits on", "because these", "go into"]);
    for split in splits {
        for (index, (part, into)) in split.parts.iter().enumerate() {
            let (group, on) = if index == 0 {
                let characters = dfa.alphabet().characters(split.class);
                (states(&split.group), class_label(characters))
            } else {
                (String::new(), String::new())
            };
            let into = match into {
                Some(target) => states(target),
                None => "the error group".to_owned(),
            };
            table.push([group, on, states(part), into]);
        }
    }
    table
}

fn groups(groups: &Groups) -> String {
    if groups.shown.is_empty() {
        return "only the error group".to_owned();
    }
    let mut written: Vec<String> = groups.shown.iter().map(|group| states(group)).collect();
    if groups.left_out > 0 {
        written.push(format!("and {} more", groups.left_out));
    }
    written.join(" ")
}
