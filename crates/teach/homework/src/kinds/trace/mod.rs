//! The trace of a parser: its stack, its input and its action at each step.

mod actions;
mod compare;
mod rows;
mod steps;

use frontend_cfg::Symbol;
use frontend_lr::Method;
use frontend_repair::Move;
use frontend_token::{Diagnostic, LimitExceeded};

use super::input::input;
use super::lr;
use super::problem::{Problem, Verdict};
use crate::forms::{Field, Form, Rows, Spot};
use crate::kinds::statement::Statement;
use crate::paper::{Line, Notes, Symbols, ruled};
use actions::Action;
use compare::{Column, Comparison, Expected, Fault, Layout, StackStyle, compare};
use rows::{Row, RowReader};
use steps::{Step, run};

const MOST_STEPS: usize = 300;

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

    fn show(&self, row: Expected<'_>, column: Column, style: StackStyle) -> String {
        let (grammar, step) = (&self.reader.symbols.grammar, row.step);
        let end = [Symbol::from(grammar.end())];
        match (column, row.doing.map(|it| it.action), self.method) {
            (Column::Stack, ..) if style == StackStyle::TopOnTheLeft => grammar.spell_all(
                &Vec::from_iter(step.stack.iter().rev().chain(&end).copied()),
            ),
            (Column::Stack, ..) => grammar.spell_all(&[&end[..], &step.stack].concat()),
            (Column::Input, ..) => grammar.spell_all(&[&step.input, &end[..]].concat()),
            (Column::Action, Some(Move::Apply(id)), None) => grammar.show(id),
            (Column::Action, Some(Move::Apply(id)), Some(_)) => {
                format!("reduce {}", grammar.show(id))
            }
            (Column::Action, Some(Move::Consume), None) => "match".to_owned(),
            (Column::Action, Some(Move::Consume), Some(_)) => "shift".to_owned(),
            (Column::Action, Some(Move::Accept), _) => "accept".to_owned(),
            (Column::Action, Some(Move::Reject), _) => "error".to_owned(),
            (Column::Action, None, _) => "blank".to_owned(),
        }
    }

    fn cells(&self, row: Expected<'_>, style: StackStyle) -> Vec<String> {
        Column::ALL
            .map(|column| self.show(row, column, style))
            .to_vec()
    }

    fn explain(&self, fault: Fault<'_>, style: StackStyle) -> String {
        match fault {
            Fault::Extra(line) => {
                format!("The row on line {line} is no step of the parser, at that point.")
            }
            Fault::Missing(row) => {
                let cells = self.cells(row, style).join(" | ");
                format!(
                    "There is no row for step {}, which is `{cells}`.",
                    row.doing.unwrap_or(row.step).number
                )
            }
            Fault::Cell(row, column, line) => {
                let step = row.doing.unwrap_or(row.step);
                let mut shown = self.show(row, column, style);
                let name = column.name();

                // The student may have named the right action, and the wrong token.
                if let (Column::Action, Move::Consume, Some(&token)) =
                    (column, step.action, step.input.first())
                {
                    shown += &format!(" {}", self.reader.symbols.grammar.spell(token));
                }
                format!(
                    "At step {}, on line {line}, the {name} should be `{shown}`.",
                    step.number
                )
            }
        }
    }

    /// The comparison in the layout that suits `rows` best. The key's own layout wins a tie.
    fn best_comparison(&self, rows: &[Row<'_>]) -> Comparison<'_> {
        let mut best: Option<Comparison<'_>> = None;
        for is_action_past in [false, true] {
            for stack in [
                StackStyle::TopOnTheRight,
                StackStyle::TopOnTheLeft,
                StackStyle::StatesAlone,
            ] {
                let layout = Layout {
                    stack,
                    is_action_past,
                };
                let comparison = compare(&self.steps, rows, layout, self.method.is_some());
                if comparison.faults.is_empty() {
                    return comparison;
                }
                if best
                    .as_ref()
                    .is_none_or(|best| comparison.credit.exceeds(best.credit))
                {
                    best = Some(comparison);
                }
            }
        }
        best.expect("there is a layout")
    }
}

impl Problem for Trace {
    fn task(&self) -> Option<String> {
        let parser = self
            .method
            .map_or("LL(1)".to_owned(), |method| method.to_string());
        Some(format!("Trace the {parser} parser on the input."))
    }

    fn legend(&self) -> Vec<String> {
        match self.method {
            Some(_) => self.reader.symbols.numbered_productions(),
            None => Vec::new(),
        }
    }

    fn form(&self) -> Option<Form> {
        let symbols = &self.reader.symbols;
        let (grammar, first) = (&symbols.grammar, &self.steps[0]);
        let end = [Symbol::from(grammar.end())];

        // The end marker is always at the bottom of the stack.
        let mut terminals = symbols.terminal_words();
        let marker = terminals.pop().expect("the end marker is the last");
        let stack = Field::sequence_of(vec![symbols.nonterminal_words(), terminals], " ")
            .within(&format!("{marker} "), "")
            .or_alone(&marker)
            .at_first(grammar.spell_all(&[&end[..], &first.stack].concat()));

        // What is left of the input is one of its ends.
        let rest = |taken: usize| grammar.spell_all(&[&first.input[taken..], &end[..]].concat());
        let input =
            Field::one_of(vec![(0..=first.input.len()).map(rest).collect()]).at_first(rest(0));

        let (consume, verb) = match self.method {
            None => ("match", ""),
            Some(_) => ("shift", "reduce "),
        };
        let mut actions = vec![[consume, "accept", "error"].map(str::to_owned).to_vec()];
        for group in symbols.production_words() {
            actions.push(group.iter().map(|it| format!("{verb}{it}")).collect());
        }
        let mut action = Field::one_of(actions);
        if self.method.is_some() {
            action = action.typed_as(symbols.numbers_after(&["r", "reduce "], verb));
        }
        Some(Form::Rows(Rows {
            titles: Column::ALL.map(|column| column.name().to_owned()).to_vec(),
            fields: vec![stack, input, action],
            added: vec![0, 1, 2],
            ..Rows::default()
        }))
    }

    fn key(&self) -> Vec<String> {
        let mut rows = vec![Column::ALL.map(|column| column.name().to_owned()).to_vec()];
        for step in &self.steps {
            rows.push(self.cells(
                Expected {
                    step,
                    doing: Some(step),
                },
                StackStyle::TopOnTheRight,
            ));
        }
        ruled(&rows)
    }

    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String> {
        let grammar = &self.reader.symbols.grammar;
        let show = |row: &Row<'_>| {
            let action = match row.action {
                Some(Action::Apply(id)) => format!("use {}", grammar.show(id)),
                Some(Action::Consume(_)) => "take a token".to_owned(),
                Some(Action::Accept) => "accept".to_owned(),
                Some(Action::Reject) => "error".to_owned(),
                Some(Action::SomeReduction) => {
                    "reduce, by a production that is not named".to_owned()
                }
                Some(Action::NoProduction) => "use something that is no production".to_owned(),
                Some(Action::Blank) | None => "no action".to_owned(),
            };
            format!("a step on line {}: {action}", row.line.number)
        };
        self.reader
            .read(lines, &self.steps, notes)
            .iter()
            .map(show)
            .collect()
    }

    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict> {
        if lines.len() > 3 * MOST_STEPS {
            return None;
        }
        let rows = self.reader.read(lines, &self.steps, notes);
        if rows.is_empty() {
            return None;
        }

        // Later mistakes mostly follow from the first, so only that one is named.
        let Comparison {
            layout,
            credit,
            faults,
        } = self.best_comparison(&rows);
        let remark = "The stack has only the numbers of states, so only its depth was checked.";
        let number = |line: usize| rows.partition_point(|row| row.line.number <= line);
        let spot = |fault: &Fault<'_>| match *fault {
            Fault::Cell(_, column, line) => Some(Spot::cell(number(line), column.name())),
            Fault::Extra(line) => Some(Spot::row(number(line))),
            Fault::Missing(_) => None,
        };
        Some(Verdict {
            credit,
            wrong: faults.iter().filter_map(spot).collect(),
            mistakes: Vec::from_iter(
                faults
                    .into_iter()
                    .take(1)
                    .map(|fault| self.explain(fault, layout.stack)),
            ),
            remark: (layout.stack == StackStyle::StatesAlone).then(|| remark.to_owned()),
        })
    }
}
