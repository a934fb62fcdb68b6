//! The page's sets, tables and conflicts, and what a click on each of them shows.

use frontend_cfg::{Grammar, Symbol, Terminal};
use frontend_check::Class;
use frontend_lr::{Action, Method};
use frontend_sets::{Fact, Sets, TerminalSet, Why};
use frontend_token::Source;
use serde_json::{Value, json};

use super::{MOST_ROWS, Page, html, notice, paragraph};
use crate::cli::Convention;
use crate::failure::Failure;
use crate::views::check::Findings;
use crate::views::tables::{self, Detail};
use crate::views::{self, end_last, member, why};

/// Beyond this many members, their reasons would outweigh the rest of the page.
const MOST_FACTS: usize = 4_000;
/// An LR table with more states than this comes without its item sets.
const MOST_LISTED_STATES: usize = 150;

impl Page<'_> {
    pub(crate) fn add_grammar(
        &mut self,
        findings: &Findings<'_>,
        sets: &Sets,
        program: Option<&Source>,
    ) -> Result<(), Failure> {
        let Findings { grammar, classes, .. } = *findings;
        let body = match grammar.productions().len() <= MOST_ROWS {
            true => {
                self.explain_members(grammar, sets)?
                    + &html(&views::sets::document(
                        grammar,
                        sets,
                        classes.ll1(),
                        Convention::Dragon,
                    ))
            }
            false => notice(
                "The grammar is too large for this page. `frontend first-follow` prints its sets.",
            ),
        };
        self.sections.push(("sets", "Grammar and sets", body));

        let simplest = [Method::Slr, Method::Lalr, Method::Lr1]
            .into_iter()
            .find(|&method| classes.allows(Class::Lr(method), true) == Ok(true));
        let method =
            simplest.filter(|_| !self.loaded.language.is_bottom_up()).unwrap_or(Method::Lalr);
        let lr = classes.lr(method, true).ok();
        let body =
            self.top_down_table(findings, sets) + &self.bottom_up_table(grammar, sets, method, lr);
        self.sections.push((
            "tables",
            "Parse tables",
            paragraph("Choose a cell to see what it says.") + &body,
        ));
        self.sections.push(("classes", "Classes and conflicts", html(&findings.document())));
        if let Some(source) = program {
            let is_yacc = self.loaded.language.expected_conflicts().is_some();
            let ll1 = Some(classes.ll1()).filter(|table| table.conflicts().is_empty());
            self.add_parsing(
                grammar,
                sets,
                source,
                ll1,
                lr.filter(|table| is_yacc || table.conflicts().is_empty()),
            );
        }
        Ok(())
    }

    /// Puts in the data each set's members with their reasons, by table, row and column.
    fn explain_members(&mut self, grammar: &Grammar, sets: &Sets) -> Result<String, Failure> {
        let of_nonterminals =
            grammar.nonterminals().map(|id| sets.first(id).len() + sets.follow(id).len());
        if of_nonterminals
            .chain(grammar.production_ids().map(|id| sets.predict(id).len()))
            .sum::<usize>()
            > MOST_FACTS
        {
            return Ok(notice(
                "There are too many members to explain here. `frontend \
                 first-follow --why` explains any one.",
            ));
        }
        let why =
            Why::new(grammar, |_| true).map_err(|limit| Failure::limit("the grammar", limit))?;
        let explained = |fact: Fact| {
            let text =
                fact.terminal().map_or("ε".to_owned(), |terminal| member(grammar, terminal));
            json!({
                "text": frontend_render::visible(&text),
                "title": why::statement(grammar, sets, fact),
                "lines": why::reasons(grammar, &why, fact),
                "derivation": why::derivation(grammar, &why, fact),
            })
        };
        let members = |set: &TerminalSet, fact: &dyn Fn(Terminal) -> Fact| -> Vec<Value> {
            end_last(grammar, set.iter()).into_iter().map(fact).map(explained).collect()
        };
        let mut cells = Vec::new();
        for id in grammar.nonterminals() {
            let mut first = members(sets.first(id), &|terminal| Fact::First(id, terminal));
            first.extend(sets.is_nullable(id).then(|| explained(Fact::Nullable(id))));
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
        Ok(paragraph("Choose a member of a set to see why it is there."))
    }

    fn top_down_table(&mut self, findings: &Findings<'_>, sets: &Sets) -> String {
        let (grammar, table) = (findings.grammar, findings.classes.ll1());
        if !tables::is_grid(grammar.nonterminals().len(), grammar.terminals().len()) {
            return notice(
                "The LL(1) table is too large for this page. `frontend table` prints it.",
            );
        }
        let mut cells = Vec::new();
        for (column, terminal) in end_last(grammar, grammar.terminals()).into_iter().enumerate() {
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
        table: Option<&frontend_lr::Table>,
    ) -> String {
        let width = grammar.terminals().len() + grammar.nonterminals().len();
        let Some(table) = table.filter(|table| tables::is_grid(table.states().len(), width)) else {
            return notice(format!(
                "The {method} table is too large for this page. `frontend table` prints it."
            ));
        };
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
        let states = (table.states().len() <= MOST_LISTED_STATES).then(|| {
            format!(
                "<details><summary>The states and their items</summary>{}</details>\n",
                html(&tables::lr_states(grammar, sets, table))
            )
        });
        format!(
            "<div id=\"bottom-up-table\"><h3>{method}</h3>\n{}</div>\n{}",
            html(&tables::lr(grammar, sets, table, Detail::Table)),
            states.unwrap_or_default()
        )
    }
}

/// What a cell says, unless it is blank. The first column of the grid holds the rows' names.
fn cell(row: usize, column: usize, title: String, lines: Vec<String>) -> Option<Value> {
    (!lines.is_empty()).then(|| json!([row, column + 1, { "title": title, "lines": lines }]))
}
