//! Comparing a student's rows with the parser's steps. Every cell of every row counts.
//!
//! Books differ in how they lay a trace out. Each [`Layout`] is tried, and the whole trace must keep to one.

use frontend_repair::Move;

use super::actions::Action;
use super::rows::{Row, Stack};
use super::steps::Step;
use crate::kinds::align::best_alignment;
use crate::kinds::problem::Share;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum StackStyle {
    TopOnTheRight,
    TopOnTheLeft,
    /// An LR stack with no symbols. The numbers are the student's own, so only their count is known.
    StatesAlone,
}

#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) stack: StackStyle,
    /// Whether an action stands beside the stack that it makes, and not the stack that it finds.
    pub(super) is_action_past: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Column {
    Stack,
    Input,
    Action,
}

impl Column {
    pub(super) const ALL: [Column; 3] = [Column::Stack, Column::Input, Column::Action];

    pub(super) fn name(self) -> &'static str {
        match self {
            Column::Stack => "stack",
            Column::Input => "input",
            Column::Action => "action",
        }
    }
}

/// A row of the right trace: the stack and input of a step, and an action.
#[derive(Clone, Copy)]
pub(super) struct Expected<'a> {
    pub(super) step: &'a Step,
    /// The step whose action stands in this row, if one does.
    pub(super) doing: Option<&'a Step>,
}

/// One thing that is wrong with a trace. A number is the line of a row.
pub(super) enum Fault<'a> {
    Cell(Expected<'a>, Column, usize),
    Missing(Expected<'a>),
    Extra(usize),
}

pub(super) struct Comparison<'a> {
    pub(super) layout: Layout,
    pub(super) credit: Share,
    /// From the top down.
    pub(super) faults: Vec<Fault<'a>>,
}

pub(super) fn compare<'a>(
    steps: &'a [Step],
    rows: &[Row<'_>],
    layout: Layout,
    is_bottom_up: bool,
) -> Comparison<'a> {
    // Many leave out each match, and the row that only accepts.
    let expected = expected_rows(steps, layout);
    let is_required = |row: &Expected<'_>| match row.doing.map(|step| step.action) {
        Some(Move::Consume) => is_bottom_up,
        Some(Move::Accept) | None => false,
        Some(Move::Apply(_) | Move::Reject) => true,
    };

    // Pair the rows so that most cells are right. A row that is wholly right is worth more than its cells.
    let partners = best_alignment(&expected, rows, |right, row| {
        match 3 - wrong_cells(right, row, layout).len() {
            3 => 8,
            count => 2 * count + usize::from(is_required(right)),
        }
    });

    // Go down the two together. `next` is the first of the student's rows that has not been counted.
    let (mut credit, mut faults, mut next) = (Share::of(0, 0), Vec::new(), 0);
    let extra = |rows: &[Row<'_>], credit: &mut Share, faults: &mut Vec<Fault<'a>>| {
        credit.whole += 3 * rows.len() as u64;
        faults.extend(rows.iter().map(|row| Fault::Extra(row.line.number)));
    };
    for (right, partner) in expected.into_iter().zip(partners) {
        if let Some(place) = partner {
            extra(&rows[next..place], &mut credit, &mut faults);
            next = place + 1;
            let wrong = wrong_cells(&right, &rows[place], layout);
            faults.extend(
                wrong
                    .iter()
                    .map(|&column| Fault::Cell(right, column, rows[place].line.number)),
            );
            credit.part += 3 - wrong.len() as u64;
            credit.whole += 3;
        } else if is_required(&right) {
            faults.push(Fault::Missing(right));
            credit.whole += 3;
        }
    }
    extra(&rows[next..], &mut credit, &mut faults);

    // The first stack and input were given, so they earn nothing.
    let credit = Share {
        part: credit.part.saturating_sub(2),
        whole: credit.whole.saturating_sub(2),
    };
    Comparison {
        layout,
        credit,
        faults,
    }
}

fn expected_rows(steps: &[Step], layout: Layout) -> Vec<Expected<'_>> {
    let mut expected = Vec::new();
    if layout.is_action_past {
        expected.push(Expected {
            step: &steps[0],
            doing: None,
        });
    }
    for (place, doing) in steps.iter().enumerate() {
        let next = steps.get(place + 1).filter(|_| layout.is_action_past);
        expected.push(Expected {
            step: next.unwrap_or(doing),
            doing: Some(doing),
        });
    }
    expected
}

fn wrong_cells(right: &Expected<'_>, row: &Row<'_>, layout: Layout) -> Vec<Column> {
    let step = right.step;
    let has_the_stack = match (&row.stack, layout.stack) {
        (Some(Stack::Symbols(stack)), StackStyle::TopOnTheRight) => *stack == step.stack,
        (Some(Stack::Symbols(stack)), StackStyle::TopOnTheLeft) => {
            stack.iter().rev().eq(&step.stack)
        }
        (Some(Stack::States(count)), StackStyle::StatesAlone) => *count == step.stack.len() + 1,
        (Some(Stack::States(1)), _) => step.stack.is_empty(),
        _ => false,
    };
    let has_the_action = match (row.action, right.doing) {
        (Some(Action::Blank), None) => true,
        (Some(action), Some(doing)) => is_what_it_does(action, doing),
        _ => false,
    };
    let cells = [
        (Column::Stack, has_the_stack),
        (Column::Input, row.input.as_ref() == Some(&step.input)),
        (Column::Action, has_the_action),
    ];
    cells
        .into_iter()
        .filter(|&(_, is_right)| !is_right)
        .map(|(column, _)| column)
        .collect()
}

fn is_what_it_does(action: Action, step: &Step) -> bool {
    match (action, step.action) {
        (Action::Apply(id), Move::Apply(right)) => id == right,
        (Action::Consume(Some(token)), Move::Consume) => {
            step.input.first().is_none_or(|&next| next == token.into())
        }
        (Action::SomeReduction, Move::Apply(_))
        | (Action::Consume(None), Move::Consume)
        | (Action::Accept | Action::Blank, Move::Accept)
        | (Action::Reject, Move::Reject) => true,
        _ => false,
    }
}
