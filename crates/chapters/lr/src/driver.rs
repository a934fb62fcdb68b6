//! The shift-reduce parser, the same for every kind of LR table.
//!
//! Aho, Lam, Sethi and Ullman, *Compilers*, §4.6.3. The stack holds the start state, and above it a state
//! for each symbol that has been seen. The top state and the next token choose an action:
//!
//! 1. *Shift*: move past the token, and push the state that the action names.
//! 2. *Reduce* by `A → α`: pop a state for each symbol of α. Then push the goto on A from the state
//!    that this uncovers.
//! 3. *Accept*: the input is a sentence.
//!
//! A blank cell is a syntax error. This parses `id + id` with the table that `table.rs` shows:
//!
//! ```text
//! stack     symbols   input       action
//! 0                   id + id $   shift, and go to 2
//! 0 2       id        + id $      reduce by E → id
//! 0 1       E         + id $      shift, and go to 3
//! 0 1 3     E +       id $        shift, and go to 4
//! 0 1 3 4   E + id    $           reduce by E → E + id
//! 0 1       E         $           accept
//! ```
//!
//! The reductions, last first, are the rightmost derivation. The time is linear in the input.

use frontend_cfg::{Nonterminal, ParseTree, ProductionId, Terminal};
use frontend_repair::{Move, ParseError, move_budget};
use frontend_token::{Budget, LimitExceeded};

use crate::{Action, StateId, Table};

impl Table {
    /// Parses `sentence`. If the table has conflicts, the first action of a cell is used.
    pub fn parse(&self, sentence: &[Terminal]) -> Result<ParseTree, ParseError> {
        self.parse_observed(sentence, |_, _, _| {})
    }

    /// The same. Before each move, up to the first error, `observe` sees the stack with its top at the
    /// end, how many tokens have been shifted, and the move.
    pub fn parse_observed(
        &self,
        sentence: &[Terminal],
        observe: impl FnMut(&[StateId], usize, Move),
    ) -> Result<ParseTree, ParseError> {
        let parser = Parser {
            table: self,
            sentence,
            stack: vec![StateId::new(0)],
            shifted: 0,
            reductions: Vec::new(),
            budget: move_budget(sentence.len()),
            observe,
        };
        parser.run()
    }

    /// The GOTO table: the state to push after a reduction to `head`. `uncovered` is the state that is
    /// on top once the body has been popped.
    #[inline]
    fn goto(&self, uncovered: StateId, head: Nonterminal) -> StateId {
        self.next(uncovered, head.into())
            .expect("the production was begun in the uncovered state")
    }

    /// The tree of a run that made `reductions`, and then accepted in `last_state`.
    pub fn tree_of(&self, mut reductions: Vec<ProductionId>, last_state: StateId) -> ParseTree {
        // The parser accepts instead of reducing by the goal. A goal that is one of the grammar's own
        // productions is the root of the tree, so it is added here as the last reduction.
        let goal = self.states[last_state.index()].goals[0];
        if let Some(production) = goal.production {
            reductions.push(production);
        }
        ParseTree::from_postorder(&self.augmented.original, &reductions)
    }
}

/// One run of the parser. `Observer` is the type of the caller's function, which is shown each move.
struct Parser<'a, Observer> {
    table: &'a Table,
    sentence: &'a [Terminal],
    /// The top is at the end.
    stack: Vec<StateId>,
    /// How many tokens have been shifted.
    shifted: usize,
    reductions: Vec<ProductionId>,
    budget: Budget,
    observe: Observer,
}

impl<Observer: FnMut(&[StateId], usize, Move)> Parser<'_, Observer> {
    fn run(mut self) -> Result<ParseTree, ParseError> {
        loop {
            match self.table.action(self.top(), self.lookahead()) {
                Some(Action::Shift(_)) if self.has_shifted_the_end() => return self.error(),
                Some(Action::Shift(state)) => self.shift(state)?,
                Some(Action::Reduce(production)) => self.reduce(production)?,
                Some(Action::Accept) => return self.accept(),
                None => return self.error(),
            }
        }
    }

    fn shift(&mut self, state: StateId) -> Result<(), LimitExceeded> {
        self.announce(Move::Consume)?;
        self.stack.push(state);
        self.shifted += 1;
        Ok(())
    }

    fn reduce(&mut self, id: ProductionId) -> Result<(), LimitExceeded> {
        self.announce(Move::Apply(id))?;
        self.reductions.push(id);

        // Pop the body's states, which uncovers the state in which the production was begun.
        let production = self.table.augmented.original.production(id);
        self.stack
            .truncate(self.stack.len() - production.body.len());

        // From there, the parser has now seen the head.
        let next = self.table.goto(self.top(), production.head);
        self.stack.push(next);
        Ok(())
    }

    fn accept(mut self) -> Result<ParseTree, ParseError> {
        self.announce(Move::Accept)?;
        let last_state = self.top();
        Ok(self.table.tree_of(self.reductions, last_state))
    }

    /// Hands the sentence to error repair, which describes this error and finds any later ones.
    fn error(mut self) -> Result<ParseTree, ParseError> {
        self.announce(Move::Reject)?;
        let outcome = frontend_repair::check(self.table, self.sentence);
        Err(outcome.expect_err("repair runs the same table, so it meets the same error"))
    }

    fn top(&self) -> StateId {
        *self.stack.last().expect("the start state is never popped")
    }

    /// The next token, or the end marker once there are no more.
    fn lookahead(&self) -> Terminal {
        match self.sentence.get(self.shifted) {
            Some(&terminal) => terminal,
            None => self.table.augmented.original.end(),
        }
    }

    /// A grammar may write the end marker more than once, but the input has only one to shift.
    fn has_shifted_the_end(&self) -> bool {
        self.shifted > self.sentence.len()
    }

    /// Counts a move against the limit, and shows it to the observer.
    fn announce(&mut self, next: Move) -> Result<(), LimitExceeded> {
        self.budget.spend(1)?;
        (self.observe)(&self.stack, self.shifted, next);
        Ok(())
    }
}
