//! All the moves in one cell of a table, where a parser asks only for the first.

use frontend_cfg::{Symbol, Terminal};
use frontend_lr::{Action, StateId};
use frontend_repair::{Machine, Move};

/// A table whose cells may hold more than one move.
pub(crate) trait Forking: Machine {
    /// Whether an entry that is pushed twice at one token shows that the parser is in a loop. An LR
    /// state does, since it stands for all that the parser knows. A symbol does not.
    const REPEAT_IS_A_LOOP: bool;

    /// Every move in a cell, with the one that the parser would make first. A blank cell rejects.
    fn moves_in_cell(&self, top: Option<Self::Entry>, lookahead: Terminal) -> Vec<Move>;
}

impl Forking for frontend_ll1::Table {
    const REPEAT_IS_A_LOOP: bool = false;

    fn moves_in_cell(&self, top: Option<Symbol>, lookahead: Terminal) -> Vec<Move> {
        match (top, self.choose(top, lookahead)) {
            (Some(Symbol::Nonterminal(head)), Move::Apply(_)) => {
                self.cell(head, lookahead).map(Move::Apply).collect()
            }
            (_, only) => vec![only],
        }
    }
}

impl Forking for frontend_lr::Table {
    const REPEAT_IS_A_LOOP: bool = true;

    fn moves_in_cell(&self, top: Option<StateId>, lookahead: Terminal) -> Vec<Move> {
        let state = top.expect("the start state is never popped");
        if self.action(state, lookahead).is_none() {
            return vec![Move::Reject];
        }
        let as_move = |action| match action {
            Action::Shift(_) => Move::Consume,
            Action::Reduce(production) => Move::Apply(production),
            Action::Accept => Move::Accept,
        };
        self.actions(state, lookahead).map(as_move).collect()
    }
}
