//! Chomsky normal form: every production is `A → B C` or `A → a`.
//!
//! Hopcroft, Motwani and Ullman, *Introduction to Automata Theory*, §7.1.5.
//!
//! 1. Make sure that the start symbol is in no body.
//! 2. In each body of two or more symbols, replace every terminal by a new nonterminal.
//! 3. Cut each longer body into pairs, from the right.
//! 4. Remove ε productions, unit productions and useless symbols.
//!
//! ```text
//!               after step 2     after step 3
//! S → a B c     S  → X1 B X2     S  → X1 X3
//!               X1 → a           X3 → B X2
//!               X2 → c
//! ```
//!
//! The book removes ε first. Cutting first keeps the grammar small: removing ε can turn a body of n
//! symbols into 2ⁿ − 1 bodies, which for a pair is only three.

use std::collections::HashMap;

use super::draft::{Body, Draft};
use super::outcome::TransformError;
use crate::{Nonterminal, Symbol};

/// The nonterminal that has been made for each body, so that none is made twice.
type Helpers = HashMap<Body, Nonterminal>;

impl Draft<'_> {
    pub(super) fn make_chomsky_normal(&mut self) -> Result<(), TransformError> {
        // An end marker after the start productions would spoil the form.
        if self.restores_end {
            self.restores_end = false;
            self.say(format!(
                "dropped the end marker {}",
                self.name(self.original.end())
            ));
        }

        // Step 1.
        self.keep_start_out_of_bodies()?;

        // Steps 2 and 3. The new nonterminals are called helpers, and their bodies need no more work.
        let mut helpers = Helpers::new();
        for head in self.heads() {
            let mut bodies = self.bodies(head).to_vec();
            for body in &mut bodies {
                if body.len() > 1 {
                    self.replace_terminals(head, body, &mut helpers)?;
                    self.cut_into_pairs(head, body, &mut helpers)?;
                }
            }
            self.set_bodies(head, bodies)?;
        }
        if !helpers.is_empty() {
            self.say(
                "added an X for each terminal of a long body, and cut those into pairs".into(),
            );
        }

        // Step 4.
        self.remove_epsilon()?;
        self.remove_unit()?;
        self.remove_useless()
    }

    /// Step 2: `a B c` becomes `X1 B X2`.
    fn replace_terminals(
        &mut self,
        head: Nonterminal,
        body: &mut Body,
        helpers: &mut Helpers,
    ) -> Result<(), TransformError> {
        for symbol in body {
            if let Symbol::Terminal(_) = symbol {
                *symbol = self.helper(head, vec![*symbol], helpers)?;
            }
        }
        Ok(())
    }

    /// Step 3: puts a helper in place of the last two symbols, until only two are left.
    fn cut_into_pairs(
        &mut self,
        head: Nonterminal,
        body: &mut Body,
        helpers: &mut Helpers,
    ) -> Result<(), TransformError> {
        while body.len() > 2 {
            let last_two = body.split_off(body.len() - 2);
            body.push(self.helper(head, last_two, helpers)?);
        }
        Ok(())
    }

    /// The nonterminal whose only production has this `body`. A new one is printed after `beside`.
    fn helper(
        &mut self,
        beside: Nonterminal,
        body: Body,
        helpers: &mut Helpers,
    ) -> Result<Symbol, TransformError> {
        if let Some(&known) = helpers.get(&body) {
            return Ok(known.into());
        }
        let helper = self.add(beside, |count| format!("X{}", helpers.len() + count));
        self.set_bodies(helper, vec![body.clone()])?;
        helpers.insert(body, helper);
        Ok(helper.into())
    }
}
