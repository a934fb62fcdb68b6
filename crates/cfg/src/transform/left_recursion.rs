//! Removing left recursion.
//!
//! Paull's algorithm; Aho, Lam, Sethi and Ullman, *Compilers*, §4.3.3. It is applied to each group
//! of mutually left-recursive nonterminals alone, so the rest of the grammar stays as written.

use super::TransformError;
use super::draft::{Body, Draft};
use crate::{Nonterminal, Symbol};

impl Draft<'_> {
    pub(super) fn remove_left_recursion(&mut self) -> Result<(), TransformError> {
        self.expose_left_recursion()?;
        for recursion in self.snapshot()?.left_recursions() {
            for (at, &head) in recursion.nonterminals.iter().enumerate() {
                for &earlier in &recursion.nonterminals[..at] {
                    self.substitute(earlier, head)?;
                }
                self.remove_direct_left_recursion(head)?;
            }
        }
        Ok(())
    }

    /// The algorithm looks only at the first symbol of a body, and cannot cope with a cycle. Where
    /// that is not enough, ε productions and then unit productions have to go first.
    fn expose_left_recursion(&mut self) -> Result<(), TransformError> {
        let grammar = self.snapshot()?;
        let is_hidden = grammar
            .left_recursions()
            .iter()
            .any(|recursion| recursion.is_hidden);
        if is_hidden || !grammar.cycles().is_empty() {
            let cause = if is_hidden {
                "left recursion hides behind ε"
            } else {
                "there is a cycle"
            };
            self.say(format!("{cause}, so the grammar is simplified first"));
            self.remove_epsilon()?;
            if !self.snapshot()?.cycles().is_empty() {
                self.remove_unit()?;
            }
        }
        Ok(())
    }

    /// Where a body of `head` begins with `earlier`, writes out each body of `earlier` there.
    fn substitute(
        &mut self,
        earlier: Nonterminal,
        head: Nonterminal,
    ) -> Result<(), TransformError> {
        self.spend(self.bodies(head).len())?;
        if !self
            .bodies(head)
            .iter()
            .any(|body| after(earlier, body).is_some())
        {
            return Ok(());
        }
        let (old, beginnings) = (self.bodies(head).to_vec(), self.bodies(earlier).to_vec());
        let empty = [Vec::new()];
        let bodies = old.iter().flat_map(|body| {
            let (beginnings, rest) =
                after(earlier, body).map_or((&empty[..], &body[..]), |rest| (&beginnings, rest));
            beginnings
                .iter()
                .map(move |beginning| [beginning, rest].concat())
        });
        self.set_bodies(head, bodies)?;
        let (earlier, head) = (self.name(earlier), self.name(head));
        self.say(format!(
            "wrote out {earlier} where it begins {head}, to make the recursion direct"
        ));
        Ok(())
    }

    /// `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`.
    fn remove_direct_left_recursion(&mut self, head: Nonterminal) -> Result<(), TransformError> {
        let (recursive, bases): (Vec<Body>, Vec<Body>) = self
            .bodies(head)
            .iter()
            .cloned()
            .partition(|body| after(head, body).is_some());
        if recursive.is_empty() {
            return Ok(());
        }
        let tail = self.add_primed(head);
        let with_tail = |symbols: &[Symbol]| [symbols, &[tail.into()]].concat();
        self.set_bodies(head, bases.iter().map(|base| with_tail(base)))?;
        self.set_bodies(
            tail,
            recursive
                .iter()
                .map(|body| with_tail(&body[1..]))
                .chain([Vec::new()]),
        )?;
        self.say(format!(
            "removed the left recursion of {}, adding {}",
            self.name(head),
            self.name(tail)
        ));
        Ok(())
    }
}

/// The rest of `body`, if it begins with `first`.
fn after(first: Nonterminal, body: &[Symbol]) -> Option<&[Symbol]> {
    body.strip_prefix(&[first.into()])
}
