//! Computing the sets as the book does: start with nothing, and repeat until nothing changes.
//!
//! Scott, *Programming Language Pragmatics*, §2.3.3; Aho, Lam, Sethi and Ullman, *Compilers*,
//! §4.4.2. Each kind of set has a rule, and needs only the kinds before it:
//!
//! 1. The nullable nonterminals, in `nullable.rs`.
//! 2. FIRST, in `first.rs`.
//! 3. FOLLOW, in `follow.rs`.
//! 4. PREDICT, in `predict.rs`.
//!
//! It is tempting to write FIRST and FOLLOW as recursive functions, but their definitions are
//! circular, and cutting the circle loses members. Iteration needs no special case for left recursion
//! or cycles: sets only grow, and are finite, so it ends.
//!
//! The steps are methods of `Solver`, from `solver.rs`, which holds the sets as they grow. Each `?`
//! gives up if a limit on the work has been passed.

#[cfg(test)]
mod tests;

use frontend_cfg::Grammar;
use frontend_token::LimitExceeded;

use crate::solver::Solver;
use crate::{Addition, Sets};

impl Sets {
    /// Computes the sets by the book's method, showing `observe` each thing that is added on the way.
    ///
    /// [`Sets::observed`] makes the same additions in the same order, and is faster on a large grammar.
    pub fn round_by_round(
        grammar: &Grammar,
        mut observe: impl FnMut(Addition<'_>),
    ) -> Result<Sets, LimitExceeded> {
        let mut solver = Solver::new(grammar, &mut observe);
        solver.find_nullable()?;
        solver.find_first()?;
        solver.find_follow()?;
        solver.find_predict()?;
        Ok(solver.sets)
    }
}
