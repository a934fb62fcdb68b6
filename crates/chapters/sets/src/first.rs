//! FIRST(A): the terminals that can begin a string derived from A.
//!
//! For `A → α X β` with α nullable, FIRST(A) holds FIRST(X). FIRST of a terminal is that terminal. A
//! *round* applies this rule to every production in order, and the last round is one that adds nothing.
//!
//! For `S → B c` and `B → b | ε`, where B is known to be nullable:
//!
//! ```text
//!            round 1   round 2   round 3
//! FIRST(S)   {c}       {b, c}    {b, c}
//! FIRST(B)   {b}       {b}       {b}
//! ```

use frontend_cfg::ProductionId;
use frontend_token::LimitExceeded;

use crate::Reason;
use crate::solver::Solver;

impl Solver<'_> {
    pub(crate) fn find_first(&mut self) -> Result<(), LimitExceeded> {
        self.reset_rounds();
        let mut changed = true;
        while changed {
            changed = false;
            self.begin_round()?;
            for id in self.grammar.production_ids() {
                if self.apply_first_rule(id)? {
                    changed = true;
                }
            }
        }
        Ok(())
    }

    /// Applies the rule to a production, and says whether FIRST of its head grew.
    pub(crate) fn apply_first_rule(&mut self, id: ProductionId) -> Result<bool, LimitExceeded> {
        let production = self.grammar.production(id);
        let mut grew = false;
        for (at, &symbol) in production.body.iter().enumerate() {
            // Everything before this symbol is nullable, so whatever begins it begins the head.
            let members = self.sets.first_of(&[symbol]);
            if self.add_to_first(production.head, &members, Reason::Begins(id, at))? {
                grew = true;
            }

            // No later symbol can come first, unless this one is nullable too.
            if !self.sets.is_nullable(symbol) {
                break;
            }
        }
        Ok(grew)
    }
}
