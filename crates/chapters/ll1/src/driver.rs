//! The textbook's table-driven top-down parser.
//!
//! Scott, *Programming Language Pragmatics*, §2.3.3. The stack holds what the parser still expects to
//! see, which at first is the start symbol. The parser looks at the top of it, again and again:
//!
//! 1. If it is a terminal, the next token must be the same. *Match* them, and move past both.
//! 2. If it is a nonterminal, *predict* a production from the table, and put its body in its place.
//! 3. If the stack is empty, the input must be finished too. Accept it.
//!
//! Anything else is a syntax error. This parses `( )` by `S → ( S ) S | ε`, with the top on the left:
//!
//! ```text
//! stack     input   move
//! S         ( ) $   predict S → ( S ) S
//! ( S ) S   ( ) $   match (
//! S ) S     ) $     predict S → ε
//! ) S       ) $     match )
//! S         $       predict S → ε
//!           $       accept
//! ```
//!
//! The predictions, in order, are the leftmost derivation. The time is linear in the input.

use frontend_cfg::{ParseTree, ProductionId, Symbol, Terminal};
use frontend_repair::{Move, ParseError, move_budget};
use frontend_token::{Budget, LimitExceeded};

use crate::Table;

impl Table {
    /// Parses `sentence`. If the table has conflicts, the first production of a cell is used.
    pub fn parse(&self, sentence: &[Terminal]) -> Result<ParseTree, ParseError> {
        self.parse_observed(sentence, |_, _, _| {})
    }

    /// The same. Before each move, up to the first error, `observe` sees the stack with its top at the
    /// end, how many tokens have been matched, and the move.
    pub fn parse_observed(
        &self,
        sentence: &[Terminal],
        observe: impl FnMut(&[Symbol], usize, Move),
    ) -> Result<ParseTree, ParseError> {
        let parser = Parser {
            table: self,
            sentence,
            stack: vec![self.grammar.start().into()],
            matched: 0,
            predictions: Vec::new(),
            budget: move_budget(sentence.len()),
            observe,
        };
        parser.run()
    }
}

/// One run of the parser. `Observer` is the type of the caller's function, which is shown each move.
struct Parser<'a, Observer> {
    table: &'a Table,
    sentence: &'a [Terminal],
    /// The top is at the end.
    stack: Vec<Symbol>,
    /// How many tokens have been matched.
    matched: usize,
    predictions: Vec<ProductionId>,
    budget: Budget,
    observe: Observer,
}

impl<Observer: FnMut(&[Symbol], usize, Move)> Parser<'_, Observer> {
    fn run(mut self) -> Result<ParseTree, ParseError> {
        loop {
            let lookahead = self.lookahead();
            match self.stack.last().copied() {
                Some(Symbol::Terminal(expected)) => {
                    if expected != lookahead || self.has_matched_the_end() {
                        return self.error();
                    }
                    self.match_token()?;
                }
                Some(Symbol::Nonterminal(expected)) => {
                    let Some(production) = self.table.cell(expected, lookahead).next() else {
                        return self.error();
                    };
                    self.predict(production)?;
                }
                None if lookahead == self.table.grammar.end() => return self.accept(),
                None => return self.error(),
            }
        }
    }

    /// Moves past the terminal on top of the stack, and past the token that it matches.
    fn match_token(&mut self) -> Result<(), LimitExceeded> {
        self.announce(Move::Consume)?;
        self.stack.pop();
        self.matched += 1;
        Ok(())
    }

    /// Replaces the nonterminal on top of the stack by the body of one of its productions.
    fn predict(&mut self, production: ProductionId) -> Result<(), LimitExceeded> {
        self.announce(Move::Apply(production))?;
        self.predictions.push(production);
        self.stack.pop();

        // Push the body backwards, so that its first symbol ends up on top.
        for &symbol in self.table.grammar.production(production).body.iter().rev() {
            self.stack.push(symbol);
        }
        Ok(())
    }

    fn accept(mut self) -> Result<ParseTree, ParseError> {
        self.announce(Move::Accept)?;
        Ok(ParseTree::from_preorder(self.predictions))
    }

    /// Hands the sentence to error repair, which describes this error and finds any later ones.
    fn error(mut self) -> Result<ParseTree, ParseError> {
        self.announce(Move::Reject)?;
        let outcome = frontend_repair::check(self.table, self.sentence);
        Err(outcome.expect_err("repair runs the same table, so it meets the same error"))
    }

    /// The next token, or the end marker once there are no more.
    fn lookahead(&self) -> Terminal {
        match self.sentence.get(self.matched) {
            Some(&terminal) => terminal,
            None => self.table.grammar.end(),
        }
    }

    /// A grammar may write the end marker more than once, but the input has only one to match.
    fn has_matched_the_end(&self) -> bool {
        self.matched > self.sentence.len()
    }

    /// Counts a move against the limit, and shows it to the observer.
    fn announce(&mut self, next: Move) -> Result<(), LimitExceeded> {
        self.budget.spend(1)?;
        (self.observe)(&self.stack, self.matched, next);
        Ok(())
    }
}
