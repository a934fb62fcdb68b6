//! Removing ε productions.
//!
//! Hopcroft, Motwani and Ullman, *Introduction to Automata Theory*, §7.1.3.
//!
//! 1. Find the nullable nonterminals.
//! 2. Give each body a copy for every way of leaving some of its nullable symbols out.
//! 3. Drop the empty bodies.
//! 4. If the start symbol was nullable, the language holds ε. Give it one ε production back, and
//!    make sure that it is in no body.
//!
//! ```text
//! S → A b A        ⟹    S → A b A | b A | A b | b
//! A → a | ε             A → a
//! ```

use super::draft::{Body, Draft};
use super::outcome::TransformError;
use crate::{Shortest, Symbol};

impl Draft<'_> {
    pub(super) fn remove_epsilon(&mut self) -> Result<(), TransformError> {
        // Step 1. A nonterminal is nullable if its shortest string is empty.
        let shortest = Shortest::new(&self.snapshot()?);
        let mut nullable = self.heads();
        nullable.retain(|&head| shortest.can_vanish(head.into()));

        // Steps 2 and 3. Replace each body by those of its copies that are not empty.
        for head in self.heads() {
            let old_bodies = self.bodies(head).to_vec();
            let mut new_bodies = Vec::new();
            for body in &old_bodies {
                for shortened in self.ways_to_shorten(body, &shortest)? {
                    // Shortening can also give `A → A`, which derives nothing new.
                    if !shortened.is_empty() && shortened != [head.into()] {
                        new_bodies.push(shortened);
                    }
                }
            }
            self.set_bodies(head, new_bodies)?;
        }
        self.say_of("removed ε from", &nullable);

        // Step 4. The language holds ε, so the start symbol, which may be a new one, must derive it.
        if nullable.contains(&self.start) {
            self.keep_start_out_of_bodies()?;
            let mut bodies = self.bodies(self.start).to_vec();
            bodies.push(Vec::new());
            self.set_bodies(self.start, bodies)?;
            self.say(format!(
                "kept {} → ε, since the language holds ε",
                self.name(self.start)
            ));
        }
        Ok(())
    }

    /// `body` with each choice of its nullable symbols left out. With n of those there are 2ⁿ ways.
    fn ways_to_shorten(
        &mut self,
        body: &[Symbol],
        shortest: &Shortest,
    ) -> Result<Vec<Body>, TransformError> {
        // These are the ways for the part of the body that has been seen so far.
        let mut ways: Vec<Body> = vec![Vec::new()];
        for &symbol in body {
            // Each way goes on with the symbol. If that is nullable, each also goes on without it.
            let mut without_it = Vec::new();
            for way in &mut ways {
                if shortest.can_vanish(symbol) {
                    self.spend(way.len())?;
                    without_it.push(way.clone());
                }
                self.spend(1)?;
                way.push(symbol);
            }
            ways.extend(without_it);
        }
        Ok(ways)
    }

    /// If some body holds the start symbol S, makes `S' → S` the new start.
    pub(super) fn keep_start_out_of_bodies(&mut self) -> Result<(), TransformError> {
        let old_start = Symbol::Nonterminal(self.start);
        if self.is_in_some_body(old_start) {
            self.start = self.add_primed(self.start);
            self.set_bodies(self.start, vec![vec![old_start]])?;
            self.say(format!("added the start symbol {}", self.name(self.start)));
        }
        Ok(())
    }

    fn is_in_some_body(&self, symbol: Symbol) -> bool {
        for head in self.heads() {
            for body in self.bodies(head) {
                if body.contains(&symbol) {
                    return true;
                }
            }
        }
        false
    }
}
