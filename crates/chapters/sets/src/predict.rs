//! PREDICT(`A → α`): the terminals that can be next when a parser should choose that production.
//!
//! It is FIRST(α), and also FOLLOW(A) if α is nullable. For `S → B c` and `B → b | ε`:
//!
//! ```text
//! PREDICT(B → b) = FIRST(b)  = {b}
//! PREDICT(B → ε) = FOLLOW(B) = {c}
//! ```

use frontend_token::LimitExceeded;

use crate::solver::Solver;

impl Solver<'_> {
    /// The rule reads only sets that are finished, so one pass is enough.
    pub(crate) fn find_predict(&mut self) -> Result<(), LimitExceeded> {
        for (id, production) in self.grammar.productions() {
            let mut members = self.sets.first_of(&production.body);

            // If the body can be empty, the next token may be one that follows the head.
            if self.sets.are_nullable(&production.body) {
                members.insert_all(self.sets.follow(production.head));
            }
            self.set_predict(id, members)?;
        }
        Ok(())
    }
}
