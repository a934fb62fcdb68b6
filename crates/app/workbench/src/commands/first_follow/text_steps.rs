//! The rounds in which the sets grow.

use frontend_cfg::{Grammar, Nonterminal};
use frontend_homework::Convention;
use frontend_render::{Document, Table};
use frontend_sets::{Reason, Sets, TerminalSet};

use super::rounds::{RoundTable, Rounds, SetKind, Step};
use crate::wording::set;

const HOW_ROUNDS_GO: &str =
    "Each round goes through the productions in order, using all that is known so far.";

/// What each round adds, and why.
pub(crate) fn document(grammar: &Grammar, steps: &[Step]) -> Document {
    let mut document = Document::new();
    document.paragraph(HOW_ROUNDS_GO);
    for kind in SetKind::ALL {
        let steps: Vec<&Step> = steps.iter().filter(|step| step.kind() == kind).collect();
        document.heading(kind.name());
        if !steps.is_empty() {
            document.table(additions(grammar, kind, &steps));
        }
        let last_to_add = steps.last().map_or(0, |step| step.round);
        document.paragraph(finished(last_to_add + 1));
    }
    document.heading("The sets");
    document
}

fn finished(round: usize) -> String {
    format!("Round {round} adds nothing, so this is finished.")
}

fn additions(grammar: &Grammar, kind: SetKind, steps: &[&Step]) -> Table {
    let effect = match kind {
        SetKind::Nullable => "makes nullable",
        SetKind::First | SetKind::Follow => "gives",
    };
    let mut table = Table::new(["round", "production", effect, "from"]).align_right(0);

    let mut previous_round = None;
    for step in steps {
        // Only the first row of a round has its number.
        let mut round = String::new();
        if previous_round != Some(step.round) {
            round = step.round.to_string();
            previous_round = Some(step.round);
        }

        let whose = grammar.spell(step.nonterminal);
        let gain = match kind {
            SetKind::Nullable => whose.into_owned(),
            SetKind::First | SetKind::Follow => {
                let members = set(grammar, step.members.iter(), false);
                format!("{}({whose}) += {members}", kind.name())
            }
        };
        let production = step.production().map(|id| grammar.show(id));
        table.push([
            round,
            production.unwrap_or_default(),
            gain,
            source(step, grammar),
        ]);
    }
    table
}

/// Every set after every round, with a column to a round.
pub(crate) fn rounds(
    grammar: &Grammar,
    sets: &Sets,
    rounds: &Rounds,
    convention: Convention,
) -> Document {
    let mut document = Document::new();
    document.paragraph(format!(
        "{HOW_ROUNDS_GO} Another order may take more rounds or fewer, and ends with the same sets. \
         A cell says \"same\" if its round changed nothing there."
    ));

    let has_epsilon = |id| convention == Convention::EpsilonInFirst && sets.is_nullable(id);
    for table in &rounds.tables {
        document.heading(table.kind.name());
        if table.kind == SetKind::First && grammar.nonterminals().any(has_epsilon) {
            document.paragraph("Each nullable nonterminal has ε from the start.");
        }

        let mut titles = vec!["nonterminal".to_owned(), "start".to_owned()];
        titles.extend((1..=table.last_round).map(|round| format!("round {round}")));
        let mut grid = Table::new(titles);
        for id in grammar.nonterminals() {
            grid.push(row(grammar, table, id, has_epsilon(id)));
        }
        document.table(grid);
        document.paragraph(finished(table.last_round));
    }
    document.heading("The sets");
    document
}

fn row(grammar: &Grammar, table: &RoundTable, id: Nonterminal, has_epsilon: bool) -> Vec<String> {
    let show = |members: &TerminalSet| {
        set(
            grammar,
            members.iter(),
            has_epsilon && table.kind == SetKind::First,
        )
    };

    let mut cells = vec!["same".to_owned(); table.last_round + 1];
    cells[0] = match table.kind {
        SetKind::Nullable => "no".to_owned(),
        SetKind::First | SetKind::Follow => show(&TerminalSet::new()),
    };
    for growth in &table.rows[id.index()] {
        cells[growth.round] = match table.kind {
            SetKind::Nullable => "yes".to_owned(),
            SetKind::First | SetKind::Follow => show(&growth.members),
        };
    }
    cells.insert(0, grammar.spell(id).into_owned());
    cells
}

/// Where the new members come from.
fn source(step: &Step, grammar: &Grammar) -> String {
    let body = |id| &grammar.production(id).body[..];
    match step.reason {
        Reason::Vanishes(id) if body(id).is_empty() => "an empty body".to_owned(),
        Reason::Vanishes(_) => "a body that is all nullable".to_owned(),
        Reason::Begins(id, 0) => format!("FIRST({})", grammar.spell(body(id)[0])),
        Reason::Begins(id, at) => format!(
            "FIRST({}), as {} is nullable",
            grammar.spell(body(id)[at]),
            grammar.spell_all(&body(id)[..at])
        ),
        Reason::Starts => "being the start symbol".to_owned(),
        Reason::Precedes(id, at) => {
            format!("FIRST({})", grammar.spell_all(&body(id)[at + 1..]))
        }
        Reason::Ends(id, at) => {
            let rest = Some(&body(id)[at + 1..]).filter(|rest| !rest.is_empty());
            let since = rest.map(|rest| format!(", as {} is nullable", grammar.spell_all(rest)));
            format!(
                "FOLLOW({}){}",
                grammar.spell(grammar.production(id).head),
                since.unwrap_or_default()
            )
        }
    }
}
