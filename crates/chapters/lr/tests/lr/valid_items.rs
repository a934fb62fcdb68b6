//! What a state must hold, by the definition and with no automaton.
//!
//! Aho, Lam, Sethi and Ullman, *Compilers*, §4.6.5 and §4.7.1. The item `A → α • β` with the lookahead
//! `a` is *valid* for the symbols `γ α` if some rightmost derivation comes to `γ A a …`. The state that
//! some symbols lead to must hold just the items that are valid for them.

use std::collections::{BTreeMap, BTreeSet};

use frontend_cfg::{ProductionId, Symbol, Terminal, Usefulness};
use frontend_lr::{Action, Item, Method, StateId, Table};
use frontend_testkit::{assert_same_set, quoted};

use crate::case::{Case, ways_in};

/// Items, each with its lookaheads.
pub(crate) type Items = BTreeMap<Item, BTreeSet<Terminal>>;

/// A node that a parse tree could have, given the symbols that the parser has seen.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    /// `None` is the goal.
    production: Option<ProductionId>,
    /// How many of the symbols stand to its left.
    begins: usize,
    followed_by: Terminal,
}

/// The items that are valid for `seen`, found by growing trees downwards from the goal.
fn valid_items(case: &Case, usefulness: &Usefulness, seen: &[Symbol]) -> Items {
    let grammar = &case.grammar;
    let goal_body = [grammar.start().into()];
    let mut valid = Items::new();
    let mut tried = BTreeSet::new();
    let mut pending = vec![Node {
        production: None,
        begins: 0,
        followed_by: grammar.end(),
    }];

    while let Some(node) = pending.pop() {
        if !tried.insert(node) {
            continue;
        }
        let production = node.production;
        let body = match production {
            Some(id) => &grammar.production(id).body[..],
            None => &goal_body[..],
        };

        // The node's first children must be the next symbols that were seen.
        for dot in 0..=body.len() {
            if !seen[node.begins..].starts_with(&body[..dot]) {
                break;
            }
            let begins = node.begins + dot;
            if begins == seen.len() {
                let lookaheads = valid.entry(Item { production, dot }).or_default();
                lookaheads.insert(node.followed_by);
            }

            // The rest of what was seen may lie under the next child.
            let Some(&Symbol::Nonterminal(child)) = body.get(dot) else {
                continue;
            };
            let after = [&body[dot + 1..], &[node.followed_by.into()]].concat();
            for followed_by in case.sets.first_of(&after).iter() {
                for &id in grammar.alternatives(child) {
                    if usefulness.is_useful(id) {
                        pending.push(Node {
                            production: Some(id),
                            begins,
                            followed_by,
                        });
                    }
                }
            }
        }
    }
    valid
}

/// The items that the table says a state has.
pub(crate) fn items_of(case: &Case, table: &Table, state: StateId) -> Items {
    let mut items = Items::new();
    for listed in table.items(state, &case.sets) {
        let earlier = items.insert(listed.item, listed.lookaheads.iter().collect());
        assert!(
            earlier.is_none(),
            "{} has the item {} twice",
            case.show_state(table, state),
            listed.item.show(&case.grammar)
        );
    }
    items
}

/// Checks the items, moves and reductions of every state of an LR(0) or LR(1) table.
pub(crate) fn check_automaton(case: &Case, table: &Table) {
    let usefulness = Usefulness::new(&case.grammar);
    let check_way_in = |way: &[Symbol], state: StateId| {
        let mut expected = valid_items(case, &usefulness, way);
        if table.method() == Method::Lr0 {
            expected.values_mut().for_each(BTreeSet::clear);
        }
        let place = match way {
            [] => "the start state".to_owned(),
            _ => format!("the state after {}", quoted(&case.grammar.spell_all(way))),
        };
        check_items(case, table, state, &expected, &place);
    };

    // Every move is checked, and so is every state that one leads to.
    check_way_in(&[], StateId::new(0));
    let ways = ways_in(table);
    for (&state, way) in &ways {
        check_moves(case, table, state);
        check_reductions(case, table, state);
        for &(symbol, target) in table.moves(state) {
            check_way_in(&[&way[..], &[symbol]].concat(), target);
        }
    }

    // There are no other states, and no two are alike.
    let mut distinct = BTreeSet::new();
    for state in table.states() {
        let name = case.show_state(table, state);
        assert!(ways.contains_key(&state), "no move leads to {name}");
        let is_new = distinct.insert(items_of(case, table, state));
        assert!(is_new, "{name} was made twice; is each kernel sorted?");
    }
}

/// `state` has the `expected` items and lookaheads. `place` is what a failure calls it.
pub(crate) fn check_items(
    case: &Case,
    table: &Table,
    state: StateId,
    expected: &Items,
    place: &str,
) {
    let found = items_of(case, table, state);
    assert_same_set(
        place,
        &found.keys().collect(),
        &expected.keys().collect(),
        |item| format!("the item {}", item.show(&case.grammar)),
    );

    // The kernel is listed first. A fault there would spread to the other items.
    for listed in table.items(state, &case.sets) {
        let item = listed.item;
        assert_same_set(place, &found[&item], &expected[&item], |&lookahead| {
            let kind = if listed.is_kernel { "kernel" } else { "added" };
            let (lookahead, item) = (case.show_terminal(lookahead), item.show(&case.grammar));
            format!("lookahead {lookahead} of the {kind} item {item}")
        });
    }
}

/// There is one move for each symbol that stands after a dot.
fn check_moves(case: &Case, table: &Table, state: StateId) {
    let name = case.show_state(table, state);
    let mut expected = BTreeSet::new();
    for item in items_of(case, table, state).keys() {
        expected.extend(item.next_symbol(&case.grammar));
    }

    let symbols: Vec<Symbol> = table.moves(state).iter().map(|&(on, _)| on).collect();
    let found = symbols.iter().copied().collect();
    assert_same_set(&name, &found, &expected, |&symbol| {
        format!("the move on {}", quoted(case.grammar.name(symbol)))
    });
    assert!(
        symbols.is_sorted() && symbols.len() == found.len(),
        "{name} lists its moves as {}; each must come once, in the order that `finish` gives",
        case.grammar.spell_all(&symbols)
    );
}

/// Each completed item reduces on its lookaheads, or in LR(0) on every terminal. The goal accepts.
pub(crate) fn check_reductions(case: &Case, table: &Table, state: StateId) {
    let grammar = &case.grammar;
    let name = case.show_state(table, state);
    let mut completed = items_of(case, table, state);
    completed.retain(|item, _| item.next_symbol(grammar).is_none());

    for terminal in grammar.terminals() {
        let mut expected = BTreeSet::new();
        for (item, lookaheads) in &completed {
            let applies = table.method() == Method::Lr0 || lookaheads.contains(&terminal);
            match item.production {
                Some(id) if applies => _ = expected.insert(Action::Reduce(id)),
                None if terminal == grammar.end() => _ = expected.insert(Action::Accept),
                _ => {}
            }
        }

        let mut cell: Vec<Action> = table.actions(state, terminal).collect();
        cell.retain(|action| !matches!(action, Action::Shift(_)));
        let found = cell.iter().copied().collect();
        let lookahead = case.show_terminal(terminal);
        assert_same_set(&name, &found, &expected, |&action| {
            format!("the action \"{}\" on {lookahead}", case.show_action(action))
        });
        assert!(
            cell.is_sorted() && cell.len() == found.len(),
            "in {name}, the cell for {lookahead} holds {}\n\
             each reduction must come once, in the order that `finish` gives",
            case.show_cell(table, state, terminal)
        );
    }
}
