//! Removing useless symbols. [`Usefulness`] finds them.

use super::draft::Draft;
use super::outcome::TransformError;
use crate::Usefulness;

impl Draft<'_> {
    pub(super) fn remove_useless(&mut self) -> Result<(), TransformError> {
        let grammar = self.snapshot()?;
        let usefulness = Usefulness::new(&grammar);

        let mut removed = Vec::new();
        for head in self.heads() {
            let mut useful_bodies = Vec::new();
            for &id in grammar.alternatives(head) {
                if usefulness.is_useful(id) {
                    useful_bodies.push(grammar.production(id).body.clone());
                }
            }

            // A nonterminal with no bodies is left out of the finished grammar.
            if useful_bodies.is_empty() && !self.bodies(head).is_empty() {
                removed.push(head);
            }
            self.set_bodies(head, useful_bodies)?;
        }
        self.say_of("removed as useless:", &removed);
        Ok(())
    }
}
