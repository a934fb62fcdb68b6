//! The moves of `driver.rs`, one at a time and on any stack.
//!
//! Error repair needs to ask what the parser *would* do, without running it. A property test checks
//! that these moves are the same as the driver's.

use frontend_cfg::{Grammar, Symbol, Terminal};
use frontend_repair::{Machine, Move, Stack};

use crate::{Action, StateId, Table};

impl Machine for Table {
    type Entry = StateId;

    fn grammar(&self) -> &Grammar {
        &self.augmented.original
    }

    fn initial_stack(&self) -> Vec<StateId> {
        vec![StateId::new(0)]
    }

    #[inline]
    fn choose(&self, top: Option<StateId>, lookahead: Terminal) -> Move {
        // Repair tries dropping entries from the stack, and may have dropped them all.
        let Some(state) = top else {
            return Move::Reject;
        };
        match self.action(state, lookahead) {
            Some(Action::Shift(_)) => Move::Consume,
            Some(Action::Reduce(production)) => Move::Apply(production),
            Some(Action::Accept) => Move::Accept,
            None => Move::Reject,
        }
    }

    #[inline]
    fn make(&self, chosen: Move, stack: &mut impl Stack<StateId>, lookahead: Terminal) {
        // A shift moves on the token. A reduction pops the body, and moves on the head.
        let symbol = match chosen {
            Move::Apply(id) => {
                let production = self.grammar().production(id);
                stack.drop_top(production.body.len());
                Symbol::Nonterminal(production.head)
            }
            _ => Symbol::Terminal(lookahead),
        };

        if let Some(state) = stack.top()
            && let Some(next) = self.next(state, symbol)
        {
            stack.push(next);
        }
    }
}
