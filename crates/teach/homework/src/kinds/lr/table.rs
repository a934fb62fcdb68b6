//! ACTION and GOTO. Each cell that is filled, in the key or in the answer, counts alike.

use std::collections::BTreeSet;

use frontend_cfg::{Grammar, Symbol};
use frontend_lr::{Action, Method, StateId, Table};
use frontend_token::Diagnostic;

use super::actions::{TableReader, Written, WrittenTable};
use super::pairing::{Act, Pairing, Row, pair, wrong_cells};
use super::{METHODS, MOST_STATES, build};
use crate::forms::{Field, Form, Rows, Spot};
use crate::kinds::problem::{Problem, Verdict};
use crate::kinds::statement::Statement;
use crate::paper::{Line, Notes, Numbering, Symbols, ruled};

pub(in crate::kinds) struct LrTable {
    symbols: Symbols,
    method: Method,
    columns: Vec<Symbol>,
    rows: Vec<Row>,
    /// For each state, its kernel in words.
    kernels: Vec<String>,
}

impl LrTable {
    pub(in crate::kinds) fn new(statement: &mut Statement<'_>) -> Result<Self, Diagnostic> {
        let method = statement.choice("parser", &METHODS, None)?;
        let symbols = Symbols::new(statement.grammar()?);
        let grammar = &symbols.grammar;
        let (sets, table) = build(grammar, method, statement)?;
        let table = table.with_precedence();

        // The goal has no column, since nothing moves on it.
        let mut columns =
            Vec::from_iter(symbols.terminals_in_order().into_iter().map(Symbol::from));
        let needs_a_goal = grammar.written_goal().is_none() && !grammar.is_augmented();
        for head in grammar.nonterminals() {
            if !grammar.uses(head).is_empty() || head == grammar.start() && needs_a_goal {
                columns.push(head.into());
            }
        }

        // A student has their own numbers, so a mistake names a state by its kernel.
        let (mut rows, mut kernels) = (Vec::new(), Vec::new());
        for state in table.states() {
            rows.push(true_row(&table, state));
            let mut kernel = Vec::new();
            for listed in table.items(state, &sets) {
                if listed.is_kernel {
                    kernel.push(listed.item.show(grammar));
                }
            }
            kernels.push(format!("{{{}}}", kernel.join(", ")));
        }
        Ok(Self {
            symbols,
            method,
            columns,
            rows,
            kernels,
        })
    }

    fn grammar(&self) -> &Grammar {
        &self.symbols.grammar
    }

    fn header(&self) -> Vec<String> {
        let mut header = vec!["state".to_owned()];
        header.extend(
            self.columns
                .iter()
                .map(|&symbol| self.grammar().spell(symbol).into_owned()),
        );
        header
    }

    /// The verdict on `written`, if its reductions are by this `numbering`.
    fn mark_with(&self, written: &WrittenTable<'_>, numbering: &Numbering) -> Verdict {
        let rows = self.rows_of(written, numbering);
        let pairing = pair(&self.rows, &rows);
        let wrong = wrong_cells(&pairing, &self.rows, &rows);

        // Count the wrong cells.
        let mut verdict = Verdict::default();
        for &(state, symbol) in &wrong {
            verdict.add_mistake(self.explain(state, symbol, &pairing, written));
            let row = pairing[state].and_then(|place| written.rows.get_index(place));
            verdict
                .wrong
                .extend(row.map(|(number, _)| Spot::cell(number, self.grammar().spell(symbol))));
        }

        // Count the right ones, and those of each row that is missing.
        for (state, true_row) in self.rows.iter().enumerate() {
            for &symbol in true_row.keys() {
                match pairing[state] {
                    None => verdict.credit.add_wrong(),
                    Some(_) if wrong.contains(&(state, symbol)) => {}
                    Some(_) => verdict.credit.add_right(),
                }
            }
            if pairing[state].is_none() {
                verdict.mistakes.push(format!(
                    "There is no row for the state {}.",
                    self.kernels[state]
                ));
            }
        }

        // Each cell of a row too many is wrong.
        for (place, number) in written.rows.keys().enumerate() {
            if !pairing.contains(&Some(place)) && !rows[place].is_empty() {
                verdict.credit.whole += rows[place].len() as u64;
                verdict.wrong.push(Spot::row(number));
                verdict
                    .mistakes
                    .push(format!("Row {number} is not a state of the automaton."));
            }
        }
        verdict
    }

    fn rows_of(&self, written: &WrittenTable<'_>, numbering: &Numbering) -> Vec<Row> {
        let act = |symbol: Symbol, action: &Written| match *action {
            // A number that has no row is given a place beyond all the rows.
            Written::Move(number) => {
                Act::Move(written.rows.get_index_of(&number).unwrap_or(usize::MAX))
            }
            Written::ReduceBy(id) => Act::Reduce(id),
            Written::ReduceByNumber(number) => match numbering.get(number) {
                Some(id) if Some(id) != self.grammar().written_goal() => Act::Reduce(id),
                // To reduce by the goal is to accept.
                _ if number <= 1 && symbol == self.grammar().end().into() => Act::Accept,
                _ => Act::Unknown,
            },
            Written::Accept => Act::Accept,
            Written::Unknown => Act::Unknown,
        };

        let mut rows = Vec::new();
        for cells in written.rows.values() {
            let mut row = Row::new();
            for (&symbol, (_, actions)) in cells {
                row.insert(
                    symbol,
                    actions.iter().map(|action| act(symbol, action)).collect(),
                );
            }
            rows.push(row);
        }
        rows
    }

    /// What is wrong with a cell, in the student's own numbers.
    fn explain(
        &self,
        state: usize,
        symbol: Symbol,
        pairing: &Pairing,
        written: &WrittenTable<'_>,
    ) -> String {
        let row_of = |state: usize| pairing[state].and_then(|place| written.rows.get_index(place));
        let (number, cells) = row_of(state).expect("a wrong cell is in a row");
        let (table, verb) = match symbol {
            Symbol::Terminal(_) => ("ACTION", "shift to"),
            Symbol::Nonterminal(_) => ("GOTO", "go to"),
        };

        let mut duties = Vec::new();
        for act in self.rows[state].get(&symbol).into_iter().flatten() {
            duties.push(match *act {
                Act::Move(target) => match row_of(target) {
                    Some((number, _)) => format!("{verb} {number}"),
                    None => format!("{verb} the state {}", self.kernels[target]),
                },
                Act::Reduce(id) => format!("reduce by `{}`", self.grammar().show(id)),
                Act::Accept | Act::Unknown => "accept".to_owned(),
            });
        }
        let duty = if duties.is_empty() {
            "be blank".to_owned()
        } else {
            duties.join(" and ")
        };
        let has = cells
            .get(&symbol)
            .map_or("is blank".to_owned(), |(text, _)| format!("has `{text}`"));
        let name = self.grammar().spell(symbol);
        format!(
            "{table}[{number}, {name}] {has}, but should {duty}. State {number} is {}.",
            self.kernels[state]
        )
    }

    fn show_cell(&self, symbol: Symbol, cell: &BTreeSet<Act>) -> String {
        let show = |act: &Act| match (*act, symbol) {
            (Act::Move(target), Symbol::Terminal(_)) => format!("s{target}"),
            (Act::Move(target), Symbol::Nonterminal(_)) => target.to_string(),
            (Act::Reduce(id), _) => format!("r{}", id.index() + self.symbols.first_number()),
            (Act::Accept | Act::Unknown, _) => "acc".to_owned(),
        };
        Vec::from_iter(cell.iter().map(show)).join("/")
    }
}

/// The ACTION and GOTO cells of one state.
fn true_row(table: &Table, state: StateId) -> Row {
    let mut row = Row::new();
    for &(symbol, target) in table.moves(state) {
        row.entry(symbol)
            .or_default()
            .insert(Act::Move(target.index()));
    }
    for lookahead in table.lookaheads(state).iter() {
        for action in table.actions(state, lookahead) {
            let act = match action {
                Action::Shift(target) => Act::Move(target.index()),
                Action::Reduce(id) => Act::Reduce(id),
                Action::Accept => Act::Accept,
            };
            row.entry(lookahead.into()).or_default().insert(act);
        }
    }
    row
}

impl Problem for LrTable {
    fn task(&self) -> Option<String> {
        Some(format!("Give the {} ACTION and GOTO table.", self.method))
    }

    fn legend(&self) -> Vec<String> {
        self.symbols.numbered_productions()
    }

    fn blank(&self) -> Vec<String> {
        ruled(&[self.header()])
    }

    fn form(&self) -> Option<Form> {
        let ids = self.grammar().production_ids();
        let numbers = ids.map(|id| format!("r{}", id.index() + self.symbols.first_number()));
        let action = Field::several_of(vec![numbers.collect(), vec!["acc".to_owned()]], "/");

        let mut table = Rows {
            titles: self.header(),
            is_numbered: true,
            ..Rows::default()
        };
        for symbol in &self.columns {
            let place = table.add_field(match symbol {
                Symbol::Terminal(_) => action.clone().or_a_state_after("s"),
                Symbol::Nonterminal(_) => Field::one_of(Vec::new()).or_a_state_after(""),
            });
            table.added.push(place);
        }
        Some(Form::Rows(table))
    }

    fn key(&self) -> Vec<String> {
        let mut lines = vec![self.header()];
        for (number, row) in self.rows.iter().enumerate() {
            let mut cells = vec![number.to_string()];
            for symbol in &self.columns {
                cells.push(
                    row.get(symbol)
                        .map_or(String::new(), |cell| self.show_cell(*symbol, cell)),
                );
            }
            lines.push(cells);
        }
        ruled(&lines)
    }

    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String> {
        let mut shown = Vec::new();
        for (state, row) in TableReader(&self.symbols).read(lines, notes).rows {
            let cell = |(&symbol, (text, _)): (&Symbol, &(String, _))| {
                format!("{text} on {}", self.symbols.grammar.spell(symbol))
            };
            if !row.is_empty() {
                shown.push(format!(
                    "state {state}: {}",
                    Vec::from_iter(row.iter().map(cell)).join(", ")
                ));
            }
        }
        shown
    }

    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict> {
        let written = TableReader(&self.symbols).read(lines, notes);
        if written.rows.values().all(|row| row.is_empty()) || written.rows.len() > 2 * MOST_STATES {
            return None;
        }
        if let Some(numbering) = Numbering::listed_in(&written.others, &self.symbols) {
            return Some(self.mark_with(&written, &numbering));
        }

        // The question's numbers are the ones that count. If others would suit the table better, a person decides.
        let first = self.symbols.first_number();
        let verdict = self.mark_with(&written, &Numbering::from(first, &self.symbols));
        for other in (0..=2).filter(|&other| other != first && !verdict.mistakes.is_empty()) {
            if self
                .mark_with(&written, &Numbering::from(other, &self.symbols))
                .credit
                .exceeds(verdict.credit)
            {
                notes.doubt_the_meaning(None, format!(
                    "The question counts its productions from {first}, but the table fits better if they are counted from {other}."
                ));
            }
        }
        Some(verdict)
    }
}
