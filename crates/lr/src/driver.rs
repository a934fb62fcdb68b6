//! The shift-reduce parser, the same for every kind of LR table.
//!
//! Aho, Lam, Sethi and Ullman, *Compilers*, §4.6.3. The stack holds a state for each symbol seen so
//! far. A shift pushes one. A reduction pops those of the body, and pushes the goto on the head
//! from the state that is uncovered. The reductions, last first, are the rightmost derivation.
//!
//! The loop around these moves is [`frontend_repair::drive`], which the LL(1) parser shares. It
//! takes time linear in the input.

use frontend_cfg::{Grammar, ParseTree, ProductionId, Symbol, Terminal};
use frontend_repair::{Machine, Move, ParseError, Stack, drive};

use crate::{Action, StateId, Table};

impl Table {
    /// Parses `sentence`. If the table has conflicts, the first action of a cell is used.
    pub fn parse(&self, sentence: &[Terminal]) -> Result<ParseTree, ParseError> {
        let mut last_state = StateId::new(0);
        let reductions = drive(self, sentence, |stack, _, _| {
            last_state = stack[stack.len() - 1]
        })?;
        Ok(self.tree_of(reductions, last_state))
    }

    /// The tree of a run that made `reductions`, and then accepted in `last_state`.
    pub(crate) fn tree_of(
        &self,
        mut reductions: Vec<ProductionId>,
        last_state: StateId,
    ) -> ParseTree {
        // Accepting stands in for the reduction by the goal, which the tree needs if it is written.
        let goal = self.states[last_state.index()].goals.first();
        reductions.extend(goal.and_then(|item| item.production));
        ParseTree::from_postorder(self.grammar(), &reductions)
    }
}

impl Machine for Table {
    type Entry = StateId;

    fn grammar(&self) -> &Grammar {
        &self.augmented.grammar
    }

    fn initial_stack(&self) -> Vec<StateId> {
        vec![StateId::new(0)]
    }

    #[inline]
    fn choose(&self, top: Option<StateId>, lookahead: Terminal) -> Move {
        let state = top.filter(|&state| !self.forbidden.contains(&(state, lookahead)));
        match state.and_then(|state| self.actions(state, lookahead).next()) {
            Some(Action::Shift(_)) => Move::Consume,
            Some(Action::Reduce(production)) => Move::Apply(production),
            Some(Action::Accept) => Move::Accept,
            None => Move::Reject,
        }
    }

    #[inline]
    fn make(&self, chosen: Move, stack: &mut impl Stack<StateId>, lookahead: Terminal) {
        let mut symbol = Symbol::from(lookahead);
        if let Move::Apply(id) = chosen {
            let production = self.grammar().production(id);
            stack.drop_top(production.body.len());
            symbol = production.head.into();
        }
        if let Some(next) = stack.top().and_then(|state| self.next(state, symbol)) {
            stack.push(next);
        }
    }
}
