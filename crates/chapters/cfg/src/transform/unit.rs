//! Removing unit productions: those whose body is one nonterminal.
//!
//! Hopcroft, Motwani and Ullman, *Introduction to Automata Theory*, §7.1.4. For each nonterminal A:
//!
//! 1. Find every nonterminal that A reaches by unit productions alone, A itself included.
//! 2. Give A all of their bodies that are not unit productions.
//!
//! ```text
//! E → E + T | T         E → E + T | T * F | id
//! T → T * F | F    ⟹    T → T * F | id
//! F → id                F → id
//! ```

use std::collections::{HashSet, VecDeque};

use super::draft::{Body, Draft};
use super::outcome::TransformError;
use crate::{Nonterminal, Symbol};

impl Draft<'_> {
    pub(super) fn remove_unit(&mut self) -> Result<(), TransformError> {
        // Every nonterminal is worked out from the grammar as it was before any was changed.
        let mut old_bodies: Vec<Vec<Body>> = Vec::new();
        for head in self.heads() {
            old_bodies.push(self.bodies(head).to_vec());
        }

        let mut changed = Vec::new();
        for head in self.heads() {
            let new_bodies = self.bodies_beyond_units(head, &old_bodies)?;
            if new_bodies != old_bodies[head.index()] {
                changed.push(head);
            }
            self.set_bodies(head, new_bodies)?;
        }
        self.say_of("replaced the unit productions of", &changed);
        Ok(())
    }

    /// The bodies that are not units, of every nonterminal that `head` reaches by units.
    fn bodies_beyond_units(
        &mut self,
        head: Nonterminal,
        old_bodies: &[Vec<Body>],
    ) -> Result<Vec<Body>, TransformError> {
        let mut bodies = Vec::new();
        let mut reached = HashSet::from([head]);
        let mut work_list = VecDeque::from([head]);

        while let Some(nonterminal) = work_list.pop_front() {
            for body in &old_bodies[nonterminal.index()] {
                self.spend(1)?;

                // A body that is one nonterminal leads on to it (step 1). Any other is kept (step 2).
                if let [Symbol::Nonterminal(next)] = body[..] {
                    let is_new = reached.insert(next);
                    if is_new {
                        work_list.push_back(next);
                    }
                } else {
                    bodies.push(body.clone());
                }
            }
        }
        Ok(bodies)
    }
}
