//! A parse in which the user has chosen the move at some conflicts.

use std::collections::BTreeMap;

use frontend_cfg::{ParseTree, ProductionId, Terminal};
use frontend_repair::{Move, Recovery, SyntaxError};

use super::forks::{Forking, Sequel, explore};
use super::parsers::{ParserTable, Rejection};

/// For some steps of a trace, which move of the cell to make there. Both count from 1.
pub(crate) type Choices = BTreeMap<usize, usize>;

/// Every move of such a parse.
struct Path {
    moves: Vec<Move>,
    /// What comes after the last.
    sequel: Sequel,
}

/// Makes the chosen moves, and the first of its cell at every other step. `each` is shown the stack, the number of
/// tokens taken, and the move. If the parser accepts, this gives the productions that it applied, and its last stack.
pub(super) fn replay<Table: Forking>(
    table: &Table,
    sentence: &[Terminal],
    choices: &Choices,
    mut each: impl FnMut(&[Table::Entry], usize, Move),
) -> Result<(Vec<ProductionId>, Vec<Table::Entry>), Rejection> {
    let Path { moves, sequel } = follow(table, sentence, choices)?;
    let grammar = table.grammar();
    let (mut stack, mut taken, mut applied) = (table.initial_stack(), 0, Vec::new());
    for chosen in moves {
        each(&stack, taken, chosen);
        let lookahead = sentence.get(taken).copied().unwrap_or(grammar.end());
        match chosen {
            Move::Accept => return Ok((applied, stack)),
            Move::Reject => {
                let has_a_move = |&next: &Terminal| {
                    next != lookahead && table.choose(stack.last().copied(), next) != Move::Reject
                };
                let expected = grammar.terminals().filter(has_a_move).collect();
                let error =
                    SyntaxError::new(taken.min(sentence.len()), expected, Recovery::Skipped);
                return Err(Rejection::Syntax([error].into_iter().collect()));
            }
            Move::Apply(production) => applied.push(production),
            Move::Consume => taken += 1,
        }
        table.make(chosen, &mut stack, lookahead);
    }

    Err(match sequel {
        Sequel::Loop => Rejection::Loop(taken.min(sentence.len())),
        _ => Rejection::BadChoice(
            "these choices lead further than the moves were worked out".to_owned(),
        ),
    })
}

/// The tree that the choices lead to.
pub(super) fn parse(
    table: ParserTable<'_>,
    sentence: &[Terminal],
    choices: &Choices,
) -> Result<ParseTree, Rejection> {
    Ok(match table {
        ParserTable::Ll1(table) => {
            let (predictions, _) = replay(table, sentence, choices, |_, _, _| {})?;
            ParseTree::from_preorder(predictions)
        }
        ParserTable::Lr(table) => {
            let (reductions, states) = replay(table, sentence, choices, |_, _, _| {})?;
            table.tree_of(reductions, states[states.len() - 1])
        }
    })
}

/// The token at which the usual moves go round for ever, if they do. Resolving the conflicts of a cyclic grammar can cause that.
pub(super) fn loops_at(table: ParserTable<'_>, sentence: &[Terminal]) -> Option<usize> {
    match parse(table, sentence, &Choices::new()) {
        Err(Rejection::Loop(at)) => Some(at),
        _ => None,
    }
}

/// Walks through the same moments that the stepper shows, so that the two cannot differ.
fn follow<Table: Forking>(
    table: &Table,
    sentence: &[Terminal],
    choices: &Choices,
) -> Result<Path, Rejection> {
    let forks = explore(table, sentence);
    let mut moves = Vec::new();
    let mut sequel = Sequel::Moment(0);
    while let Sequel::Moment(place) = sequel {
        let (step, cell) = (moves.len() + 1, &forks.moments[place]);
        let choice = choices.get(&step).copied().unwrap_or(1);
        let Some(&(chosen, next)) = choice.checked_sub(1).and_then(|at| cell.get(at)) else {
            return Err(Rejection::BadChoice(format!(
                "there is no move {choice} at step {step}"
            )));
        };
        moves.push(chosen);
        sequel = next;
    }

    match choices
        .keys()
        .find(|&&step| step == 0 || step > moves.len())
    {
        Some(step) if sequel != Sequel::Unknown => {
            Err(Rejection::BadChoice(format!("there is no step {step}")))
        }
        _ => Ok(Path { moves, sequel }),
    }
}
