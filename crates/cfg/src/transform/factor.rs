//! Left factoring: putting off a choice until the alternatives differ.
//!
//! Aho, Lam, Sethi and Ullman, *Compilers*, §4.3.4. `A → α β | α γ` becomes `A → α A'` and
//! `A' → β | γ`. The new nonterminal is factored in its turn.

use indexmap::IndexMap;

use super::TransformError;
use super::draft::{Body, Draft};
use crate::{Nonterminal, Symbol};

impl Draft<'_> {
    pub(super) fn left_factor(&mut self) -> Result<(), TransformError> {
        let mut done = 0;
        while done < self.heads().len() {
            let head = Nonterminal::new(done);
            // Setting the bodies drops repeats, which would share a prefix for ever.
            self.set_bodies(head, self.bodies(head).to_vec())?;
            let mut families: IndexMap<Option<Symbol>, Vec<Body>> = IndexMap::new();
            for body in self.bodies(head) {
                families
                    .entry(body.first().copied())
                    .or_default()
                    .push(body.clone());
            }
            let bodies: Result<Vec<Body>, _> = families
                .values()
                .map(|family| self.join(head, family))
                .collect();
            self.set_bodies(head, bodies?)?;
            done += 1;
        }
        Ok(())
    }

    /// One body in place of a family of them that begin alike.
    fn join(&mut self, head: Nonterminal, family: &[Body]) -> Result<Body, TransformError> {
        let first = &family[0];
        if family.len() == 1 {
            return Ok(first.clone());
        }
        let is_shared = |&at: &usize| family.iter().all(|body| body.get(at) == Some(&first[at]));
        let prefix = &first[..(0..first.len()).take_while(is_shared).count()];
        let rest = self.add_primed(head);
        self.set_bodies(
            rest,
            family.iter().map(|body| body[prefix.len()..].to_vec()),
        )?;
        let shown: Vec<&str> = prefix.iter().map(|&symbol| self.name(symbol)).collect();
        let (shown, head_name, rest_name) = (shown.join(" "), self.name(head), self.name(rest));
        self.say(format!(
            "factored `{shown}` out of {head_name}, adding {rest_name}"
        ));
        Ok([prefix, &[rest.into()]].concat())
    }
}
