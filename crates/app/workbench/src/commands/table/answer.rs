//! `table`

use std::collections::VecDeque;

use frontend_cfg::{Grammar, Shortest, Symbol, Terminal};
use frontend_check::{Class, Classes};
use frontend_lr::{Method, StateId};

use super::merging;
use super::merging::Merging;
use crate::failure::Failure;
use crate::load::{Loaded, Session};
use crate::request;
use crate::request::Detail;

/// An input that reaches a state is given only if it takes no more steps than this to derive.
const LONGEST_DERIVATION: usize = 2_000;

pub(crate) struct Table {
    pub(crate) loaded: Loaded,
    pub(crate) classes: Classes<'static>,
    class: Class,
    pub(crate) detail: Detail,
    /// For [`Detail::State`], how the parser comes to it.
    pub(crate) way: Option<Way>,
    /// For [`Detail::MergedStates`], how the LR(1) states were merged.
    pub(crate) merging: Option<Merging>,
}

/// A way from the start state to another, with the fewest moves.
pub(crate) struct Way {
    pub(crate) state: StateId,
    /// Each symbol that goes on the stack, and the state that it leads to.
    pub(crate) moves: Vec<(Symbol, StateId)>,
    /// The shortest input that those symbols derive, unless that is huge.
    pub(crate) input: Option<Vec<Terminal>>,
}

impl Table {
    /// The LR table, unless it is the LL(1) table that was asked for.
    pub(crate) fn lr(&self) -> Option<&frontend_lr::Table> {
        let Class::Lr(method) = self.class else {
            return None;
        };
        if let Some(merging) = &self.merging {
            return Some(&merging.table);
        }
        let table = self.classes.lr(method, true);
        Some(table.expect("it was built when the answer was"))
    }

    /// The LR(1) table whose states were merged. Only an answer with a [`Merging`] has one.
    pub(crate) fn canonical(&self) -> &frontend_lr::Table {
        let table = self.classes.lr(Method::Lr1, false);
        table.expect("it was built to be merged")
    }
}

pub(crate) fn answer(
    request: &request::Table,
    session: &mut Session<'_>,
) -> Result<Table, Failure> {
    let loaded = session.load_grammar(&request.grammar)?;
    let classes = loaded.classes(session.settings.max_states)?;

    // The states that `check` names are most often those of LALR(1), and only those are merged.
    let mut detail = request.detail;
    let usual = match detail {
        Detail::State(_) | Detail::MergedStates => Class::LALR,
        Detail::Summary | Detail::Table | Detail::States => Class::Ll1,
    };
    let class = request.class.unwrap_or(usual);

    // Every other kind of table is built the book's way already.
    if detail == Detail::MergedStates && class != Class::LALR {
        detail = Detail::States;
    }

    let (mut way, mut merging) = (None, None);
    match class {
        Class::Ll1 if matches!(detail, Detail::States | Detail::State(_)) => {
            return Err(no_states());
        }
        Class::Ll1 => {}
        Class::Lr(_) if detail == Detail::MergedStates => {
            let merged = merging::merge(&classes).map_err(|limit| {
                Failure::limit("the LR(1) table, whose states are to be merged,", limit)
            })?;
            merging = Some(merged);
        }
        Class::Lr(method) => {
            let table = classes
                .lr(method, true)
                .map_err(|limit| Failure::limit(&format!("the {method} table"), limit))?;
            if let Detail::State(number) = detail {
                way = Some(way_to(number, classes.grammar(), table)?);
            }
        }
    }
    Ok(Table {
        loaded,
        classes,
        class,
        detail,
        way,
        merging,
    })
}

pub(crate) fn no_states() -> Failure {
    Failure::new(
        "an LL(1) table has no states to list or draw",
        "add `--parser` with lr0, slr, lalr or lr1",
    )
}

pub(crate) fn way_to(
    number: usize,
    grammar: &Grammar,
    table: &frontend_lr::Table,
) -> Result<Way, Failure> {
    let count = table.states().len();
    if number >= count {
        return Err(Failure::new(
            format!("the {} table has no state {number}", table.method()),
            format!("its states are numbered from 0 to {}", count - 1),
        ));
    }

    // Search breadth first, noting the move by which each state is first reached.
    let start = StateId::new(0);
    let mut reached_by: Vec<Option<(StateId, Symbol)>> = vec![None; count];
    let mut work_list = VecDeque::from([start]);
    while let Some(from) = work_list.pop_front() {
        for &(symbol, to) in table.moves(from) {
            if to != start && reached_by[to.index()].is_none() {
                reached_by[to.index()] = Some((from, symbol));
                work_list.push_back(to);
            }
        }
    }

    // Follow those moves back to the start.
    let state = StateId::new(number);
    let (mut moves, mut here) = (Vec::new(), state);
    while let Some((from, symbol)) = reached_by[here.index()] {
        moves.push((symbol, here));
        here = from;
    }
    moves.reverse();

    let input = shortest_input(grammar, moves.iter().map(|&(symbol, _)| symbol).collect());
    Ok(Way {
        state,
        moves,
        input,
    })
}

fn shortest_input(grammar: &Grammar, mut symbols: Vec<Symbol>) -> Option<Vec<Terminal>> {
    // An input with yacc's `error` in it is given only if there is no other.
    let mut shortest = Shortest::of_inputs(grammar);
    if shortest.total(&symbols).is_none() {
        shortest = Shortest::new(grammar);
    }

    // The symbols are a stack, with the leftmost on top.
    symbols.reverse();
    let mut input = Vec::new();
    for _ in 0..LONGEST_DERIVATION {
        match symbols.pop() {
            None => return Some(input),
            Some(Symbol::Terminal(terminal)) => input.push(terminal),
            Some(Symbol::Nonterminal(head)) => {
                symbols.extend(
                    grammar
                        .production(shortest.production(head)?)
                        .body
                        .iter()
                        .rev(),
                );
            }
        }
    }
    None
}
