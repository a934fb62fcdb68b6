//! LL(1) and LR parse tables, and LR item sets.

use frontend_cfg::{Grammar, Nonterminal, Terminal};
use frontend_check::Classes;
use frontend_lr::StateId;
use frontend_render::{Document, Table};
use frontend_sets::{Sets, TerminalSet};

use super::merging::Merging;
use super::text_states::{action_text, lr_actions};
use super::{answer, grids, text_states};
use crate::commands::first_follow::tables::{predict, productions};
use crate::output::places::Tagging;
use crate::request::Detail;
use crate::wording::{set, verdicts};

/// `is_picture` says that only pictures can be drawn, so an LR table is shown as its automaton.
pub(crate) fn document(answer: &answer::Table, is_picture: bool) -> Document {
    let (grammar, sets) = (answer.classes.grammar(), answer.classes.sets());
    if let Some(merging) = &answer.merging {
        return merged(grammar, sets, answer.canonical(), merging);
    }
    match (answer.lr(), &answer.way) {
        (None, _) => ll1(&answer.classes, answer.detail),
        (Some(table), Some(way)) => text_states::one(grammar, sets, table, way),
        (Some(table), None) if is_picture && answer.detail == Detail::Table => {
            text_states::all(grammar, sets, table)
        }
        (Some(table), None) => lr(grammar, sets, table, answer.detail),
    }
}

/// The lookaheads for which the row of `head` is not blank.
pub(crate) fn ll1_lookaheads(grammar: &Grammar, sets: &Sets, head: Nonterminal) -> Vec<Terminal> {
    let all: TerminalSet = grammar
        .alternatives(head)
        .iter()
        .flat_map(|&id| sets.predict(id).iter())
        .collect();
    all.iter().collect()
}

pub(crate) fn ll1(classes: &Classes<'_>, detail: Detail) -> Document {
    let (grammar, table) = (classes.grammar(), classes.ll1());
    let mut document = Document::new();
    if detail != Detail::Summary && grids::fits_ll1(grammar) {
        document.table(grids::ll1(grammar, table, Tagging::Off));
        document.paragraph(grids::LL1_LEGEND);
        document.table(productions(grammar, None, Tagging::Off));
    } else if detail != Detail::Summary {
        document.table(predict(classes, "predicted on", Tagging::Off));
    }
    document.paragraph(verdicts::ll1(grammar, table));
    document
}

pub(crate) fn lr(
    grammar: &Grammar,
    sets: &Sets,
    table: &frontend_lr::Table,
    detail: Detail,
) -> Document {
    let mut document = if detail == Detail::States {
        text_states::all(grammar, sets, table)
    } else {
        Document::new()
    };
    if detail != Detail::Summary {
        document.table(if grids::fits_lr(grammar, table) {
            grids::lr(grammar, table, Tagging::Off)
        } else {
            entries(grammar, table)
        });
        document.paragraph(grids::LR_LEGEND);
        document.table(grids::lr_productions(grammar, Tagging::Off));
    }
    document.paragraph(verdicts::lr(table));
    document
}

/// The LR(1) states, which of them have one core, and the table that merging those gives.
fn merged(
    grammar: &Grammar,
    sets: &Sets,
    canonical: &frontend_lr::Table,
    merging: &Merging,
) -> Document {
    let mut document = Document::new();
    document.heading("The LR(1) states");
    let states: Vec<StateId> = canonical.states().collect();
    document.table(text_states::item_sets(grammar, sets, canonical, &states));

    document.heading("Merging");
    document.paragraph(
        "The core of a state is its items without their lookaheads. States with one core become one \
         state, in which each item has all the lookaheads that it had in any of them.",
    );
    let mut groups = Table::new(["LALR(1) state", "from LR(1) states"]).align_right(0);
    let mut remarks = Vec::new();
    for group in &merging.groups {
        let members: Vec<String> = group
            .members
            .iter()
            .map(|state| state.index().to_string())
            .collect();
        let Some(state) = group.state else {
            groups.push(["removed".to_owned(), members.join(", ")]);
            continue;
        };
        let number = state.index();
        groups.push([number.to_string(), members.join(", ")]);
        if !group.new_conflicts.is_empty() {
            remarks.push(format!(
                "Merging gives state {number} a reduce/reduce conflict on {}, where the states that \
                 it was made from have none.",
                set(grammar, group.new_conflicts.iter().copied(), false)
            ));
        }
    }
    document.table(groups);
    if merging.groups.iter().any(|group| group.state.is_none()) {
        document.paragraph(
            "A state is removed if precedence has taken away every shift that led to it.",
        );
    }
    for remark in remarks {
        document.paragraph(remark);
    }

    document.heading("The LALR(1) states");
    document.append(lr(grammar, sets, &merging.table, Detail::States));
    document
}

fn entries(grammar: &Grammar, table: &frontend_lr::Table) -> Table {
    let mut entries = Table::new(["state", "entry", "on"]).align_right(0);
    for state in table.states() {
        let actions = lr_actions(table, state)
            .into_iter()
            .map(|(action, on)| (action_text(grammar, action), grammar.spell_all(&on)));
        let gotos = table
            .moves(state)
            .iter()
            .filter(|(symbol, _)| symbol.as_nonterminal().is_some());
        let mut name = state.index().to_string();
        for (entry, on) in actions.chain(
            gotos.map(|&(symbol, to)| (to.index().to_string(), grammar.spell(symbol).into_owned())),
        ) {
            entries.push([std::mem::take(&mut name), entry, on]);
        }
    }
    entries
}
