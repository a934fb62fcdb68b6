//! Deciding what node, if any, the parts of a body make.
//!
//! | parts | result |
//! | --- | --- |
//! | only separators | nothing |
//! | one word, as in `break ;` | a leaf |
//! | one slot, as in `E → T` | that slot's tree, so chains of single children go |
//! | brackets that only group | the tree of what is inside |
//! | a class of operators and its operands | a node that the operator's token names |
//! | anything else | a node that `naming.rs` names |

use frontend_cfg::Nonterminal;

use crate::names::Names;
use crate::parts::{ListNaming, Part, Slot, steps_of};
use crate::survey::Survey;
use crate::{Keep, Step, children, naming};

/// Where some parts stand, and what the user wishes of them.
#[derive(Clone, Copy)]
pub(crate) struct Place<'a> {
    pub(crate) head: Nonterminal,
    /// Whether they are in a tail, so that the node's first child is already on the stack.
    pub(crate) has_left_operand: bool,
    /// Whether they are brackets that only group.
    pub(crate) only_groups: bool,
    /// Whether there must be a node, even for a single child.
    pub(crate) is_forced: bool,
    /// The user's name for the node.
    pub(crate) name: Option<&'a str>,
}

/// The slot that all of `parts` make together. It leaves one tree at most.
pub(crate) fn node(
    survey: &Survey<'_>,
    names: &mut Names,
    mut parts: Vec<Part>,
    place: Place<'_>,
) -> Slot {
    let word_count = parts.iter().filter_map(Part::as_word).count();
    let slot_count = parts.iter().filter_map(Part::as_slot).count();
    let mut result = Slot::default();

    // Some parts need no node of their own.
    if !place.is_forced && !place.has_left_operand {
        if word_count + slot_count <= 1 {
            return without_a_node(survey, parts);
        }
        if place.only_groups {
            // If they hold a list, and not one tree, they make a node for it.
            let list = parts.iter().find_map(|part| part.as_slot()?.several);
            let name = match list {
                Some(list) if list.naming == ListNaming::Named => list.name,
                _ => names.exactly("(...)"),
            };
            result.steps = steps_of(parts, survey.grammar.end());
            result.wrap(name, Keep::UnlessOne);
            return result;
        }
    }

    let empty = names.exactly("ε");
    let operator = find_operator(survey, &parts, place);
    children::make_clear(survey, &mut parts, place.has_left_operand, empty);
    let mut shape = naming::shape(survey, place.head, &parts, place.has_left_operand);

    let close = if let Some(at) = operator {
        claim_names_of_operators(survey, names, &mut parts, at, place);
        Step::CloseOperator
    } else {
        // With no word to show, a node over a single child would be a chain.
        let is_a_chain = word_count == 0 && !place.is_forced;
        let keep = if is_a_chain {
            Keep::IfSeveral
        } else {
            Keep::Always
        };
        result.may_be_empty = is_a_chain && shape.fewest_children == 0;
        if is_a_chain {
            shape.fewest_children = shape.fewest_children.max(2);
        }
        match place.name {
            Some(name) => Step::Close(names.exactly(name), keep),
            None => Step::Close(names.add(shape), keep),
        }
    };

    result.steps.push(if place.has_left_operand {
        Step::OpenBefore
    } else {
        Step::Open
    });
    result.steps.extend(steps_of(parts, survey.grammar.end()));
    result.steps.push(close);
    result
}

/// The slot for parts that hold one word or one slot at most.
fn without_a_node(survey: &Survey<'_>, mut parts: Vec<Part>) -> Slot {
    let mut may_be_empty = true;
    for part in &mut parts {
        if let Part::Word(word) = *part {
            *part = Part::Slot(Slot {
                steps: vec![Step::Leaf(word)],
                ..Slot::default()
            });
        }
        if let Part::Slot(slot) = part {
            slot.make_at_most_one();
            may_be_empty = slot.may_be_empty;
        }
    }
    Slot {
        steps: steps_of(parts, survey.grammar.end()),
        may_be_empty,
        ..Slot::default()
    }
}

/// The place among `parts` of the class of operators that is to name the node, if there is one.
fn find_operator(survey: &Survey<'_>, parts: &[Part], place: Place<'_>) -> Option<usize> {
    // Any other name comes first: the user's, or a fixed word's.
    let has_a_name = parts
        .iter()
        .filter_map(Part::as_word)
        .any(|word| !naming::is_bracket(survey, word));
    if has_a_name || place.name.is_some() {
        return None;
    }

    // An operator has an operand after it.
    let is_a_class = |part: &Part| part.as_slot().is_some_and(|slot| slot.class.is_some());
    let at = parts.iter().position(is_a_class)?;
    let operator = parts[at].as_slot()?;
    let before: Vec<&Slot> = parts[..at].iter().filter_map(Part::as_slot).collect();
    let after: Vec<&Slot> = parts[at + 1..].iter().filter_map(Part::as_slot).collect();
    let [right] = after[..] else {
        return None;
    };

    // A class of keywords, such as `int | void`, is an operator only between two things of one kind.
    let is_infix = match before[..] {
        [] => place.has_left_operand,
        [left] => left.first == right.first,
        _ => false,
    };
    if !survey.may_be_a_sign(operator.class?) && !is_infix {
        return None;
    }

    // If it is absent, no node is made. So what is left must be exactly one tree, with no brackets.
    let is_alone =
        parts.len() == 2 && !place.has_left_operand && !place.is_forced && !right.varies();
    (!operator.may_be_empty || is_alone).then_some(at)
}

/// Makes the slot at `at` the operator. Its words name nodes, so other nodes must avoid those names.
fn claim_names_of_operators(
    survey: &Survey<'_>,
    names: &mut Names,
    parts: &mut [Part],
    at: usize,
    place: Place<'_>,
) {
    let Part::Slot(mut operator) = std::mem::replace(&mut parts[at], Part::Slot(Slot::default()))
    else {
        unreachable!("an operator is a slot");
    };
    for word in operator.first.iter() {
        parts[at] = Part::Word(word);
        let mut shape = naming::shape(survey, place.head, parts, place.has_left_operand);
        shape.short_name = survey.text(word).to_owned();
        shape.is_settled = true;
        names.add(shape);
    }

    operator.steps.push(Step::TakeOperator);
    parts[at] = Part::Slot(operator);
}
