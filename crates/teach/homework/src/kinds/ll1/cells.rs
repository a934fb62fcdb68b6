//! The cells of an LL(1) table: what each should hold, and why.

use std::collections::BTreeSet;

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Terminal};
use frontend_ll1::Table;
use frontend_sets::Sets;
use frontend_token::LimitExceeded;

use super::entries::{Entries, Entry};
use crate::paper::Symbols;

pub(in crate::kinds) type Cell = (Nonterminal, Terminal);

/// A grammar's LL(1) table.
pub(in crate::kinds) struct Cells {
    pub(in crate::kinds) symbols: Symbols,
    pub(in crate::kinds) sets: Sets,
    table: Table,
}

impl Cells {
    pub(in crate::kinds) fn new(grammar: Grammar) -> Result<Self, LimitExceeded> {
        let sets = Sets::new(&grammar)?;
        Ok(Self {
            table: Table::new(&grammar, &sets),
            symbols: Symbols::new(grammar),
            sets,
        })
    }

    pub(super) fn grammar(&self) -> &Grammar {
        &self.symbols.grammar
    }

    pub(in crate::kinds) fn name(&self, (head, lookahead): Cell) -> String {
        format!(
            "M[{}, {}]",
            self.grammar().spell(head),
            self.grammar().spell(lookahead)
        )
    }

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

    /// What the cell should hold, if anything.
    pub(in crate::kinds) fn expected(&self, (head, lookahead): Cell) -> Option<String> {
        let shown: Vec<String> = self
            .table
            .cell(head, lookahead)
            .map(|id| self.grammar().show(id))
            .collect();
        (!shown.is_empty()).then(|| shown.join(" / "))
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
