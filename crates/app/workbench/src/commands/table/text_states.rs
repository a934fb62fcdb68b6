//! The states of an LR automaton: their items, and what the parser does in each.

use std::collections::BTreeMap;

use frontend_cfg::{Grammar, ProductionId, Terminal};
use frontend_lr::{Action, ListedItem, Method, StateId};
use frontend_render::{Document, Edge, Graph, Shape, Table, Vertex};
use frontend_sets::Sets;

use super::answer::Way;
use super::merging::has_conflict;
use crate::wording::{end_last, member, set};

/// A production's number in an LR table. Books give `S' → S` the number 0, and count the rest from 1.
pub(crate) fn lr_number(grammar: &Grammar, id: ProductionId) -> usize {
    match grammar.written_goal() {
        Some(goal) if id == goal => 0,
        Some(goal) if id > goal => id.index(),
        _ => id.index() + 1,
    }
}

pub(crate) fn action_text(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Shift(to) => format!("s{}", to.index()),
        Action::Reduce(production) => format!("r{}", lr_number(grammar, production)),
        Action::Accept => "acc".to_owned(),
    }
}

/// An action in words.
pub(crate) fn describe_action(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Shift(to) => format!("shift, and go to state {}", to.index()),
        Action::Reduce(id) => format!("reduce by {}", grammar.show(id)),
        Action::Accept => "accept".to_owned(),
    }
}

/// Each action of a state, with the lookaheads that call for it.
pub(crate) fn lr_actions(
    table: &frontend_lr::Table,
    state: StateId,
) -> BTreeMap<Action, Vec<Terminal>> {
    let mut actions: BTreeMap<Action, Vec<Terminal>> = BTreeMap::new();
    for terminal in table.lookaheads(state).iter() {
        for action in table.actions(state, terminal) {
            actions.entry(action).or_default().push(terminal);
        }
    }
    actions
}

/// Whether the whole automaton is small enough to be drawn.
pub(crate) fn fits_a_picture(table: &frontend_lr::Table) -> bool {
    let edges = table.states().map(|state| table.moves(state).len()).sum();
    Graph::can_be_drawn(table.states().len(), edges)
}

/// The automaton, and the items of every state.
pub(crate) fn all(grammar: &Grammar, sets: &Sets, table: &frontend_lr::Table) -> Document {
    let states: Vec<StateId> = table.states().collect();
    let mut document = Document::new();
    document.graph(automaton(grammar, sets, table, &states));
    document.table(item_sets(grammar, sets, table, &states));
    document
}

/// One state, and a way to it.
pub(crate) fn one(
    grammar: &Grammar,
    sets: &Sets,
    table: &frontend_lr::Table,
    way: &Way,
) -> Document {
    let mut on_the_way = vec![StateId::new(0)];
    on_the_way.extend(way.moves.iter().map(|&(_, state)| state));

    let mut document = Document::new();
    document.heading(format!(
        "State {} of the {} automaton",
        way.state.index(),
        table.method()
    ));
    document.graph(automaton(grammar, sets, table, &on_the_way));
    document.paragraph(describe_way(grammar, way));
    document.table(item_sets(grammar, sets, table, &[way.state]));

    let mut actions = Table::new(["on", "action", ""]);
    for (action, lookaheads) in lr_actions(table, way.state) {
        let is_crowded = |terminal: &&Terminal| has_conflict(table, way.state, **terminal);
        let crowded: Vec<Terminal> = lookaheads.iter().filter(is_crowded).copied().collect();
        let remark = if crowded.is_empty() {
            String::new()
        } else {
            format!("in conflict on {}", grammar.spell_all(&crowded))
        };
        actions.push([
            grammar.spell_all(&end_last(grammar, lookaheads)),
            describe_action(grammar, action),
            remark,
        ]);
    }
    for &(symbol, to) in table.moves(way.state) {
        if symbol.as_nonterminal().is_some() {
            actions.push([
                grammar.spell(symbol).into_owned(),
                format!("go to state {}", to.index()),
            ]);
        }
    }
    document.table(actions);
    document
}

fn describe_way(grammar: &Grammar, way: &Way) -> String {
    if way.moves.is_empty() {
        return "This is the start state. The parser is in it before it has read anything."
            .to_owned();
    }
    let mut stack = "0".to_owned();
    for &(symbol, state) in &way.moves {
        stack += &format!(" {} {}", grammar.spell(symbol), state.index());
    }
    let input = match &way.input {
        Some(input) => {
            format!(
                " The shortest input for those symbols is `{}`.",
                grammar.spell_all(input)
            )
        }
        None => String::new(),
    };
    format!("A shortest way here leaves `{stack}` on the stack.{input}")
}

pub(crate) fn item_sets(
    grammar: &Grammar,
    sets: &Sets,
    table: &frontend_lr::Table,
    states: &[StateId],
) -> Table {
    let column_count = if table.method() == Method::Lr0 { 3 } else { 4 };
    let titles = ["state", "item", "goes to", "lookaheads"]
        .into_iter()
        .take(column_count);
    let mut listing = Table::new(titles).align_right(0);
    for &state in states {
        let mut name = state.index().to_string();
        for ListedItem {
            item,
            is_kernel,
            lookaheads,
            ..
        } in table.items(state, sets)
        {
            let next = item
                .next_symbol(grammar)
                .and_then(|symbol| table.next(state, symbol));
            let lookaheads = if lookaheads.is_empty() {
                String::new()
            } else {
                set(grammar, lookaheads.iter(), false)
            };
            let text = format!(
                "{}{}",
                if is_kernel { "" } else { "  " },
                item.show(grammar)
            );
            listing.push([
                std::mem::take(&mut name),
                text,
                next.map(|to| to.index().to_string()).unwrap_or_default(),
                lookaheads,
            ]);
        }
    }
    listing
}

/// The part of the automaton that has these `states`, of which the first is the start.
fn automaton(
    grammar: &Grammar,
    sets: &Sets,
    table: &frontend_lr::Table,
    states: &[StateId],
) -> Graph {
    let line = |listed: ListedItem| {
        let lookaheads: Vec<String> = listed
            .lookaheads
            .iter()
            .map(|terminal| member(grammar, terminal))
            .collect();
        match lookaheads[..] {
            [] => listed.item.show(grammar),
            _ => format!("{}, {}", listed.item.show(grammar), lookaheads.join("/")),
        }
    };

    let vertex_of: BTreeMap<StateId, usize> = states.iter().copied().zip(0..).collect();
    let mut graph = Graph::default();
    graph.starts.push(0);
    for (from, &state) in states.iter().enumerate() {
        // As in the book, the items that the closure added are shaded.
        let items = table.items(state, sets);
        let kernel_size = items.iter().take_while(|listed| listed.is_kernel).count();
        if kernel_size < items.len() {
            graph.shaded_from.insert(from, kernel_size);
        }

        let (shape, name) = shape_and_title(grammar, table, state);
        let notes = items.into_iter().map(line).collect();
        graph.vertices.push(Vertex { shape, name, notes });
        for &(symbol, target) in table.moves(state) {
            if let Some(&to) = vertex_of.get(&target) {
                graph.edges.push(Edge {
                    from,
                    to,
                    label: grammar.spell(symbol).into_owned(),
                });
            }
        }
    }
    graph
}

/// A state's title is its number. It also says where the state accepts, and where it has a conflict.
fn shape_and_title(
    grammar: &Grammar,
    table: &frontend_lr::Table,
    state: StateId,
) -> (Shape, String) {
    /// A longer list of lookaheads would make the box too wide.
    const MOST_LOOKAHEADS: usize = 4;

    let (mut shape, mut title) = (Shape::Box, state.index().to_string());
    let end = grammar.end();
    if table
        .actions(state, end)
        .any(|action| action == Action::Accept)
    {
        shape = Shape::DoubleBox;
        title += &format!("  accept on {}", grammar.spell(end));
    }

    let is_crowded = |terminal: &Terminal| has_conflict(table, state, *terminal);
    let crowded: Vec<Terminal> = table.lookaheads(state).iter().filter(is_crowded).collect();
    if crowded.len() > MOST_LOOKAHEADS {
        title += &format!("  conflict on {} tokens", crowded.len());
    } else if !crowded.is_empty() {
        title += &format!(
            "  conflict on {}",
            grammar.spell_all(&end_last(grammar, crowded))
        );
    }
    (shape, title)
}
