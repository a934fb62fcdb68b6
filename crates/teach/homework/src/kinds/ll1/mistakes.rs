//! What a student's entries in an LL(1) table say, and what is wrong with them.

use std::collections::BTreeSet;

use frontend_cfg::ProductionId;

use super::cells::{Cell, Cells};
use super::entries::{Entries, Entry};

impl Cells {
    /// What a student has put in each cell.
    pub(in crate::kinds) fn read_back(&self, entries: &Entries<'_>) -> Vec<String> {
        let mut lines = Vec::new();
        for (&cell, entry) in entries {
            let mut held =
                Vec::from_iter(entry.productions.iter().map(|&id| self.grammar().show(id)));
            held.extend(
                entry
                    .unknown
                    .iter()
                    .map(|text| format!("`{text}`, which is no production")),
            );
            if !held.is_empty() {
                lines.push(format!("{} = {}", self.name(cell), held.join(" / ")));
            } else if entry.says_empty && entry.is_named {
                lines.push(format!("{} = error", self.name(cell)));
            }
        }
        lines
    }

    /// What is wrong with the `entry` for a cell, if anything. With no entry, the cell is empty.
    pub(in crate::kinds) fn mistake(
        &self,
        cell: Cell,
        entry: Option<&Entry<'_>>,
    ) -> Option<String> {
        let (head, lookahead) = cell;
        let (grammar, name) = (self.grammar(), self.name(cell));
        let expected: BTreeSet<ProductionId> = self.table.cell(head, lookahead).collect();
        let given = entry
            .map(|entry| entry.productions.clone())
            .unwrap_or_default();

        // An entry may be wrong whatever the cell should hold.
        if let Some(text) = entry.and_then(|entry| entry.unknown.as_ref()) {
            return Some(format!(
                "{name} has `{text}`, which is not a production of the grammar."
            ));
        }
        if entry.is_some_and(|entry| entry.says_empty) && !given.is_empty() {
            return Some(format!(
                "{name} is given more than once, in different ways."
            ));
        }

        // Say why each extra production does not belong.
        let mut reasons = Vec::new();
        for &id in given.difference(&expected) {
            let why = if grammar.production(id).head == head {
                format!("`{}` is not in its PREDICT set", grammar.name(lookahead))
            } else {
                format!("this row is for `{}`", grammar.name(head))
            };
            reasons.push(format!(
                "{name} should not hold `{}`, since {why}.",
                grammar.show(id)
            ));
        }

        // Say why each missing one does. In a conflict, it may belong beside one that is there.
        let also = if expected.is_disjoint(&given) {
            ""
        } else {
            " also"
        };
        for &id in expected.difference(&given) {
            let body = &grammar.production(id).body;
            let why = if self.sets.first_of(body).contains(lookahead) {
                format!("its body can begin with `{}`", grammar.name(lookahead))
            } else {
                format!(
                    "its body derives ε and `{}` is in FOLLOW({})",
                    grammar.name(lookahead),
                    grammar.spell(head)
                )
            };
            reasons.push(format!(
                "{name} should{also} hold `{}`, since {why}.",
                grammar.show(id)
            ));
        }
        (!reasons.is_empty()).then(|| reasons.join(" "))
    }
}
