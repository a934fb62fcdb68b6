//! Chomsky normal form: every production is `A → B C` or `A → a`.
//!
//! Hopcroft, Motwani and Ullman, *Introduction to Automata Theory*, §7.1.5. Long bodies are cut
//! before ε is removed: a body of two symbols has at most three shortened copies, where one of n
//! symbols may have 2ⁿ.

use std::collections::HashMap;

use super::TransformError;
use super::draft::{Body, Draft};
use crate::{Nonterminal, Symbol};

/// The nonterminal that has been made for each body, so that none is made twice.
type Helpers = HashMap<Body, Nonterminal>;

impl Draft<'_> {
    pub(super) fn make_chomsky_normal(&mut self) -> Result<(), TransformError> {
        if std::mem::take(&mut self.restores_end) {
            self.say(format!(
                "dropped the end marker {}",
                self.name(self.original.end())
            ));
        }
        self.keep_start_out_of_bodies()?;
        let mut helpers = Helpers::new();
        for head in self.heads() {
            let old = self.bodies(head).to_vec();
            let pairs: Result<Vec<Body>, _> = old
                .into_iter()
                .map(|b| self.as_pair(head, b, &mut helpers))
                .collect();
            self.set_bodies(head, pairs?)?;
        }
        if !helpers.is_empty() {
            self.say(
                "added an X for each terminal of a long body, and cut those into pairs".into(),
            );
        }
        self.remove_epsilon()?;
        self.remove_unit()?;
        self.remove_useless()
    }

    /// A body of two or more symbols, as two nonterminals.
    fn as_pair(
        &mut self,
        head: Nonterminal,
        mut body: Body,
        helpers: &mut Helpers,
    ) -> Result<Body, TransformError> {
        if body.len() > 1 {
            for symbol in body
                .iter_mut()
                .filter(|symbol| symbol.as_terminal().is_some())
            {
                *symbol = self.helper(head, vec![*symbol], helpers)?;
            }
        }
        while body.len() > 2 {
            let last_two = body.split_off(body.len() - 2);
            body.push(self.helper(head, last_two, helpers)?);
        }
        Ok(body)
    }

    fn helper(
        &mut self,
        beside: Nonterminal,
        body: Body,
        helpers: &mut Helpers,
    ) -> Result<Symbol, TransformError> {
        if let Some(&known) = helpers.get(&body) {
            return Ok(known.into());
        }
        let helper = self.add(
            (helpers.len() + 1..).map(|number| format!("X{number}")),
            beside,
        );
        self.set_bodies(helper, [body.clone()])?;
        helpers.insert(body, helper);
        Ok(helper.into())
    }
}
