//! Random sentences of a grammar.

use fastrand::Rng;
use frontend_cfg::{Grammar, Nonterminal, ParseTree, ProductionId, Shortest};

/// A tree that needs more productions than this is given up.
const MOST_STEPS: usize = 150;

/// A tree whose first `free_steps` productions are drawn at random. The rest finish it as soon as
/// they can.
pub(crate) fn random_tree(
    grammar: &Grammar,
    shortest: &Shortest,
    rng: &mut Rng,
    free_steps: usize,
) -> Option<ParseTree> {
    let mut productions = Vec::new();
    let mut pending: Vec<Nonterminal> = vec![grammar.start()];
    while let Some(head) = pending.pop() {
        let mut id = shortest.production(head)?;
        if productions.len() < free_steps {
            let can_finish =
                |id: &ProductionId| shortest.total(&grammar.production(*id).body).is_some();
            let choices: Vec<ProductionId> = grammar
                .alternatives(head)
                .iter()
                .copied()
                .filter(can_finish)
                .collect();

            // A `u32` is drawn, because a `usize` would give other numbers on a 32-bit machine.
            id = choices[rng.u32(..choices.len() as u32) as usize];
        }

        productions.push(id);
        if productions.len() > MOST_STEPS {
            return None;
        }
        pending.extend(
            grammar
                .production(id)
                .body
                .iter()
                .rev()
                .filter_map(|symbol| symbol.as_nonterminal()),
        );
    }
    Some(ParseTree::from_preorder(productions))
}
