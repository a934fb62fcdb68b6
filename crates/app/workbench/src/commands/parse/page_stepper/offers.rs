//! The moves that a student may try in the stepper, each with the reason that it would be wrong.
//!
//! A reason says on which tokens the move is made. So it holds whatever the next token is, and the script adds which that is.

use frontend_cfg::{Grammar, ProductionId, Symbol, Terminal};
use frontend_lr::{Action, StateId};
use frontend_render::visible;
use frontend_repair::Machine;
use frontend_sets::Sets;

use super::data::{MoveKind, Offer};
use crate::wording::{braces, end_last, member};

/// So many reductions are offered that the state does not make.
const MOST_DECOYS: usize = 5;

const NOT_AN_ERROR: &str = "The table has a move here, so this is no error.";

fn offer(kind: MoveKind, production: Option<ProductionId>, label: &str, why_not: &str) -> Offer {
    Offer {
        kind,
        production: production.map(|id| id.index()),
        label: visible(label).into_owned(),
        why_not: visible(why_not).into_owned(),
    }
}

fn set(grammar: &Grammar, terminals: impl Iterator<Item = Terminal>) -> String {
    let sorted = end_last(grammar, terminals);
    braces(sorted.into_iter().map(|terminal| member(grammar, terminal)))
}

/// For a top-down parser that has `top` on its stack.
pub(super) fn top_down(grammar: &Grammar, sets: &Sets, top: Symbol) -> Vec<Offer> {
    let name = grammar.spell(top);
    let mut offers = Vec::new();
    for id in grammar.production_ids() {
        if Symbol::from(grammar.production(id).head) == top {
            let (shown, tokens) = (grammar.show(id), set(grammar, sets.predict(id).iter()));
            let why_not =
                format!("{shown} is predicted only on its PREDICT set, which is {tokens}.");
            offers.push(offer(MoveKind::Apply, Some(id), &shown, &why_not));
        }
    }

    let (no_match, no_error) = match top {
        Symbol::Nonterminal(_) => (
            format!(
                "Only a terminal can be matched, and the top of the stack is the nonterminal {name}."
            ),
            NOT_AN_ERROR,
        ),
        Symbol::Terminal(terminal) if terminal == grammar.end() => (
            "The end marker is never matched: the parser accepts if the input has ended too."
                .to_owned(),
            "The stack and the input end together, so this is no error.",
        ),
        Symbol::Terminal(_) => (
            format!("The top of the stack is {name}, which matches only itself."),
            "The top of the stack is the next token, so this is no error.",
        ),
    };
    let not_done = format!(
        "The parser accepts only when the stack and the input are both used up. The stack has {name}."
    );
    offers.push(offer(MoveKind::Consume, None, "match", &no_match));
    offers.push(offer(MoveKind::Accept, None, "accept", &not_done));
    offers.push(offer(MoveKind::Reject, None, "error", no_error));
    offers
}

/// For a bottom-up parser that is in `state`.
pub(super) fn bottom_up(table: &frontend_lr::Table, sets: &Sets, state: StateId) -> Vec<Offer> {
    let (grammar, number) = (table.grammar(), state.index());
    let items = table.items(state, sets);

    // The tokens on which the state makes some move, if there are any.
    let tokens = |is_it: &dyn Fn(Action) -> bool| {
        let mut on = Vec::from_iter(table.lookaheads(state).iter());
        on.retain(|&token| table.actions(state, token).into_iter().any(is_it));
        (!on.is_empty()).then(|| set(grammar, on.into_iter()))
    };

    let no_shift = match tokens(&|action| matches!(action, Action::Shift(_))) {
        Some(tokens) => format!("State {number} shifts only on {tokens}."),
        None => format!("State {number} shifts on no token."),
    };
    let mut offers = vec![offer(MoveKind::Consume, None, "shift", &no_shift)];

    // A production is tempting if the state's kernel has begun it, or if its body ends as the stack does.
    let mut decoys = 0;
    for id in grammar.production_ids() {
        let (body, shown) = (&grammar.production(id).body, grammar.show(id));
        let own = items.iter().map(|listed| listed.item);
        let furthest = own
            .filter(|item| item.production == Some(id))
            .max_by_key(|item| item.dot);
        let on = tokens(&|action| action == Action::Reduce(id));
        let why_not = match (furthest, &on) {
            (_, Some(tokens)) => format!("State {number} reduces by {shown} only on {tokens}."),
            (Some(item), _) if item.dot == body.len() => {
                format!("State {number} reduces by {shown} on no token.")
            }
            (Some(item), _) if item.dot > 0 => format!(
                "The body is not all on the stack yet: state {number} has the item {}.",
                item.show(grammar)
            ),
            _ if body.last().copied() == table.entered_on(state) || body.is_empty() => {
                format!(
                    "State {number} has no item in which {shown} is finished, so that is no handle here."
                )
            }
            _ => continue,
        };
        decoys += usize::from(on.is_none());
        if on.is_some() || decoys <= MOST_DECOYS {
            offers.push(offer(
                MoveKind::Apply,
                Some(id),
                &format!("reduce {shown}"),
                &why_not,
            ));
        }
    }

    let not_done = "The parser accepts only when the input is used up, and the stack has been reduced to the start symbol.";
    offers.push(offer(MoveKind::Accept, None, "accept", not_done));
    offers.push(offer(MoveKind::Reject, None, "error", NOT_AN_ERROR));
    offers
}
