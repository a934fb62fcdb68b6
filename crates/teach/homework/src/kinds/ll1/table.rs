//! A whole LL(1) table. Each cell that is filled, in the key or in the answer, counts alike.

use frontend_cfg::Terminal;
use frontend_token::{Diagnostic, LimitExceeded};

use super::cells::Cells;
use crate::forms::{Field, Form, Row, Rows, Spot};
use crate::kinds::problem::{Problem, Verdict};
use crate::kinds::statement::Statement;
use crate::paper::{Line, Notes, ruled};

const MOST_CELLS: usize = 10_000;

pub(in crate::kinds) struct Ll1Table {
    cells: Cells,
    columns: Vec<Terminal>,
}

impl Ll1Table {
    pub(in crate::kinds) fn new(
        cells: Cells,
        statement: &Statement<'_>,
    ) -> Result<Self, Diagnostic> {
        let columns = cells.symbols.terminals_in_order();
        if columns.len() * cells.symbols.grammar.nonterminals().len() > MOST_CELLS {
            return Err(statement.too_large(LimitExceeded {
                limit: MOST_CELLS,
                unit: "cells",
            }));
        }
        Ok(Self { cells, columns })
    }

    fn write(&self, is_filled: bool) -> Vec<String> {
        let grammar = &self.cells.symbols.grammar;
        let mut header = vec![String::new()];
        header.extend(
            self.columns
                .iter()
                .map(|&lookahead| grammar.spell(lookahead).into_owned()),
        );

        let mut rows = vec![header];
        for head in grammar.nonterminals() {
            let mut row = vec![grammar.spell(head).into_owned()];
            for &lookahead in &self.columns {
                let entry = self.cells.expected((head, lookahead)).filter(|_| is_filled);
                row.push(entry.unwrap_or_default());
            }
            rows.push(row);
        }
        ruled(&rows)
    }
}

impl Problem for Ll1Table {
    fn task(&self) -> Option<String> {
        Some(
            "Fill in the LL(1) table. If there is a conflict, put / between the productions."
                .to_owned(),
        )
    }

    fn blank(&self) -> Vec<String> {
        self.write(false)
    }

    fn form(&self) -> Option<Form> {
        let symbols = &self.cells.symbols;
        let mut table = Rows {
            titles: [vec![String::new()], symbols.terminal_words()].concat(),
            ..Rows::default()
        };
        for head in symbols.grammar.nonterminals() {
            let field = table.add_field(Field::several_of(vec![symbols.words_of(head)], " / "));
            table.rows.push(Row {
                label: symbols.grammar.spell(head).into_owned(),
                fields: vec![field; self.columns.len()],
            });
        }
        Some(Form::Rows(table))
    }

    fn key(&self) -> Vec<String> {
        self.write(true)
    }

    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String> {
        self.cells.read_back(&self.cells.read(lines, true, notes))
    }

    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict> {
        let entries = self.cells.read(lines, true, notes);
        if entries.is_empty() {
            return None;
        }

        let mut verdict = Verdict::default();
        let grammar = self.cells.grammar();
        for head in grammar.nonterminals() {
            for &lookahead in &self.columns {
                let cell = (head, lookahead);
                match self.cells.mistake(cell, entries.get(&cell)) {
                    Some(mistake) => {
                        verdict.add_mistake(mistake);
                        verdict
                            .wrong
                            .push(Spot::cell(grammar.spell(head), grammar.spell(lookahead)));
                    }
                    None if self.cells.expected(cell).is_some() => verdict.credit.add_right(),
                    None => {}
                }
            }
        }
        Some(verdict)
    }
}
