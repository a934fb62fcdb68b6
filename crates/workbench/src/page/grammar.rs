//! The page's sets, tables and conflicts, and what a click on each of them shows.

use std::collections::HashMap;

use frontend_cfg::{Grammar, Symbol, Terminal};
use frontend_check::Classes;
use frontend_homework::Convention;
use frontend_lr::{Action, Method};
use frontend_sets::{Fact, Sets, TerminalSet};
use serde_json::{Value, json};

use super::parts::{MOST_ROWS, Page, html, notice, paragraph};
use crate::answers::report::GrammarReport;
use crate::request::Detail;
use crate::views::{self, lr_states, tables};
use crate::wording::why::{Explained, derivation_lines};
use crate::wording::{end_last, member};

/// An LR table with more states than this comes without its item sets.
const MOST_LISTED_STATES: usize = 150;

impl Page {
    pub(super) fn add_grammar(
        &mut self,
        GrammarReport {
            check,
            method,
            reasons,
        }: &GrammarReport,
    ) {
        let classes = &check.classes;
        let (grammar, sets) = (classes.grammar(), classes.sets());
        let body = if grammar.productions().len() <= MOST_ROWS {
            let tables =
                views::sets::document(grammar, sets, classes.ll1(), Convention::EpsilonInFirst);
            self.explain_members(grammar, sets, reasons.as_ref()) + &html(&tables)
        } else {
            notice(
                "The grammar is too large for this page. `frontend first-follow` prints its sets.",
            )
        };
        self.sections.push(("sets", "Grammar and sets", body));

        let mut body = paragraph("Choose a cell to see what it says.");
        body += &self.top_down_table(classes);
        body += &match classes.lr(*method, true) {
            Ok(table) => self.bottom_up_table(grammar, sets, *method, table),
            Err(limit) => notice(format!(
                "The {method} table was not built: it needs {limit}."
            )),
        };
        self.sections.push(("tables", "Parse tables", body));
        self.sections.push((
            "classes",
            "Classes and conflicts",
            html(&views::check::document(check)),
        ));
    }

    /// Puts in the data each set's members with their reasons, by table, row and column.
    fn explain_members(
        &mut self,
        grammar: &Grammar,
        sets: &Sets,
        reasons: Option<&HashMap<Fact, Explained>>,
    ) -> String {
        let Some(reasons) = reasons else {
            return notice(
                "There are too many members to explain here. `frontend first-follow --why` explains any one.",
            );
        };
        let explained = |fact: Fact| {
            let Explained {
                statement,
                reasons,
                derivation,
                ..
            } = &reasons[&fact];
            let text = fact
                .terminal()
                .map_or("ε".to_owned(), |terminal| member(grammar, terminal));
            json!({
                "text": frontend_render::visible(&text),
                "title": statement,
                "lines": reasons,
                "derivation": derivation.as_ref().map(|forms| derivation_lines(grammar, forms)),
            })
        };
        let members = |set: &TerminalSet, fact: &dyn Fn(Terminal) -> Fact| -> Vec<Value> {
            end_last(grammar, set.iter())
                .into_iter()
                .map(fact)
                .map(explained)
                .collect()
        };

        let mut cells = Vec::new();
        for id in grammar.nonterminals() {
            let mut first = members(sets.first(id), &|terminal| Fact::First(id, terminal));
            if sets.is_nullable(id) {
                first.push(explained(Fact::Nullable(id)));
            }
            cells.extend([
                json!([0, id.index(), 1, first]),
                json!([
                    0,
                    id.index(),
                    2,
                    members(sets.follow(id), &|terminal| Fact::Follow(id, terminal))
                ]),
            ]);
        }
        cells.extend(grammar.production_ids().map(|id| {
            json!([
                1,
                id.index(),
                2,
                members(sets.predict(id), &|terminal| Fact::Predict(id, terminal))
            ])
        }));
        self.data.insert("members".into(), cells.into());
        paragraph("Choose a member of a set to see why it is there.")
    }

    fn top_down_table(&mut self, classes: &Classes<'_>) -> String {
        let (grammar, sets, table) = (classes.grammar(), classes.sets(), classes.ll1());
        if !tables::is_grid(grammar.nonterminals().len(), grammar.terminals().len()) {
            return notice(
                "The LL(1) table is too large for this page. `frontend table` prints it.",
            );
        }
        let mut cells = Vec::new();
        for (column, terminal) in end_last(grammar, grammar.terminals())
            .into_iter()
            .enumerate()
        {
            for head in grammar.nonterminals() {
                let lines: Vec<String> = table
                    .cell(head, terminal)
                    .map(|id| format!("Predict `{}`.", grammar.show(id)))
                    .collect();
                cells.extend(cell(
                    head.index(),
                    column,
                    format!("{} on {}", grammar.spell(head), grammar.spell(terminal)),
                    lines,
                ));
            }
        }
        self.data.insert("top-down-table".into(), cells.into());
        format!(
            "<div id=\"top-down-table\"><h3>LL(1)</h3>\n{}</div>\n",
            html(&tables::ll1(grammar, sets, table, Detail::Table))
        )
    }

    fn bottom_up_table(
        &mut self,
        grammar: &Grammar,
        sets: &Sets,
        method: Method,
        table: &frontend_lr::Table,
    ) -> String {
        let width = grammar.terminals().len() + grammar.nonterminals().len();
        if !tables::is_grid(table.states().len(), width) {
            return notice(format!(
                "The {method} table is too large for this page. `frontend table` prints it."
            ));
        }
        let words = |action: Action| match action {
            Action::Shift(to) => format!("Shift, and go to state {}.", to.index()),
            Action::Reduce(id) => format!("Reduce by `{}`.", grammar.show(id)),
            Action::Accept => "Accept.".to_owned(),
        };
        let mut cells = Vec::new();
        for (column, symbol) in tables::lr_columns(grammar).into_iter().enumerate() {
            for state in table.states() {
                let lines: Vec<String> = match symbol {
                    Symbol::Terminal(terminal) => {
                        table.actions(state, terminal).map(words).collect()
                    }
                    Symbol::Nonterminal(_) => table
                        .next(state, symbol)
                        .map(|to| format!("After a reduction, go to state {}.", to.index()))
                        .into_iter()
                        .collect(),
                };
                cells.extend(cell(
                    state.index(),
                    column,
                    format!("State {} on {}", state.index(), grammar.spell(symbol)),
                    lines,
                ));
            }
        }
        self.data.insert("bottom-up-table".into(), cells.into());

        let grid = html(&tables::lr(grammar, sets, table, Detail::Table));
        let mut section = format!("<div id=\"bottom-up-table\"><h3>{method}</h3>\n{grid}</div>\n");
        if table.states().len() <= MOST_LISTED_STATES {
            section += &format!(
                "<details><summary>The states and their items</summary>{}</details>\n",
                html(&lr_states::all(grammar, sets, table))
            );
        }
        section
    }
}

/// What a cell says, unless it is blank. The first column of the grid holds the rows' names.
fn cell(row: usize, column: usize, title: String, lines: Vec<String>) -> Option<Value> {
    (!lines.is_empty()).then(|| json!([row, column + 1, { "title": title, "lines": lines }]))
}
