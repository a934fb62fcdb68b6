//! The textbook's table-driven top-down parser.
//!
//! Scott, *Programming Language Pragmatics*, §2.3.3. The stack holds what the parser still expects
//! to see. A terminal on top must match the next token. A nonterminal on top is replaced by the
//! body that the table predicts. The predictions, in order, are the leftmost derivation.
//!
//! The loop around these moves is [`frontend_repair::drive`], which the LR parsers share. It takes
//! time linear in the input.

use frontend_cfg::{Grammar, ParseTree, Symbol, Terminal};
use frontend_repair::{Machine, Move, ParseError, Stack, drive};

use crate::Table;

impl Table {
    /// Parses `sentence`. If the table has conflicts, the first production of a cell is used.
    pub fn parse(&self, sentence: &[Terminal]) -> Result<ParseTree, ParseError> {
        drive(self, sentence, |_, _, _| {}).map(ParseTree::from_preorder)
    }
}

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
            Some(Symbol::Nonterminal(expected)) => self
                .cell(expected, lookahead)
                .next()
                .map_or(Move::Reject, Move::Apply),
            Some(Symbol::Terminal(expected)) if expected == lookahead => Move::Consume,
            None if lookahead == self.grammar.end() => Move::Accept,
            _ => Move::Reject,
        }
    }

    #[inline]
    fn make(&self, chosen: Move, stack: &mut impl Stack<Symbol>, _lookahead: Terminal) {
        stack.drop_top(1);
        if let Move::Apply(production) = chosen {
            // Backwards, so that the first symbol of the body ends up on top.
            for &symbol in self.grammar.production(production).body.iter().rev() {
                stack.push(symbol);
            }
        }
    }
}
