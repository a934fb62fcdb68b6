//! Left factoring: putting off a choice until the alternatives differ.
//!
//! Aho, Lam, Sethi and Ullman, *Compilers*, §4.3.4. For each nonterminal A:
//!
//! 1. Group its bodies by their first symbols.
//! 2. In a group of two or more, find the longest prefix α that they all share.
//! 3. Replace the group by `α A'`, where the new nonterminal A' has what came after α in each.
//! 4. Factor A' in its turn.
//!
//! ```text
//! S → a b c | a b d | a e        S   → a S'
//!                          ⟹     S'  → b S'' | e
//!                                S'' → c | d
//! ```

use std::collections::VecDeque;

use indexmap::{IndexMap, IndexSet};

use super::draft::{Body, Draft};
use super::outcome::TransformError;
use crate::{Nonterminal, Symbol};

impl Draft<'_> {
    pub(super) fn left_factor(&mut self) -> Result<(), TransformError> {
        let mut work_list = VecDeque::from(self.heads());
        while let Some(head) = work_list.pop_front() {
            let mut new_bodies = Vec::new();
            for group in group_by_first_symbol(self.bodies(head)) {
                // A body that is alone in its group stays as it is. A larger group is factored, and
                // its new nonterminal waits for its own turn.
                if let [only] = &group[..] {
                    new_bodies.push(only.clone());
                } else {
                    let (body, new_head) = self.factor_group(head, &group)?;
                    new_bodies.push(body);
                    work_list.push_back(new_head);
                }
            }
            self.set_bodies(head, new_bodies)?;
        }
        Ok(())
    }

    /// Steps 2 and 3: the one body `α A'` that stands for a group of bodies, and the new nonterminal A'.
    fn factor_group(
        &mut self,
        head: Nonterminal,
        group: &[Body],
    ) -> Result<(Body, Nonterminal), TransformError> {
        let prefix = common_prefix(group);

        // A' derives what comes after the prefix in each body.
        let new_head = self.add_primed(head);
        let mut endings = Vec::new();
        for body in group {
            endings.push(body[prefix.len()..].to_vec());
        }
        self.set_bodies(new_head, endings)?;

        let shown: Vec<&str> = prefix.iter().map(|&symbol| self.name(symbol)).collect();
        self.say(format!(
            "factored `{}` out of {}, adding {}",
            shown.join(" "),
            self.name(head),
            self.name(new_head)
        ));

        let mut body = prefix.to_vec();
        body.push(new_head.into());
        Ok((body, new_head))
    }
}

/// The bodies in groups that begin alike. A repeated body is kept once, since nothing could ever
/// tell the two apart.
fn group_by_first_symbol(bodies: &[Body]) -> Vec<Vec<Body>> {
    let distinct: IndexSet<&Body> = bodies.iter().collect();
    let mut groups: IndexMap<Option<Symbol>, Vec<Body>> = IndexMap::new();
    for body in distinct {
        let first = body.first().copied();
        groups.entry(first).or_default().push(body.clone());
    }
    groups.into_values().collect()
}

/// The longest beginning that all the bodies share.
fn common_prefix(bodies: &[Body]) -> &[Symbol] {
    let first = &bodies[0];
    for (place, symbol) in first.iter().enumerate() {
        // The prefix ends where some body has another symbol, or has run out.
        let is_shared = bodies.iter().all(|body| body.get(place) == Some(symbol));
        if !is_shared {
            return &first[..place];
        }
    }
    first
}
