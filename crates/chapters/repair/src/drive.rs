//! Running any [`Machine`] on a sentence.
//!
//! The `ll1` and `lr` crates parse with loops of their own. Their tests run this one beside those, to
//! check that a machine makes the same moves as its parser.

use frontend_cfg::{ProductionId, Terminal};

use crate::errors::find_errors;
use crate::{Machine, Move, ParseError, Stack, move_budget};

/// Runs `machine` on `sentence`, and gives the productions that it applied, in order.
///
/// Before each move, up to the first error, `observe` sees the stack, how many tokens have been
/// consumed, and the move.
pub fn drive<M: Machine>(
    machine: &M,
    sentence: &[Terminal],
    mut observe: impl FnMut(&[M::Entry], usize, Move),
) -> Result<Vec<ProductionId>, ParseError> {
    let mut budget = move_budget(sentence.len());
    let mut stack = machine.initial_stack();
    let mut applied = Vec::new();
    let mut consumed = 0;

    loop {
        budget.spend(1)?;
        let lookahead = sentence
            .get(consumed)
            .copied()
            .unwrap_or(machine.grammar().end());
        let mut chosen = machine.choose(stack.top(), lookahead);

        // A grammar may write the end marker more than once, but the input has only one.
        if chosen == Move::Consume && consumed > sentence.len() {
            chosen = Move::Reject;
        }
        observe(&stack, consumed, chosen);

        match chosen {
            Move::Apply(production) => applied.push(production),
            Move::Consume => consumed += 1,
            Move::Accept => return Ok(applied),
            Move::Reject => return Err(ParseError::Syntax(find_errors(machine, sentence)?)),
        }
        machine.make(chosen, &mut stack, lookahead);
    }
}
