//! The nullable nonterminals: those that derive ε.
//!
//! For `A → α`, A is nullable if every symbol of α is. That holds at once if α is empty. A *round*
//! applies this rule to every production in order, and the last round is one that adds nothing.
//!
//! For `S → A B`, `A → ε` and `B → A`:
//!
//! ```text
//!            round 1   round 2     round 3
//! nullable   {A, B}    {S, A, B}   {S, A, B}
//! ```

use frontend_cfg::ProductionId;
use frontend_token::LimitExceeded;

use crate::solver::Solver;

impl Solver<'_> {
    pub(crate) fn find_nullable(&mut self) -> Result<(), LimitExceeded> {
        self.reset_rounds();
        let mut changed = true;
        while changed {
            changed = false;
            self.begin_round()?;
            for id in self.grammar.production_ids() {
                if self.apply_nullable_rule(id) {
                    changed = true;
                }
            }
        }
        Ok(())
    }

    /// Applies the rule to a production, and says whether its head has just become nullable.
    pub(crate) fn apply_nullable_rule(&mut self, id: ProductionId) -> bool {
        let production = self.grammar.production(id);
        let is_new =
            !self.sets.is_nullable(production.head) && self.sets.are_nullable(&production.body);
        if is_new {
            self.make_nullable(production.head, id);
        }
        is_new
    }
}
