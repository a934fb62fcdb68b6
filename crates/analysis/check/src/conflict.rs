//! The conflicts of any kind of table, each with the shape of the productions that meet in it.
//!
//! Finding a sentence for a conflict takes a search, but its shape can be read off the table. So
//! shapes are what sorts hundreds of conflicts into a few causes.

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use frontend_lr::{Action, Item, StateId};
use frontend_token::LimitExceeded;

use crate::{Class, Classes};

/// A choice that a parser cannot make.
#[derive(Clone, Debug)]
pub(crate) struct Conflict {
    pub(crate) class: Class,
    /// In an LR table, the state and the actions of its crowded cells.
    pub(crate) cell: Option<(StateId, Vec<Action>)>,
    pub(crate) lookaheads: Vec<Terminal>,
    /// Those that could be predicted, or reduced by.
    pub(crate) productions: Vec<ProductionId>,
    pub(crate) shape: Shape,
}

/// What a conflict looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// An alternative that can begin with its own head meets another.
    LeftRecursion,
    /// One production ends where another, which began alike, goes on: `if c then S • else S`.
    Dangling,
    /// A production that ends in the `operand` is finished, and an operator comes: `E + E • * E`.
    Operator {
        operand: Nonterminal,
        /// The nonterminal that stands for the operator, as `op` does in `E → E op E`.
        hidden_in: Option<Nonterminal>,
    },
    Other,
}

impl Conflict {
    /// How many conflicts this counts as. In an LR table they are counted by cell, as bison does.
    pub(crate) fn weight(&self) -> usize {
        match &self.cell {
            Some((_, actions)) => self.lookaheads.len() * (actions.len() - 1),
            None => 1,
        }
    }
}

/// The first `most` conflicts of the table for `class`.
pub(crate) fn conflicts_of(
    classes: &Classes<'_>,
    class: Class,
    with_precedence: bool,
    most: usize,
) -> Result<Vec<Conflict>, LimitExceeded> {
    let Class::Lr(method) = class else {
        return Ok(top_down_conflicts(classes, most));
    };
    let table = classes.lr(method, with_precedence)?;

    let mut conflicts = Vec::new();
    let mut raw = table.conflicts();
    raw.truncate(most);
    for of_one_state in raw.chunk_by(|a, b| a.state == b.state) {
        let state = of_one_state[0].state;
        let items: Vec<Item> = table
            .items(state, classes.sets())
            .iter()
            .map(|listed| listed.item)
            .collect();

        for frontend_lr::Conflict {
            actions,
            lookaheads,
            ..
        } in of_one_state
        {
            let shape = match actions[..] {
                [Action::Shift(_), Action::Reduce(reduced)] => {
                    shift_reduce_shape(classes, &items, reduced, lookaheads[0])
                }
                _ => Shape::Other,
            };
            let mut productions = Vec::new();
            for &action in actions {
                if let Action::Reduce(production) = action {
                    productions.push(production);
                }
            }
            let cell = Some((state, actions.clone()));
            conflicts.push(Conflict {
                class,
                cell,
                lookaheads: lookaheads.clone(),
                productions,
                shape,
            });
        }
    }
    Ok(conflicts)
}

fn top_down_conflicts(classes: &Classes<'_>, most: usize) -> Vec<Conflict> {
    let grammar = classes.grammar();
    let mut is_left_recursive = vec![false; grammar.productions().len()];
    for recursion in grammar.left_recursions() {
        for production in recursion.productions {
            is_left_recursive[production.index()] = true;
        }
    }

    let mut conflicts = Vec::new();
    for conflict in classes.ll1().conflicts().iter().take(most) {
        let (productions, lookaheads) = (conflict.productions.clone(), conflict.lookaheads.clone());
        let dangles = |&short: &ProductionId| {
            productions
                .iter()
                .any(|&long| goes_on_from(grammar, short, long, lookaheads[0]))
        };
        let shape = if productions.iter().any(|id| is_left_recursive[id.index()]) {
            Shape::LeftRecursion
        } else if productions.iter().any(dangles) {
            Shape::Dangling
        } else {
            Shape::Other
        };
        conflicts.push(Conflict {
            class: Class::Ll1,
            cell: None,
            lookaheads,
            productions,
            shape,
        });
    }
    conflicts
}

/// The shape of a choice between shifting `lookahead` and reducing, in a state with these `items`.
fn shift_reduce_shape(
    classes: &Classes<'_>,
    items: &[Item],
    reduced: ProductionId,
    lookahead: Terminal,
) -> Shape {
    let grammar = classes.grammar();
    let reduced_body = &grammar.production(reduced).body;
    let mut shape = Shape::Other;

    for &Item { production, dot } in items {
        // Only the items that can go on with the lookahead take part.
        let Some(production) = production else {
            continue;
        };
        let body = &grammar.production(production).body;
        if !classes.sets().first_of(&body[dot..]).contains(lookahead) {
            continue;
        }

        if dot == reduced_body.len() && goes_on_from(grammar, reduced, production, lookahead) {
            return Shape::Dangling;
        }

        // `E • * E`, where the production to reduce by ends in that E. `E • E` has no operator.
        if let [first @ Symbol::Nonterminal(operand), second, ..] = body[..]
            && dot == 1
            && reduced_body.last() == Some(&first)
            && second != first
        {
            shape = Shape::Operator {
                operand,
                hidden_in: second.as_nonterminal(),
            };
        }
    }
    shape
}

/// Whether `long` is `short` with an optional last part: `if c then S else S` beside `if c then S`,
/// or, once those have been left-factored, `else S` beside `ε`.
fn goes_on_from(
    grammar: &Grammar,
    short: ProductionId,
    long: ProductionId,
    next: Terminal,
) -> bool {
    let (short, long) = (grammar.production(short), grammar.production(long));
    let Some(last_part) = long.body.strip_prefix(&short.body[..]) else {
        return false;
    };
    match (&short.body[..], last_part) {
        ([_, .., Symbol::Nonterminal(_)], [.., Symbol::Nonterminal(_)]) => true,
        ([], &[first, .., Symbol::Nonterminal(last)]) => {
            short.head == long.head && first == next.into() && last != long.head
        }
        _ => false,
    }
}
