//! The fast LR loop: one table look-up for most tokens.
//!
//! The textbook loop searches a state's actions for each move, and cannot predict whether it will shift
//! or reduce. But what it does up to the next shift depends only on the token and on the top few states
//! of the stack. Call those few states a *fragment*. The fast LL(1) loop has the same plan.
//!
//! 1. Keep the stack as a stack of fragments.
//! 2. For each token, look up the *step* for the top fragment and that token. It says which reductions
//!    the textbook loop would make, and what the fragment has become once the token is shifted.
//! 3. If a reduction pops the whole fragment, the one underneath makes the goto. Then try the token again.
//! 4. If a step is not known yet, work it out by making the textbook's moves, and remember it.
//!
//! This is part of a parse with the expression grammar. Each state is shown as the symbol that led to it,
//! and fragments are cut sooner than they really are:
//!
//! ```text
//! fragments          token   reductions                fragments afterwards
//! [E + id]           *       F → id, T → F             [E + T *]
//! [E + T *]          (                                 [E + T *] [(]
//! [E + T *] [(]      id                                [E + T *] [( id]
//! [E + T *] [( id]   )       F → id, T → F, E → T      [E + T *] [( E )]
//! [E + T *] [( E )]  +       F → ( E )                 [E + T * F], by step 3
//! [E + T * F]        +       T → T * F, E → E + T      [E +]
//! ```
//!
//! `steps.rs` works out the steps, `cut.rs` decides where one fragment ends and the next begins, and
//! `stack.rs` has the inner loop. At an error, the textbook loop starts again and reports it.

mod cut;
mod stack;
mod steps;
#[cfg(test)]
mod tests;

use frontend_cfg::{ParseTree, ProductionId, Terminal};
use frontend_repair::{Machine, ParseError, move_budget};

use crate::{StateId, Table};
use stack::{BURST, FragmentStack, Stop};
use steps::Steps;

/// The textbook loop parses a shorter sentence than this in less time than the steps take to work out.
const WORTH_A_TABLE: usize = 2_000;

impl Table {
    /// The same as [`Table::parse`], several times faster on a long sentence.
    pub fn parse_fast(&self, sentence: &[Terminal]) -> Result<ParseTree, ParseError> {
        // Typical grammars make one or two reductions for each token.
        let mut reductions = Vec::with_capacity(2 * sentence.len());
        if sentence.len() >= WORTH_A_TABLE
            && let Some(last_state) = run::<true>(self, sentence, &mut reductions)
        {
            return Ok(self.tree_of(reductions, last_state));
        }
        self.parse(sentence)
    }

    /// Whether the fast loop accepts `sentence`, without the memory for a tree. `false` is no verdict,
    /// since that loop leaves short sentences and some odd grammars to the textbook's.
    pub fn accepts_fast(&self, sentence: &[Terminal]) -> bool {
        sentence.len() >= WORTH_A_TABLE && run::<false>(self, sentence, &mut Vec::new()).is_some()
    }
}

/// Parses `sentence`, and gives the state that accepts. If `KEEP`, it lists the `reductions` too. `None`
/// means that the textbook loop must be asked: there is an error, or a limit was passed.
fn run<const KEEP: bool>(
    table: &Table,
    sentence: &[Terminal],
    reductions: &mut Vec<ProductionId>,
) -> Option<StateId> {
    // A fragment is known by its row in the table of steps.
    let mut steps = Steps::new(table);
    let mut stack = FragmentStack::new(steps.row_of(table.initial_stack())?);

    let mut budget = move_budget(sentence.len());
    let mut buffer = [ProductionId::new(0); 4 * BURST];
    let end_marker = [table.grammar().end()];
    let mut rest = sentence;

    loop {
        // Offer the inner loop a burst of tokens, or the end marker once there are no more.
        let burst = match rest.len() {
            0 => &end_marker,
            length => &rest[..length.min(BURST)],
        };
        let progress = stack.take_known_steps::<KEEP>(&steps, burst, &mut buffer);
        rest = &rest[progress.shifts..];
        if KEEP {
            reductions.extend_from_slice(&buffer[..progress.reductions]);
        }

        // Only a limit can end a cycle of reductions.
        budget.spend(progress.reductions).ok()?;
        match progress.stop {
            Stop::Paused => {}
            Stop::Needs(row, symbol) => steps.work_out(row, symbol)?,
            Stop::Accepted(state) => return rest.is_empty().then_some(state),
        }
    }
}
