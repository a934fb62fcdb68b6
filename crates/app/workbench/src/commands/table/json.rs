//! JSON for `table`.

use std::io;

use frontend_cfg::{Grammar, ProductionId};
use frontend_check::Class;
use frontend_lr::Action;
use frontend_sets::Sets;
use serde_json::{Value, json};

use super::answer::{Table, Way};
use super::merging::Group;
use super::text::ll1_lookaheads;
use super::text_states::lr_actions;
use crate::output::json_grammar::{names, productions};
use crate::output::json_object::Object;
use crate::request::{Detail, Word};

pub(crate) fn table(object: &mut Object<'_>, answer: &Table) -> io::Result<()> {
    let (grammar, sets) = (answer.classes.grammar(), answer.classes.sets());
    let Some(table) = answer.lr() else {
        return ll1(object, grammar, sets, answer.classes.ll1(), answer.detail);
    };

    let counts = table.conflict_counts();
    object.field("parser", Class::Lr(table.method()).word())?;
    object.field("states", table.states().len())?;
    object.field("shift_reduce", counts.shift_reduce)?;
    object.field("reduce_reduce", counts.reduce_reduce)?;
    if answer.detail == Detail::Summary {
        return Ok(());
    }

    productions(object, grammar)?;
    if let Some(way) = &answer.way {
        return object.field("state", one_state(grammar, sets, table, way));
    }
    object.list(
        "rows",
        table.states().map(|state| row(grammar, table, state)),
    )?;
    if matches!(answer.detail, Detail::States | Detail::MergedStates) {
        let item_sets = table
            .states()
            .map(|state| items(grammar, sets, table, state));
        object.list("item_sets", item_sets)?;
    }

    if let Some(merging) = &answer.merging {
        let canonical = answer.canonical();
        let item_sets = canonical
            .states()
            .map(|state| items(grammar, sets, canonical, state));
        object.list("lr1_item_sets", item_sets)?;
        let kept = merging.groups.iter().filter(|group| group.state.is_some());
        object.list("merges", kept.map(|group| merge(grammar, group)))?;
    }
    Ok(())
}

fn merge(grammar: &Grammar, group: &Group) -> Value {
    let members: Vec<usize> = group.members.iter().map(|state| state.index()).collect();
    json!({ "from": members, "new_conflicts": names(grammar, group.new_conflicts.iter().copied()) })
}

fn ll1(
    object: &mut Object<'_>,
    grammar: &Grammar,
    sets: &Sets,
    table: &frontend_ll1::Table,
    detail: Detail,
) -> io::Result<()> {
    object.field("parser", "ll1")?;
    object.field("conflicts", table.conflicts().len())?;
    if detail == Detail::Summary {
        return Ok(());
    }
    productions(object, grammar)?;
    let cells = grammar.nonterminals().flat_map(|head| {
        ll1_lookaheads(grammar, sets, head)
            .into_iter()
            .map(move |terminal| (head, terminal))
    });
    object.list(
        "cells",
        cells.map(|(head, terminal)| {
            let productions: Vec<usize> = table
                .cell(head, terminal)
                .map(ProductionId::index)
                .collect();
            json!({
                "nonterminal": grammar.name(head),
                "terminal": grammar.name(terminal),
                "productions": productions,
            })
        }),
    )
}

fn one_state(grammar: &Grammar, sets: &Sets, table: &frontend_lr::Table, way: &Way) -> Value {
    let mut state = row(grammar, table, way.state);
    state["number"] = way.state.index().into();
    state["items"] = items(grammar, sets, table, way.state).into();
    state["path"] = names(grammar, way.moves.iter().map(|&(symbol, _)| symbol)).into();
    state["input"] = way
        .input
        .as_ref()
        .map(|input| names(grammar, input.iter().copied()))
        .into();
    state
}

fn items(
    grammar: &Grammar,
    sets: &Sets,
    table: &frontend_lr::Table,
    state: frontend_lr::StateId,
) -> Vec<Value> {
    let item = |listed: frontend_lr::ListedItem| {
        json!({
            "production": listed.item.production.map(ProductionId::index),
            "dot": listed.item.dot,
            "kernel": listed.is_kernel,
            "lookaheads": names(grammar, listed.lookaheads.iter()),
        })
    };
    table.items(state, sets).into_iter().map(item).collect()
}

fn row(grammar: &Grammar, table: &frontend_lr::Table, state: frontend_lr::StateId) -> Value {
    let action = |(action, on): (Action, Vec<_>)| match action {
        Action::Shift(to) => {
            json!({ "action": "shift", "state": to.index(), "on": names(grammar, on) })
        }
        Action::Reduce(id) => {
            json!({ "action": "reduce", "production": id.index(), "on": names(grammar, on) })
        }
        Action::Accept => json!({ "action": "accept", "on": names(grammar, on) }),
    };
    let actions: Vec<Value> = lr_actions(table, state).into_iter().map(action).collect();
    let goto = |&(symbol, to): &(frontend_cfg::Symbol, frontend_lr::StateId)| {
        Some(json!({ "on": grammar.name(symbol.as_nonterminal()?), "state": to.index() }))
    };
    json!({
        "actions": actions,
        "gotos": table.moves(state).iter().filter_map(goto).collect::<Vec<_>>(),
    })
}
