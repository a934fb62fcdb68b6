//! The moves of `driver.rs`, one at a time and on any stack.
//!
//! Error repair and the fast loop both need to ask what the parser *would* do, without running it. A
//! property test checks that these moves are the same as the driver's.

use frontend_cfg::{Grammar, Symbol, Terminal};
use frontend_repair::{Machine, Move, Stack};

use crate::Table;

impl Machine for Table {
    type Entry = Symbol;

    fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    fn initial_stack(&self) -> Vec<Symbol> {
        vec![self.grammar.start().into()]
    }

    #[inline]
    fn choose(&self, top: Option<Symbol>, lookahead: Terminal) -> Move {
        match top {
            Some(Symbol::Terminal(expected)) if expected == lookahead => Move::Consume,
            Some(Symbol::Nonterminal(expected)) => match self.cell(expected, lookahead).next() {
                Some(production) => Move::Apply(production),
                None => Move::Reject,
            },
            None if lookahead == self.grammar.end() => Move::Accept,
            _ => Move::Reject,
        }
    }

    #[inline]
    fn make(&self, chosen: Move, stack: &mut impl Stack<Symbol>, _lookahead: Terminal) {
        // A match and a prediction both take the top symbol off.
        stack.drop_top(1);

        if let Move::Apply(production) = chosen {
            for &symbol in self.grammar.production(production).body.iter().rev() {
                stack.push(symbol);
            }
        }
    }
}
