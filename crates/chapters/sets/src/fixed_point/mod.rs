//! Computing the sets as the book does: start with nothing, and repeat until nothing changes.
//!
//! Scott, *Programming Language Pragmatics*, §2.3.3; Aho, Lam, Sethi and Ullman, *Compilers*,
//! §4.4.2. Each kind of set has a rule, and needs only the kinds before it:
//!
//! 1. **Nullable.** For `A → α`, A is nullable if every symbol of α is.
//! 2. **FIRST.** For `A → α X β` with α nullable, FIRST(A) holds FIRST(X).
//! 3. **FOLLOW.** The end marker follows the start symbol. For `A → α B β`, FOLLOW(B) holds FIRST(β),
//!    and also FOLLOW(A) if β is nullable.
//! 4. **PREDICT.** PREDICT(`A → α`) is FIRST(α), and also FOLLOW(A) if α is nullable.
//!
//! In each of the first three steps, a *round* applies the rule to every production in order, and
//! the step ends with a round that adds nothing. This is FIRST for `S → B c` and `B → b | ε`, where B
//! is known to be nullable:
//!
//! ```text
//!            round 1   round 2   round 3
//! FIRST(S)   {c}       {b, c}    {b, c}
//! FIRST(B)   {b}       {b}       {b}
//! ```
//!
//! It is tempting to write FIRST and FOLLOW as recursive functions, but their definitions are
//! circular, and cutting the circle loses members. Iteration needs no special case for left recursion
//! or cycles: sets only grow, and are finite, so it ends.
//!
//! The steps are methods of `Solver`, from `solver.rs`, which holds the sets as they grow. Each `?`
//! gives up if a limit on the work has been passed.

#[cfg(test)]
mod tests;

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol};
use frontend_token::LimitExceeded;

use crate::solver::Solver;
use crate::{Addition, Reason, Sets, TerminalSet};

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

impl Solver<'_> {
    fn find_nullable(&mut self) -> Result<(), LimitExceeded> {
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

    /// Applies rule 1 to a production, and says whether its head has just become nullable.
    pub(crate) fn apply_nullable_rule(&mut self, id: ProductionId) -> bool {
        let production = self.grammar.production(id);
        let is_new =
            !self.sets.is_nullable(production.head) && self.sets.are_nullable(&production.body);
        if is_new {
            self.make_nullable(production.head, id);
        }
        is_new
    }

    fn find_first(&mut self) -> Result<(), LimitExceeded> {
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

    /// Applies rule 2 to a production, and says whether FIRST of its head grew.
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

    fn find_follow(&mut self) -> Result<(), LimitExceeded> {
        self.reset_rounds();
        self.put_end_marker_after_start()?;

        let mut changed = true;
        while changed {
            changed = false;
            self.begin_round()?;
            for id in self.grammar.production_ids() {
                let grown = self.apply_follow_rule(id)?;
                if !grown.is_empty() {
                    changed = true;
                }
            }
        }
        Ok(())
    }

    /// Puts the end marker in FOLLOW of the start symbol, unless the grammar writes its own, as in
    /// `program → stmts $$`. That one gets into FOLLOW sets as any other terminal does.
    pub(crate) fn put_end_marker_after_start(&mut self) -> Result<(), LimitExceeded> {
        if !self.grammar.writes_its_end() {
            let end = TerminalSet::from_iter([self.grammar.end()]);
            self.add_to_follow(self.grammar.start(), &end, Reason::Starts)?;
        }
        Ok(())
    }

    /// Applies rule 3 to a production, and gives the nonterminals whose FOLLOW sets grew.
    pub(crate) fn apply_follow_rule(
        &mut self,
        id: ProductionId,
    ) -> Result<Vec<Nonterminal>, LimitExceeded> {
        let production = self.grammar.production(id);
        let mut grown = Vec::new();
        for (at, &symbol) in production.body.iter().enumerate() {
            let Symbol::Nonterminal(here) = symbol else {
                continue;
            };
            let rest = &production.body[at + 1..];

            // Whatever can begin the rest of the body can follow this nonterminal.
            let members = self.sets.first_of(rest);
            if self.add_to_follow(here, &members, Reason::Precedes(id, at))? {
                grown.push(here);
            }

            // If the rest can be empty, whatever follows the head can follow this nonterminal too.
            // The set is cloned because Rust will not let one be read while another is being changed.
            if self.sets.are_nullable(rest) {
                let members = self.sets.follow(production.head).clone();
                if self.add_to_follow(here, &members, Reason::Ends(id, at))? {
                    grown.push(here);
                }
            }
        }
        Ok(grown)
    }

    /// Rule 4 reads only sets that are finished, so one pass is enough.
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
