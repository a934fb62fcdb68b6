//! Settling shift/reduce conflicts by precedence and associativity, as yacc does.
//!
//! Aho, Lam, Sethi and Ullman, *Compilers*, §4.9.2. For each cell that has a shift and a reduction:
//!
//! 1. If the production or the token has no precedence, the conflict stays.
//! 2. Otherwise the one that binds tighter wins: the production by reducing, the token by shifting.
//! 3. On a tie, associativity decides.
//!
//! In yacc, a later declaration binds tighter. With `%nonassoc <`, then `%left +`, then `%left *`:
//!
//! ```text
//! on the stack   next   why                  action
//! E + E          *      * binds tighter      shift
//! E * E          +      * binds tighter      reduce
//! E + E          +      a tie, and left      reduce
//! E < E          <      a tie, and neither   a syntax error
//! ```

use std::cmp::Ordering;

use frontend_cfg::{Associativity, Grammar, Precedence, Symbol, Terminal};
use frontend_sets::TerminalSet;

use crate::state::State;
use crate::{StateId, Table};

/// Which of a shift and a reduction stays in the table.
enum Winner {
    Shift,
    Reduce,
    Neither,
}

impl Table {
    /// The table without the conflicts that precedence can settle. States that only a losing
    /// shift led to are removed, as bison removes them.
    pub fn with_precedence(mut self) -> Table {
        // Settle each state's conflicts, and note the cells that have become errors.
        let mut errors_by_state = Vec::new();
        for state in &mut self.states {
            errors_by_state.push(settle(&self.augmented.original, state));
        }

        // Keep the states that can still be reached, under their new numbers.
        let new_ids = number_reachable(&self.states);
        let mut kept = Vec::new();
        for (old_number, mut state) in self.states.into_iter().enumerate() {
            let Some(id) = new_ids[old_number] else {
                continue;
            };
            for (_, target) in &mut state.moves {
                *target = new_ids[target.index()]
                    .expect("a reachable state leads only to reachable ones");
            }
            for &terminal in &errors_by_state[old_number] {
                self.forbidden.insert((id, terminal));
            }
            kept.push(state);
        }
        self.states = kept;
        self
    }
}

/// Takes the losing actions out of `state`, and gives the terminals that are now errors there.
///
/// Only a cell that has a shift and a reduction can change. Every goto stays.
fn settle(grammar: &Grammar, state: &mut State) -> Vec<Terminal> {
    let mut shifts = state.shifted_terminals();
    let mut errors = Vec::new();

    for (production, lookaheads) in &mut state.reductions {
        let Some(of_production) = grammar.production(*production).precedence else {
            continue;
        };

        // Weigh the production against each token that it is in conflict with.
        let mut lost_shifts = TerminalSet::new();
        let mut lost_lookaheads = TerminalSet::new();
        for terminal in lookaheads.intersection(&shifts).iter() {
            let Some(of_token) = grammar.precedence(terminal) else {
                continue;
            };
            match weigh(of_production, of_token) {
                Some(Winner::Shift) => lost_lookaheads.insert(terminal),
                Some(Winner::Reduce) => lost_shifts.insert(terminal),
                Some(Winner::Neither) => {
                    lost_lookaheads.insert(terminal);
                    lost_shifts.insert(terminal);
                    errors.push(terminal);
                }
                None => {}
            }
        }
        *lookaheads = lookaheads.difference(&lost_lookaheads);
        shifts = shifts.difference(&lost_shifts);
    }

    // Every goto stays, and so do the shifts that have not lost.
    state.moves.retain(|&(symbol, _)| match symbol {
        Symbol::Nonterminal(_) => true,
        Symbol::Terminal(terminal) => shifts.contains(terminal),
    });
    errors
}

/// Steps 2 and 3. `None` means that the conflict stays: there is a tie on a level with no associativity,
/// which is what bison's `%precedence` declares.
fn weigh(production: Precedence, token: Precedence) -> Option<Winner> {
    match production.level.cmp(&token.level) {
        Ordering::Greater => Some(Winner::Reduce),
        Ordering::Less => Some(Winner::Shift),
        Ordering::Equal => match token.associativity {
            Some(Associativity::Left) => Some(Winner::Reduce),
            Some(Associativity::Right) => Some(Winner::Shift),
            Some(Associativity::Neither) => Some(Winner::Neither),
            None => None,
        },
    }
}

/// A new id for each state that the start state leads to, keeping their order.
fn number_reachable(states: &[State]) -> Vec<Option<StateId>> {
    let mut is_reached = vec![false; states.len()];
    is_reached[0] = true;
    let mut work_list = vec![StateId::new(0)];
    while let Some(state) = work_list.pop() {
        for &(_, target) in &states[state.index()].moves {
            if !is_reached[target.index()] {
                is_reached[target.index()] = true;
                work_list.push(target);
            }
        }
    }

    let mut new_ids = vec![None; states.len()];
    let mut count = 0;
    for (old_number, &is_reached) in is_reached.iter().enumerate() {
        if is_reached {
            new_ids[old_number] = Some(StateId::new(count));
            count += 1;
        }
    }
    new_ids
}
