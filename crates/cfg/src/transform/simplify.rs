//! Removing useless symbols, ε productions and unit productions.
//!
//! Hopcroft, Motwani and Ullman, *Introduction to Automata Theory*, §7.1.

use indexmap::IndexSet;

use super::TransformError;
use super::draft::{Body, Draft};
use crate::{Nonterminal, Shortest, Symbol, Usefulness};

impl Draft<'_> {
    pub(super) fn remove_useless(&mut self) -> Result<(), TransformError> {
        let grammar = self.snapshot()?;
        let usefulness = Usefulness::new(&grammar);
        let mut removed = Vec::new();
        for head in self.heads() {
            let useful = grammar
                .alternatives(head)
                .iter()
                .filter(|&&id| usefulness.is_useful(id));
            let bodies: Vec<Body> = useful
                .map(|&id| grammar.production(id).body.clone())
                .collect();
            removed.extend((bodies.is_empty() && !self.bodies(head).is_empty()).then_some(head));
            self.set_bodies(head, bodies)?;
        }
        self.say_of("removed as useless:", &removed);
        Ok(())
    }

    /// Gives each body a copy for every way that its nullable symbols could be left out.
    pub(super) fn remove_epsilon(&mut self) -> Result<(), TransformError> {
        let shortest = Shortest::new(&self.snapshot()?);
        let nullable: Vec<Nonterminal> = self
            .heads()
            .filter(|&h| shortest.can_vanish(h.into()))
            .collect();
        for head in self.heads() {
            let mut bodies = Vec::new();
            for body in self.bodies(head).to_vec() {
                bodies.extend(self.ways_to_shorten(&body, &shortest)?);
            }
            bodies.retain(|body| !body.is_empty() && body[..] != [head.into()]);
            self.set_bodies(head, bodies)?;
        }
        self.say_of("removed ε from", &nullable);
        if nullable.contains(&self.start) {
            self.keep_start_out_of_bodies()?;
            self.set_bodies(
                self.start,
                [self.bodies(self.start), &[Vec::new()]].concat(),
            )?;
            self.say(format!(
                "kept {} → ε, since the language holds ε",
                self.name(self.start)
            ));
        }
        Ok(())
    }

    fn ways_to_shorten(
        &mut self,
        body: &[Symbol],
        shortest: &Shortest,
    ) -> Result<Vec<Body>, TransformError> {
        let mut ways = vec![Vec::new()];
        for &symbol in body {
            let without = if shortest.can_vanish(symbol) {
                ways.clone()
            } else {
                Vec::new()
            };
            self.spend(ways.len() + without.iter().map(Vec::len).sum::<usize>())?;
            ways.iter_mut().for_each(|way| way.push(symbol));
            ways.extend(without);
        }
        Ok(ways)
    }

    /// If some body holds the start symbol, puts a new start symbol above it.
    pub(super) fn keep_start_out_of_bodies(&mut self) -> Result<(), TransformError> {
        let old = self.start;
        if self
            .heads()
            .flat_map(|head| self.bodies(head))
            .any(|body| body.contains(&old.into()))
        {
            self.start = self.add_primed(old);
            self.set_bodies(self.start, [vec![old.into()]])?;
            self.say(format!("added the start symbol {}", self.name(self.start)));
        }
        Ok(())
    }

    /// Gives each nonterminal the other bodies of all that it reaches by unit productions.
    pub(super) fn remove_unit(&mut self) -> Result<(), TransformError> {
        let old: Vec<Vec<Body>> = self
            .heads()
            .map(|head| self.bodies(head).to_vec())
            .collect();
        let mut changed = Vec::new();
        for head in self.heads() {
            let mut reached = IndexSet::from([head]);
            let (mut bodies, mut done) = (Vec::new(), 0);
            while let Some(&next) = reached.get_index(done) {
                self.spend(old[next.index()].len())?;
                for body in &old[next.index()] {
                    match body[..] {
                        [Symbol::Nonterminal(unit)] => _ = reached.insert(unit),
                        _ => bodies.push(body.clone()),
                    }
                }
                done += 1;
            }
            changed.extend((bodies != old[head.index()]).then_some(head));
            self.set_bodies(head, bodies)?;
        }
        self.say_of("replaced the unit productions of", &changed);
        Ok(())
    }
}
