//! FOLLOW(B): the terminals that can come straight after B.
//!
//! The end marker follows the start symbol. For `A → α B β`, FOLLOW(B) holds FIRST(β), and also
//! FOLLOW(A) if β is nullable. A *round* applies this rule to every production in order, and the last
//! round is one that adds nothing.
//!
//! For `S → A B`, `A → a` and `B → b | ε`:
//!
//! ```text
//!             at first   round 1   round 2
//! FOLLOW(S)   {$}        {$}       {$}
//! FOLLOW(A)   ∅          {b, $}    {b, $}
//! FOLLOW(B)   ∅          {$}       {$}
//! ```

use frontend_cfg::{Nonterminal, ProductionId, Symbol};
use frontend_token::LimitExceeded;

use crate::solver::Solver;
use crate::{Reason, TerminalSet};

impl Solver<'_> {
    pub(crate) fn find_follow(&mut self) -> Result<(), LimitExceeded> {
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

    /// Applies the rule to a production, and gives the nonterminals whose FOLLOW sets grew.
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
}
