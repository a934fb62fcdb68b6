//! The fast LL(1) loop: one table look-up for each token.
//!
//! The textbook loop takes three or four moves for a token, each with a branch that the processor
//! cannot predict. But what it does up to the next match depends only on the token and on the top few
//! symbols of the stack. Call those few symbols a *fragment*.
//!
//! 1. Keep the stack as a stack of fragments.
//! 2. For each token, look up the *step* for the top fragment and that token. It says which productions
//!    the textbook loop would predict, and what is left of the fragment once the token is matched.
//! 3. If the step is not known yet, work it out by making the textbook's moves, and remember it.
//!
//! For `E → T E'`, `T → F T'` and `F → id`, one step stands for four moves:
//!
//! ```text
//! fragment   token   predictions                      fragment that is left
//! E          id      E → T E', T → F T', F → id       T' E'
//! ```
//!
//! The stack under the top fragment changes only when a fragment is used up, or grows too long and is
//! cut in two. A short input meets few steps, so little of the table is ever worked out. At an error,
//! the textbook loop starts again and reports it.
//!
//! `steps.rs` works out the steps, and `stack.rs` has the inner loop that takes them.

mod stack;
mod steps;
#[cfg(test)]
mod tests;

use frontend_cfg::{ParseTree, ProductionId, Terminal};
use frontend_repair::{Machine, ParseError, move_budget};

use crate::Table;
use stack::{BURST, FragmentStack};
use steps::{MOST_PREDICTIONS, Steps};

impl Table {
    /// The same as [`Table::parse`], several times faster on a long sentence.
    pub fn parse_fast(&self, sentence: &[Terminal]) -> Result<ParseTree, ParseError> {
        // Typical grammars make about three predictions for each token.
        let mut predictions = Vec::with_capacity(3 * sentence.len());
        match run(self, sentence, |more| predictions.extend_from_slice(more)) {
            Some(()) => Ok(ParseTree::from_preorder(predictions)),
            None => self.parse(sentence),
        }
    }

    /// Whether the fast loop accepts `sentence`. `false` is no verdict, since that loop may give up.
    pub fn accepts_fast(&self, sentence: &[Terminal]) -> bool {
        run(self, sentence, |_| {}).is_some()
    }
}

/// Parses `sentence`, and gives `keep` the predictions, a few at a time. `None` means that the textbook
/// loop must be asked: there is an error, or a limit was passed.
fn run(table: &Table, sentence: &[Terminal], mut keep: impl FnMut(&[ProductionId])) -> Option<()> {
    // A fragment is known by its row in the table of steps. The start symbol is the first fragment, and
    // under it lies one with no symbols, which marks the bottom of the stack.
    let mut steps = Steps::new(table);
    let empty = steps.row_of(Vec::new())?;
    let start = steps.row_of(table.initial_stack())?;
    let mut stack = FragmentStack::new(empty, start);

    let mut budget = move_budget(sentence.len());
    let mut buffer = [ProductionId::new(0); BURST * MOST_PREDICTIONS];
    let mut matched = 0;

    while stack.top() != empty {
        // Offer the inner loop a burst: the next `BURST` tokens, or as many as are left. Once a written
        // end marker has been matched, `matched` is past the end of the sentence.
        let burst_start = matched.min(sentence.len());
        let burst_end = (matched + BURST).min(sentence.len());
        let burst = &sentence[burst_start..burst_end];
        let (token_count, prediction_count) = stack.take_known_steps(&steps, burst, &mut buffer);
        keep(&buffer[..prediction_count]);
        matched += token_count;

        let took_a_whole_burst = token_count == BURST;
        if took_a_whole_burst || stack.top() == empty {
            continue;
        }

        // The inner loop met a step that is new or that matches nothing, or else the end of the input.
        // Take that one step here, working it out first if it is new.
        let lookahead = sentence
            .get(matched)
            .copied()
            .unwrap_or(table.grammar.end());
        let step = steps.find(stack.top(), lookahead)?;
        keep(step.predictions());
        stack.take_step(&step);
        if budget.spend(step.predictions().len()).is_err() {
            return None;
        }
        if step.matches {
            matched += 1;
        }

        // A grammar may write the end marker more than once, but the input has only one to match.
        if matched > sentence.len() + 1 {
            return None;
        }
    }

    // The stack is empty, so the input must be finished too.
    if matched >= sentence.len() {
        Some(())
    } else {
        None
    }
}
