//! LL(1) and LR parse tables, and LR item sets.

use std::collections::BTreeMap;

use frontend_cfg::{Grammar, Nonterminal, Symbol, Terminal};
use frontend_lr::{Action, ConflictCounts, ListedItem, StateId};
use frontend_render::{Document, Edge, Graph, Shape, Table, Vertex};
use frontend_sets::{Sets, TerminalSet};

use super::{end_last, member, number, plural, set, sets};

/// A grid with more cells than this is nearly all blank, so its entries are listed instead.
const MOST_CELLS: usize = 40_000;

/// How much of a table to show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    Summary,
    Table,
    States,
}

/// Whether a table with so many rows and columns is shown as a grid.
pub(crate) fn is_grid(rows: usize, columns: usize) -> bool {
    rows * columns <= MOST_CELLS
}

/// The lookaheads for which the row of `head` is not blank.
pub(crate) fn ll1_lookaheads(grammar: &Grammar, sets: &Sets, head: Nonterminal) -> Vec<Terminal> {
    let all: TerminalSet =
        grammar.alternatives(head).iter().flat_map(|&id| sets.predict(id).iter()).collect();
    all.iter().collect()
}

pub(crate) fn ll1(
    grammar: &Grammar,
    sets: &Sets,
    table: &frontend_ll1::Table,
    detail: Detail,
) -> Document {
    let (mut document, columns) = (Document::new(), end_last(grammar, grammar.terminals()));
    if detail != Detail::Summary && is_grid(grammar.nonterminals().len(), columns.len()) {
        let mut grid = Table::new(
            std::iter::once("".into())
                .chain(columns.iter().map(|&terminal| grammar.spell(terminal))),
        );
        for head in grammar.nonterminals() {
            let cell = |&terminal: &Terminal| {
                table.cell(head, terminal).map(number).collect::<Vec<_>>().join("/")
            };
            grid.push(
                std::iter::once(grammar.spell(head).into_owned()).chain(columns.iter().map(cell)),
            );
        }
        document.table(grid);
        document.paragraph(
            "A cell holds the number of the production to predict. A blank is a syntax error.",
        );
        document.table(sets::productions(grammar, None));
    } else if detail != Detail::Summary {
        document.table(sets::productions(
            grammar,
            Some(("predicted on", &|id| set(grammar, sets.predict(id).iter(), false))),
        ));
    }
    document.paragraph(sets::verdict(grammar, table));
    document
}

pub(crate) fn conflict_counts(
    ConflictCounts { shift_reduce, reduce_reduce }: ConflictCounts,
) -> String {
    let kinds =
        [(shift_reduce, "shift/reduce conflict"), (reduce_reduce, "reduce/reduce conflict")];
    let present: Vec<String> = kinds
        .into_iter()
        .filter(|kind| kind.0 > 0)
        .map(|(count, kind)| plural(count, kind))
        .collect();
    if present.is_empty() { "no conflicts".to_owned() } else { present.join(" and ") }
}

/// Each action of a state, with the lookaheads that call for it.
pub(crate) fn lr_actions(
    table: &frontend_lr::Table,
    state: StateId,
) -> BTreeMap<Action, Vec<Terminal>> {
    let mut actions: BTreeMap<Action, Vec<Terminal>> = BTreeMap::new();
    for terminal in table.lookaheads(state).iter() {
        table
            .actions(state, terminal)
            .for_each(|action| actions.entry(action).or_default().push(terminal));
    }
    actions
}

pub(crate) fn lr(
    grammar: &Grammar,
    sets: &Sets,
    table: &frontend_lr::Table,
    detail: Detail,
) -> Document {
    let mut document =
        if detail == Detail::States { lr_states(grammar, sets, table) } else { Document::new() };
    if detail != Detail::Summary {
        let width = grammar.terminals().len() + grammar.nonterminals().len();
        document.table(if is_grid(table.states().len(), width) {
            grid(grammar, table)
        } else {
            entries(grammar, table)
        });
        document.paragraph(
            "s5 is shift and go to state 5, r2 is reduce by production \
             2, and a bare number is a goto.",
        );
        document.table(sets::productions(grammar, None));
    }
    let (states, conflicts) =
        (plural(table.states().len(), "state"), conflict_counts(table.conflict_counts()));
    document.paragraph(format!("The {} table has {states} and {conflicts}.", table.method()));
    document
}

pub(crate) fn lr_states(grammar: &Grammar, sets: &Sets, table: &frontend_lr::Table) -> Document {
    let mut document = Document::new();
    document.graph(automaton(grammar, sets, table));
    document.table(item_sets(grammar, sets, table));
    document
}

/// The terminals, and then each nonterminal that can have a goto.
pub(crate) fn lr_columns(grammar: &Grammar) -> Vec<Symbol> {
    let has_goto = |&head: &Nonterminal| head != grammar.start() || !grammar.is_augmented();
    let terminals = end_last(grammar, grammar.terminals()).into_iter().map(Symbol::from);
    terminals.chain(grammar.nonterminals().filter(has_goto).map(Symbol::from)).collect()
}

fn action_text(action: Action) -> String {
    match action {
        Action::Shift(to) => format!("s{}", to.index()),
        Action::Reduce(production) => format!("r{}", number(production)),
        Action::Accept => "acc".to_owned(),
    }
}

fn grid(grammar: &Grammar, table: &frontend_lr::Table) -> Table {
    let symbols = lr_columns(grammar);
    let mut grid = Table::new(
        std::iter::once("state".into()).chain(symbols.iter().map(|&symbol| grammar.spell(symbol))),
    )
    .align_right(0);
    for state in table.states() {
        let cell = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => {
                table.actions(state, terminal).map(action_text).collect::<Vec<_>>().join("/")
            }
            Symbol::Nonterminal(_) => {
                table.next(state, symbol).map(|to| to.index().to_string()).unwrap_or_default()
            }
        };
        grid.push(std::iter::once(state.index().to_string()).chain(symbols.iter().map(cell)));
    }
    grid
}

fn entries(grammar: &Grammar, table: &frontend_lr::Table) -> Table {
    let mut entries = Table::new(["state", "entry", "on"]).align_right(0);
    for state in table.states() {
        let actions = lr_actions(table, state)
            .into_iter()
            .map(|(action, on)| (action_text(action), grammar.spell_all(&on)));
        let gotos =
            table.moves(state).iter().filter(|(symbol, _)| symbol.as_nonterminal().is_some());
        let mut name = state.index().to_string();
        for (entry, on) in actions.chain(
            gotos.map(|&(symbol, to)| (to.index().to_string(), grammar.spell(symbol).into_owned())),
        ) {
            entries.push([std::mem::take(&mut name), entry, on]);
        }
    }
    entries
}

fn item_sets(grammar: &Grammar, sets: &Sets, table: &frontend_lr::Table) -> Table {
    let has_lookaheads = table.method() != frontend_lr::Method::Lr0;
    let mut listing = Table::new(
        ["state", "item", "goes to"].into_iter().chain(has_lookaheads.then_some("lookaheads")),
    )
    .align_right(0);
    for state in table.states() {
        let mut name = state.index().to_string();
        for ListedItem { item, is_kernel, lookaheads, .. } in table.items(state, sets) {
            let next = item.next_symbol(grammar).and_then(|symbol| table.next(state, symbol));
            let lookaheads = if lookaheads.is_empty() {
                String::new()
            } else {
                set(grammar, lookaheads.iter(), false)
            };
            let text = format!("{}{}", if is_kernel { "" } else { "  " }, item.show(grammar));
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

fn automaton(grammar: &Grammar, sets: &Sets, table: &frontend_lr::Table) -> Graph {
    let line = |listed: ListedItem| {
        let lookaheads: Vec<String> =
            listed.lookaheads.iter().map(|terminal| member(grammar, terminal)).collect();
        listed.item.show(grammar)
            + &if lookaheads.is_empty() {
                String::new()
            } else {
                format!(", {}", lookaheads.join("/"))
            }
    };
    let mut graph = Graph::default();
    graph.starts.push(0);
    for state in table.states() {
        let notes = table.items(state, sets).into_iter().map(line).collect();
        graph.vertices.push(Vertex { shape: Shape::Box, name: state.index().to_string(), notes });
        let edge = |&(symbol, to): &(Symbol, StateId)| Edge {
            from: state.index(),
            to: to.index(),
            label: grammar.spell(symbol).into_owned(),
        };
        graph.edges.extend(table.moves(state).iter().map(edge));
    }
    graph
}
