//! LL(1) and LR parse tables, and LR item sets.

use frontend_cfg::{Grammar, Nonterminal, Symbol, Terminal};
use frontend_lr::StateId;
use frontend_render::{Document, Table};
use frontend_sets::{Sets, TerminalSet};

use super::merging::Merging;
use super::text_states::{action_text, lr_actions, lr_number};
use super::{answer, text_states};
use crate::commands::first_follow;
use crate::request::Detail;
use crate::wording::{end_last, number, set, verdicts};

/// A grid with more cells than this is nearly all blank, so its entries are listed instead.
const MOST_CELLS: usize = 40_000;

pub(crate) const LL1_LEGEND: &str =
    "A cell holds the number of the production to predict. A blank is a syntax error.";
pub(crate) const LR_LEGEND: &str =
    "s5 is shift and go to state 5, r2 is reduce by production 2, and a bare number is a goto.";

/// `is_picture` says that only pictures can be drawn, so an LR table is shown as its automaton.
pub(crate) fn document(answer: &answer::Table, is_picture: bool) -> Document {
    let (grammar, sets) = (answer.classes.grammar(), answer.classes.sets());
    if let Some(merging) = &answer.merging {
        return merged(grammar, sets, answer.canonical(), merging);
    }
    match (answer.lr(), &answer.way) {
        (None, _) => ll1(grammar, sets, answer.classes.ll1(), answer.detail),
        (Some(table), Some(way)) => text_states::one(grammar, sets, table, way),
        (Some(table), None) if is_picture && answer.detail == Detail::Table => {
            text_states::all(grammar, sets, table)
        }
        (Some(table), None) => lr(grammar, sets, table, answer.detail),
    }
}

/// Whether the LL(1) table is small enough to be shown as a grid.
pub(crate) fn is_ll1_grid(grammar: &Grammar) -> bool {
    grammar.nonterminals().len() * grammar.terminals().len() <= MOST_CELLS
}

/// The same for an LR table.
pub(crate) fn is_lr_grid(grammar: &Grammar, table: &frontend_lr::Table) -> bool {
    let width = grammar.terminals().len() + grammar.nonterminals().len();
    table.states().len() * width <= MOST_CELLS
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

pub(crate) fn ll1(
    grammar: &Grammar,
    sets: &Sets,
    table: &frontend_ll1::Table,
    detail: Detail,
) -> Document {
    let mut document = Document::new();
    if detail != Detail::Summary && is_ll1_grid(grammar) {
        document.table(ll1_grid(grammar, table));
        document.paragraph(LL1_LEGEND);
        document.table(first_follow::text::productions(grammar, None));
    } else if detail != Detail::Summary {
        document.table(first_follow::text::productions(
            grammar,
            Some(("predicted on", &|id| {
                set(grammar, sets.predict(id).iter(), false)
            })),
        ));
    }
    document.paragraph(verdicts::ll1(grammar, table));
    document
}

/// A row for each nonterminal, and after its name a column for each terminal.
pub(crate) fn ll1_grid(grammar: &Grammar, table: &frontend_ll1::Table) -> Table {
    let columns = end_last(grammar, grammar.terminals());
    let titles = columns.iter().map(|&terminal| grammar.spell(terminal));
    let mut grid = Table::new(std::iter::once("".into()).chain(titles));
    for head in grammar.nonterminals() {
        let mut row = vec![grammar.spell(head).into_owned()];
        for &terminal in &columns {
            row.push(ll1_cell(table, head, terminal));
        }
        grid.push(row);
    }
    grid
}

pub(crate) fn ll1_cell(table: &frontend_ll1::Table, head: Nonterminal, next: Terminal) -> String {
    let numbers: Vec<String> = table.cell(head, next).map(number).collect();
    numbers.join("/")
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
        document.table(if is_lr_grid(grammar, table) {
            lr_grid(grammar, table)
        } else {
            entries(grammar, table)
        });
        document.paragraph(LR_LEGEND);
        document.table(lr_productions(grammar));
    }
    document.paragraph(verdicts::lr(table));
    document
}

/// The productions, with the numbers that an LR table gives them.
pub(crate) fn lr_productions(grammar: &Grammar) -> Table {
    let mut productions = Table::new(["", "production"]).align_right(0);
    for id in grammar.production_ids() {
        productions.push([lr_number(grammar, id).to_string(), grammar.show(id)]);
    }
    productions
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

/// The terminals, and then each nonterminal that can have a goto.
pub(crate) fn lr_columns(grammar: &Grammar) -> Vec<Symbol> {
    let is_own_goal = grammar.is_augmented() || grammar.written_goal().is_some();
    let has_goto = |&head: &Nonterminal| head != grammar.start() || !is_own_goal;
    let terminals = end_last(grammar, grammar.terminals())
        .into_iter()
        .map(Symbol::from);
    terminals
        .chain(grammar.nonterminals().filter(has_goto).map(Symbol::from))
        .collect()
}

/// A row for each state, and after its number the [`lr_columns`].
pub(crate) fn lr_grid(grammar: &Grammar, table: &frontend_lr::Table) -> Table {
    let symbols = lr_columns(grammar);
    let titles = symbols.iter().map(|&symbol| grammar.spell(symbol));
    let mut grid = Table::new(std::iter::once("state".into()).chain(titles)).align_right(0);
    for state in table.states() {
        let mut row = vec![state.index().to_string()];
        for &symbol in &symbols {
            row.push(lr_cell(grammar, table, state, symbol));
        }
        grid.push(row);
    }
    grid
}

pub(crate) fn lr_cell(
    grammar: &Grammar,
    table: &frontend_lr::Table,
    state: StateId,
    symbol: Symbol,
) -> String {
    match (symbol, table.next(state, symbol)) {
        (Symbol::Terminal(terminal), _) => {
            let actions = table.actions(state, terminal);
            let texts: Vec<String> = actions.map(|action| action_text(grammar, action)).collect();
            texts.join("/")
        }
        (Symbol::Nonterminal(_), Some(to)) => to.index().to_string(),
        (Symbol::Nonterminal(_), None) => String::new(),
    }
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
