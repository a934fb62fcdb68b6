//! The trace of a parser: its stack, its input and its action at each step.
//!
//! Books differ on whether an action stands beside the stack before it or the stack after it. So each
//! of the three columns is lined up with the right trace on its own.

mod rows;
mod steps;

use frontend_cfg::Symbol;
use frontend_lr::Method;
use frontend_repair::Move;
use frontend_token::{Diagnostic, LimitExceeded};

use super::align::{align, paired};
use super::input::input;
use super::lr;
use super::problem::{Problem, Share, Verdict};
use crate::kinds::statement::Statement;
use crate::paper::{Line, Notes, Symbols, ruled};
use rows::{Action, Row, RowReader};
use steps::{Step, run};

const MOST_STEPS: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Column {
    Stack(StackStyle),
    Input,
    Action,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum StackStyle {
    TopOnTheRight,
    TopOnTheLeft,
    /// An LR stack with no symbols. The numbers are the student's own, so only their count is known.
    StatesAlone,
}

pub(super) struct Trace {
    reader: RowReader,
    /// `None` for the LL(1) parser.
    method: Option<Method>,
    steps: Vec<Step>,
}

impl Trace {
    pub(super) fn new(statement: &mut Statement<'_>) -> Result<Self, Diagnostic> {
        let mut parsers = vec![("ll1", None)];
        parsers.extend(lr::METHODS.map(|(word, method)| (word, Some(method))));
        let method = statement.choice("parser", &parsers, None)?;
        let symbols = Symbols::new(statement.grammar()?);
        let sentence = input(statement, &symbols)?;

        let steps = run(&symbols, method, &sentence, statement)?;
        if steps.len() > MOST_STEPS {
            return Err(statement.too_large(LimitExceeded {
                limit: MOST_STEPS,
                unit: "steps",
            }));
        }
        let reader = RowReader::new(symbols, method.is_some());
        Ok(Self {
            reader,
            method,
            steps,
        })
    }

    /// Whether a trace must show `step`. Many leave out each match, and the last row.
    fn is_required(&self, step: &Step) -> bool {
        match step.action {
            Move::Apply(_) | Move::Reject => true,
            Move::Consume => self.method.is_some(),
            Move::Accept => false,
        }
    }

    fn show(&self, step: &Step, column: Column) -> String {
        let grammar = &self.reader.symbols.grammar;
        let end = [Symbol::from(grammar.end())];
        match (column, step.action, self.method) {
            (Column::Stack(StackStyle::TopOnTheLeft), ..) => {
                let top_first: Vec<Symbol> = step.stack.iter().rev().chain(&end).copied().collect();
                grammar.spell_all(&top_first)
            }
            (Column::Stack(_), ..) => grammar.spell_all(&[&end[..], &step.stack].concat()),
            (Column::Input, ..) => grammar.spell_all(&[&step.input, &end[..]].concat()),
            (Column::Action, Move::Apply(id), None) => grammar.show(id),
            (Column::Action, Move::Apply(id), Some(_)) => format!("reduce {}", grammar.show(id)),
            (Column::Action, Move::Consume, None) => "match".to_owned(),
            (Column::Action, Move::Consume, Some(_)) => "shift".to_owned(),
            (Column::Action, Move::Accept, _) => "accept".to_owned(),
            (Column::Action, Move::Reject, _) => "error".to_owned(),
        }
    }

    /// The way of writing the stack that `rows` keep to.
    fn stack_style(&self, required: &[&Step], rows: &[Row<'_>]) -> StackStyle {
        let score = |style| {
            paired(&align(required, rows, |step, row| {
                fits(step, row, Column::Stack(style))
            }))
        };
        let (right, left) = (
            score(StackStyle::TopOnTheRight),
            score(StackStyle::TopOnTheLeft),
        );
        if self.method.is_some() && score(StackStyle::StatesAlone) > 2 * right.max(left) {
            StackStyle::StatesAlone
        } else if left > right {
            StackStyle::TopOnTheLeft
        } else {
            StackStyle::TopOnTheRight
        }
    }

    /// Adds one column's cells to `credit`. Gives its first mistake, after the line that this is on.
    fn mark_column(
        &self,
        column: Column,
        required: &[&Step],
        rows: &[Row<'_>],
        credit: &mut Share,
    ) -> Option<(usize, String)> {
        let partners = align(required, rows, |step, row| fits(step, row, column));

        // A stack or an input may be shown twice. An action may not be taken twice.
        let mut strays = Vec::new();
        for (place, row) in rows.iter().enumerate() {
            let is_stray = match column {
                Column::Action => row.action.is_some() && !partners.contains(&Some(place)),
                _ => row.has_symbols() && !self.steps.iter().any(|step| fits(step, row, column)),
            };
            if is_stray {
                strays.push(place);
            }
        }

        // A wrong cell is both a step that is missing and a stray, and it costs once.
        let right = paired(&partners);
        credit.part += right as u64;
        credit.whole += required.len().max(right + strays.len()) as u64;

        self.first_mistake(column, required, rows, &partners, &strays)
    }

    /// The first mistake in a column, after its line. `partners` has the row of each `required` step.
    fn first_mistake(
        &self,
        column: Column,
        required: &[&Step],
        rows: &[Row<'_>],
        partners: &[Option<usize>],
        strays: &[usize],
    ) -> Option<(usize, String)> {
        let name = match column {
            Column::Stack(_) => "stack",
            Column::Input => "input",
            Column::Action => "action",
        };

        // If every step has its row, only a row too many can be wrong.
        let Some(missing) = partners.iter().position(Option::is_none) else {
            let line = rows[*strays.first()?].line.number;
            return Some((
                line,
                format!("The {name} on line {line} is no step of the parser."),
            ));
        };

        // The wrong row is the first stray after the last right one, if it comes before the next.
        let after = partners[..missing]
            .last()
            .and_then(|&last| last)
            .map_or(0, |last| last + 1);
        let before = partners[missing..]
            .iter()
            .flatten()
            .next()
            .copied()
            .unwrap_or(rows.len());
        let stray = strays
            .iter()
            .copied()
            .find(|place| (after..before).contains(place));

        let step = required[missing].number;
        let shown = self.show(required[missing], column);
        Some(match stray.or((after < rows.len()).then_some(after)) {
            Some(place) => {
                let line = rows[place].line.number;
                (
                    line,
                    format!("At step {step}, on line {line}, the {name} should be `{shown}`."),
                )
            }
            None => (
                usize::MAX,
                format!("The trace stops before step {step}, where the {name} is `{shown}`."),
            ),
        })
    }
}

fn fits(step: &Step, row: &Row<'_>, column: Column) -> bool {
    match column {
        Column::Stack(StackStyle::TopOnTheRight) => row.stacks.contains(&step.stack),
        Column::Stack(StackStyle::TopOnTheLeft) => row
            .stacks
            .iter()
            .any(|stack| stack.iter().rev().eq(&step.stack)),
        Column::Stack(StackStyle::StatesAlone) => row.depths.contains(&(step.stack.len() + 1)),
        Column::Input => row.inputs.contains(&step.input),
        Column::Action => match row.action {
            Some(Action::Known(action)) => action == step.action,
            Some(Action::SomeReduction) => matches!(step.action, Move::Apply(_)),
            Some(Action::NoProduction) | None => false,
        },
    }
}

impl Problem for Trace {
    fn task(&self) -> String {
        let parser = self
            .method
            .map_or("LL(1)".to_owned(), |method| method.to_string());
        format!("Trace the {parser} parser on the input.")
    }

    fn key(&self) -> Vec<String> {
        let columns = [
            Column::Stack(StackStyle::TopOnTheRight),
            Column::Input,
            Column::Action,
        ];
        let mut rows = vec![["stack", "input", "action"].map(str::to_owned).to_vec()];
        for step in &self.steps {
            rows.push(columns.map(|column| self.show(step, column)).to_vec());
        }
        ruled(&rows)
    }

    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String> {
        let grammar = &self.reader.symbols.grammar;
        let show = |row: &Row<'_>| {
            let action = match row.action {
                Some(Action::Known(Move::Apply(id))) => format!("use {}", grammar.show(id)),
                Some(Action::Known(Move::Consume)) => "take a token".to_owned(),
                Some(Action::Known(Move::Accept)) => "accept".to_owned(),
                Some(Action::Known(Move::Reject)) => "error".to_owned(),
                Some(Action::SomeReduction) => {
                    "reduce, by a production that is not named".to_owned()
                }
                Some(Action::NoProduction) => "use something that is no production".to_owned(),
                None => "no action".to_owned(),
            };
            format!("a step on line {}: {action}", row.line.number)
        };
        self.reader.read(lines, notes).iter().map(show).collect()
    }

    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict> {
        let rows = self.reader.read(lines, notes);
        if rows.is_empty() || rows.len() > 4 * MOST_STEPS {
            return None;
        }

        let required: Vec<&Step> = self
            .steps
            .iter()
            .filter(|step| self.is_required(step))
            .collect();
        let style = self.stack_style(&required, &rows);
        let mut verdict = Verdict::default();
        let mut mistakes = Vec::new();
        for column in [Column::Action, Column::Stack(style), Column::Input] {
            mistakes.extend(self.mark_column(column, &required, &rows, &mut verdict.credit));
        }

        // Later mistakes mostly follow from the first.
        let first = mistakes.into_iter().min_by_key(|&(line, _)| line);
        verdict.mistakes.extend(first.map(|(_, mistake)| mistake));
        if style == StackStyle::StatesAlone {
            verdict.remark = Some(
                "The stack has only the numbers of states, so only its depth was checked."
                    .to_owned(),
            );
        }
        Some(verdict)
    }
}
