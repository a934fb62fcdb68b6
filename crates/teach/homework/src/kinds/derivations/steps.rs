//! Checking the steps of a derivation, and writing the derivation of a tree.

use frontend_cfg::{Grammar, Order, ParseTree, ProductionId, Symbol};

use super::chains::Chain;
use crate::paper::Symbols;

/// The production at each nonterminal of a tree, in preorder. `None` is one that was not replaced.
pub(super) type Shape = Vec<Option<ProductionId>>;

/// Each way to get from `before` to `after` in one step: a place, and the production used there.
fn ways(symbols: &Symbols, before: &[Symbol], after: &[Symbol]) -> Vec<(usize, ProductionId)> {
    let mut ways = Vec::new();
    for (place, symbol) in before.iter().enumerate() {
        let body = after
            .strip_prefix(&before[..place])
            .and_then(|rest| rest.strip_suffix(&before[place + 1..]));
        let (Some(head), Some(body)) = (symbol.as_nonterminal(), body) else {
            continue;
        };

        // Forms are kept without the end marker, which a start production may have.
        let with_end = [body, &[symbols.grammar.end().into()]].concat();
        let production = symbols
            .production_with(head, body)
            .or(symbols.production_with(head, &with_end));
        ways.extend(production.map(|id| (place, id)));
    }
    ways
}

/// The place of the nonterminal that `order` replaces next.
fn next_place(form: &[Symbol], order: Order) -> Option<usize> {
    let is_nonterminal = |symbol: &Symbol| symbol.as_nonterminal().is_some();
    match order {
        Order::Leftmost => form.iter().position(is_nonterminal),
        Order::Rightmost => form.iter().rposition(is_nonterminal),
    }
}

pub(super) fn name_of(order: Order) -> &'static str {
    match order {
        Order::Leftmost => "leftmost",
        Order::Rightmost => "rightmost",
    }
}

/// The tree that `chain` builds, or else its first wrong step. With no `order`, any will do.
pub(super) fn shape_of(
    symbols: &Symbols,
    chain: &Chain,
    order: Option<Order>,
) -> Result<Shape, String> {
    let grammar = &symbols.grammar;

    // The tree's nonterminals in preorder, and for each symbol of the form its place among them.
    let mut shape: Shape = vec![None];
    let mut nodes: Vec<Option<usize>> = vec![Some(0)];

    for (number, pair) in (1..).zip(chain.forms.windows(2)) {
        let (before, after) = (&pair[0].symbols, &pair[1].symbols);
        let all = ways(symbols, before, after);
        let is_in_order = |&&(place, _): &&(usize, ProductionId)| {
            order.is_none_or(|order| next_place(before, order) == Some(place))
        };
        let Some(&(place, id)) = all.iter().find(is_in_order) else {
            let step = format!(
                "Step {number}, on line {}, is `{} ⇒ {}`.",
                pair[1].line,
                grammar.spell_all(before),
                grammar.spell_all(after)
            );
            return Err(match order.filter(|_| !all.is_empty()) {
                Some(order) => format!(
                    "{step} It does not replace the {} nonterminal.",
                    name_of(order)
                ),
                None => format!("{step} No one production does that."),
            });
        };

        // The children come straight after their parent, so every later node moves along.
        let parent = nodes[place].expect("a nonterminal has a node");
        let child_count = grammar.production(id).nonterminals().count();
        shape[parent] = Some(id);
        shape.splice(parent + 1..parent + 1, vec![None; child_count]);
        for node in nodes[place + 1..].iter_mut().flatten() {
            *node += child_count;
        }

        let mut children = parent + 1..;
        let body = &after[place..place + after.len() + 1 - before.len()];
        let new_nodes: Vec<Option<usize>> = body
            .iter()
            .map(|symbol| symbol.as_nonterminal().and_then(|_| children.next()))
            .collect();
        nodes.splice(place..=place, new_nodes);
    }
    Ok(shape)
}

/// The forms of the derivation of `tree`, after the start symbol and without the end marker.
pub(super) fn forms_of(grammar: &Grammar, tree: &ParseTree, order: Order) -> Vec<Vec<Symbol>> {
    let mut forms = Vec::new();
    tree.derive(grammar, order, |step| {
        let mut form = [step.before, &grammar.production(step.production).body].concat();
        form.extend(step.after_reversed.iter().rev());
        form.retain(|&symbol| symbol != grammar.end().into());
        forms.push(form);
    });
    forms
}

/// The derivation of `tree`, with a line for each step.
pub(super) fn write(grammar: &Grammar, tree: &ParseTree, order: Order) -> Vec<String> {
    let mut margin = grammar.spell(grammar.start()).into_owned();
    let mut lines = Vec::new();
    for form in forms_of(grammar, tree, order) {
        lines.push(format!("{margin} ⇒ {}", grammar.spell_all(&form)));
        margin = " ".repeat(margin.chars().count());
    }
    lines
}
