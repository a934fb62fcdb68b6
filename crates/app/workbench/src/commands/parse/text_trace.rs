//! A table-driven parser's stack, input and action at each step.

use frontend_cfg::{Grammar, Terminal};
use frontend_lr::StateId;
use frontend_render::Table;
use frontend_repair::Move;

use crate::engines::{Parser, ParserTable, Program, Stack, observe};
use crate::wording::fit;

/// How many characters of the stack and of the input are shown. All of both would be quadratic.
const STACK_ROOM: usize = 72;
const INPUT_ROOM: usize = 20;

pub(crate) fn table(parser: &Parser, program: &Program) -> Table {
    let grammar = parser.grammar();
    let title = if let Some(ParserTable::Ll1(_)) = parser.table() {
        "stack (top on the left)"
    } else {
        "stack (top on the right)"
    };
    let (mut table, mut count) = (Table::new(["", title, "input", "action"]).align_right(0), 0);
    observe(parser, program, |stack, taken, chosen| {
        count += 1;
        let rest = (taken..program.sentence.len())
            .map(|at| frontend_render::shorten(program.text(at), INPUT_ROOM).into_owned());
        let end = (taken <= program.sentence.len()).then(|| grammar.name(grammar.end()).to_owned());
        let lookahead = program
            .sentence
            .get(taken)
            .copied()
            .unwrap_or(grammar.end());
        table.push([
            count.to_string(),
            stack.show(grammar, STACK_ROOM),
            fit(rest.chain(end), INPUT_ROOM).join(" "),
            stack.action(grammar, chosen, lookahead),
        ]);
    });
    table
}

impl Stack<'_> {
    pub(crate) fn show(self, grammar: &Grammar, room: usize) -> String {
        match self {
            Stack::Symbols(symbols) => {
                let bottom = (!grammar.writes_its_end()).then_some(grammar.end().into());
                fit(
                    symbols
                        .iter()
                        .rev()
                        .copied()
                        .chain(bottom)
                        .map(|symbol| grammar.spell(symbol).into_owned()),
                    room,
                )
                .join(" ")
            }
            Stack::States(table, states) => {
                let entry = |&state: &StateId| match table.entered_on(state) {
                    Some(symbol) => format!("{} {}", grammar.spell(symbol), state.index()),
                    None => state.index().to_string(),
                };
                fit(states.iter().rev().map(entry), room)
                    .into_iter()
                    .rev()
                    .collect::<Vec<_>>()
                    .join(" ")
            }
        }
    }

    pub(crate) fn action(self, grammar: &Grammar, chosen: Move, lookahead: Terminal) -> String {
        match (chosen, self) {
            (Move::Apply(id), Stack::Symbols(_)) => format!("predict {}", grammar.show(id)),
            (Move::Apply(id), Stack::States(..)) => format!("reduce {}", grammar.show(id)),
            (Move::Consume, Stack::Symbols(_)) => format!("match {}", grammar.spell(lookahead)),
            (Move::Consume, Stack::States(table, states)) => {
                let next = states
                    .last()
                    .and_then(|&top| table.next(top, lookahead.into()));
                format!(
                    "shift {}, go to {}",
                    grammar.spell(lookahead),
                    next.map_or(0, StateId::index)
                )
            }
            (Move::Accept, _) => "accept".to_owned(),
            (Move::Reject, _) => "error".to_owned(),
        }
    }
}
