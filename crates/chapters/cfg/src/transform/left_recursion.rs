//! Removing left recursion.
//!
//! Paull's algorithm; Aho, Lam, Sethi and Ullman, *Compilers*, §4.3.3. Put the nonterminals in some
//! order, and for each nonterminal A:
//!
//! 1. Where a body of A begins with an earlier nonterminal, write out that one's bodies in its place.
//!    Any left recursion of A is now direct.
//! 2. Replace `A → A α | β` by `A → β A'` and `A' → α A' | ε`.
//!
//! ```text
//!                 after step 1 for A      after step 2 for A
//! S → A a | b     S → A a | b             S  → A a | b
//! A → S d | c     A → A a d | b d | c     A  → b d A' | c A'
//!                                         A' → a d A' | ε
//! ```
//!
//! The book orders all the nonterminals. Here each group of mutually left-recursive ones is taken
//! alone, so the rest of the grammar stays as it was written.

use super::draft::Draft;
use super::outcome::TransformError;
use crate::{Nonterminal, Symbol};

impl Draft<'_> {
    pub(super) fn remove_left_recursion(&mut self) -> Result<(), TransformError> {
        self.expose_left_recursion()?;
        for recursion in self.snapshot()?.left_recursions() {
            let group = &recursion.nonterminals;
            for (place, &head) in group.iter().enumerate() {
                for &earlier in &group[..place] {
                    self.substitute(earlier, head)?;
                }
                self.remove_direct_left_recursion(head)?;
            }
        }
        Ok(())
    }

    /// The algorithm looks only at the first symbol of a body, so it misses `A → B A x` with
    /// `B → ε`. It cannot cope with a cycle either. Removing ε and unit productions cures both.
    fn expose_left_recursion(&mut self) -> Result<(), TransformError> {
        let grammar = self.snapshot()?;
        let recursions = grammar.left_recursions();
        let is_hidden = recursions.iter().any(|recursion| recursion.is_hidden);
        let cause = if is_hidden {
            "left recursion hides behind ε"
        } else if !grammar.cycles().is_empty() {
            "there is a cycle"
        } else {
            return Ok(());
        };

        self.say(format!("{cause}, so the grammar is simplified first"));
        self.remove_epsilon()?;
        if !self.snapshot()?.cycles().is_empty() {
            self.remove_unit()?;
        }
        Ok(())
    }

    /// Step 1: where a body of `head` begins with `earlier`, writes out each body of `earlier` there.
    fn substitute(
        &mut self,
        earlier: Nonterminal,
        head: Nonterminal,
    ) -> Result<(), TransformError> {
        // Looking through the bodies counts against the limit, even if none of them has to change.
        self.spend(self.bodies(head).len())?;
        let bodies = self.bodies(head);
        let is_needed = bodies.iter().any(|body| begins_with(body, earlier));
        if !is_needed {
            return Ok(());
        }

        // `A → B γ`, where `B → δ₁ | δ₂`, becomes `A → δ₁ γ | δ₂ γ`.
        let old_bodies = self.bodies(head).to_vec();
        let replacements = self.bodies(earlier).to_vec();
        let mut new_bodies = Vec::new();
        for body in old_bodies {
            if !begins_with(&body, earlier) {
                new_bodies.push(body);
                continue;
            }
            for replacement in &replacements {
                self.spend(replacement.len() + body.len())?;
                let mut written_out = replacement.clone();
                written_out.extend_from_slice(&body[1..]);
                new_bodies.push(written_out);
            }
        }
        self.set_counted_bodies(head, new_bodies);

        let (earlier, head) = (self.name(earlier), self.name(head));
        self.say(format!(
            "wrote out {earlier} where it begins {head}, to make the recursion direct"
        ));
        Ok(())
    }

    /// Step 2: `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`.
    fn remove_direct_left_recursion(&mut self, head: Nonterminal) -> Result<(), TransformError> {
        // Sort the bodies into the α of each `A α`, and the βs.
        let mut alphas = Vec::new();
        let mut betas = Vec::new();
        for body in self.bodies(head) {
            if begins_with(body, head) {
                alphas.push(body[1..].to_vec());
            } else {
                betas.push(body.clone());
            }
        }
        if alphas.is_empty() {
            return Ok(());
        }

        // Each of them gets A' at its end, and A' may also be empty.
        let tail = self.add_primed(head);
        for body in alphas.iter_mut().chain(&mut betas) {
            body.push(tail.into());
        }
        alphas.push(Vec::new());
        self.set_bodies(head, betas)?;
        self.set_bodies(tail, alphas)?;

        self.say(format!(
            "removed the left recursion of {}, adding {}",
            self.name(head),
            self.name(tail)
        ));
        Ok(())
    }
}

fn begins_with(body: &[Symbol], nonterminal: Nonterminal) -> bool {
    body.first() == Some(&Symbol::Nonterminal(nonterminal))
}
