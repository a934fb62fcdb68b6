//! Settling shift/reduce conflicts by precedence and associativity, as yacc does.
//!
//! Aho, Lam, Sethi and Ullman, *Compilers*, §4.9.2. With `E + E` on the stack and `*` next, the
//! production is weighed against the token. The one that binds tighter wins, and on a tie
//! associativity decides. If either has no precedence, the conflict stays.

use std::cmp::Ordering;

use frontend_cfg::{Associativity, Grammar, Precedence, Terminal};
use frontend_sets::TerminalSet;

use crate::collection::State;
use crate::{StateId, Table};

enum Winner {
    Shift,
    Reduce,
    Neither,
}

impl Table {
    /// The table with each conflict that precedence can settle settled. States that only a losing
    /// shift led to are removed, as bison removes them.
    pub fn with_precedence(mut self) -> Table {
        let forbidden: Vec<Vec<Terminal>> = self
            .states
            .iter_mut()
            .map(|state| settle(&self.augmented.grammar, state))
            .collect();
        let new_ids = number_reachable(&self.states);
        let kept = std::mem::take(&mut self.states)
            .into_iter()
            .zip(forbidden)
            .zip(&new_ids);
        for ((mut state, forbidden), &id) in kept {
            let Some(id) = id else { continue };
            state
                .moves
                .iter_mut()
                .for_each(|(_, to)| *to = new_ids[to.index()].unwrap_or(*to));
            self.forbidden
                .extend(forbidden.into_iter().map(|terminal| (id, terminal)));
            self.states.push(state);
        }
        self
    }
}

/// Takes the losing actions out of `state`, and gives the terminals that are now errors there.
fn settle(grammar: &Grammar, state: &mut State) -> Vec<Terminal> {
    let mut forbidden = Vec::new();
    for (production, lookaheads) in &mut state.reductions {
        let Some(of_production) = grammar.production(*production).precedence else {
            continue;
        };
        let mut lost = TerminalSet::new();
        state.moves.retain(|&(symbol, _)| {
            let Some(terminal) = symbol.as_terminal().filter(|&t| lookaheads.contains(t)) else {
                return true;
            };
            let winner = grammar
                .precedence(terminal)
                .and_then(|of_token| weigh(of_production, of_token));
            if let Some(Winner::Shift | Winner::Neither) = winner {
                lost.insert(terminal);
            }
            if let Some(Winner::Neither) = winner {
                forbidden.push(terminal);
            }
            matches!(winner, None | Some(Winner::Shift))
        });
        *lookaheads = lookaheads.difference(&lost);
    }
    forbidden
}

fn weigh(production: Precedence, token: Precedence) -> Option<Winner> {
    Some(match production.level.cmp(&token.level) {
        Ordering::Greater => Winner::Reduce,
        Ordering::Less => Winner::Shift,
        Ordering::Equal => match token.associativity? {
            Associativity::Left => Winner::Reduce,
            Associativity::Right => Winner::Shift,
            Associativity::Neither => Winner::Neither,
        },
    })
}

/// A new id for each state that the start state leads to, keeping their order.
fn number_reachable(states: &[State]) -> Vec<Option<StateId>> {
    let mut is_reached = vec![false; states.len()];
    let mut pending = vec![StateId::new(0)];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_reached[state.index()], true) {
            pending.extend(states[state.index()].moves.iter().map(|&(_, to)| to));
        }
    }
    let mut ids = (0..).map(StateId::new);
    is_reached
        .into_iter()
        .map(|is_reached| if is_reached { ids.next() } else { None })
        .collect()
}
