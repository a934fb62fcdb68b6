//! Writing out a nonterminal that begins a body, so that left factoring can see what it begins with.
//!
//! ```text
//! S → a | b C            S → a | b C
//! C → S | a d      ⟹     C → a | b C | a d
//! ```

use std::collections::{BTreeMap, HashSet};

use super::draft::Draft;
use super::outcome::{Change, TransformError};
use crate::{Grammar, Nonterminal, ProductionId, Symbol};

impl Grammar {
    /// A grammar for the same language, in which the first symbol of each of these `productions` is
    /// replaced by each of its bodies. One that does not begin with a nonterminal stays as it is.
    pub fn substitute_first_symbols(
        &self,
        productions: &[ProductionId],
    ) -> Result<(Grammar, Vec<Change>), TransformError> {
        let chosen: HashSet<ProductionId> = productions.iter().copied().collect();
        let mut draft = Draft::new(self);

        // The bodies are all worked out before any is changed, so their order does not matter.
        let mut changed: BTreeMap<Nonterminal, Vec<Vec<Symbol>>> = BTreeMap::new();
        for head in self.nonterminals() {
            let mut bodies = Vec::new();
            for (id, body) in self
                .alternatives(head)
                .iter()
                .zip(draft.bodies(head).to_vec())
            {
                let Some(&Symbol::Nonterminal(first)) =
                    body.first().filter(|_| chosen.contains(id))
                else {
                    bodies.push(body);
                    continue;
                };
                for replacement in draft.bodies(first).to_vec() {
                    draft.spend(replacement.len() + body.len())?;
                    bodies.push([&replacement, &body[1..]].concat());
                }
                let (first, head) = (self.name(first), self.name(head));
                draft.say(format!(
                    "wrote out {first} where it begins {head}, so that it can be factored"
                ));
            }
            changed.insert(head, bodies);
        }

        for (head, bodies) in changed {
            draft.set_counted_bodies(head, bodies);
        }
        draft.finish()
    }
}
