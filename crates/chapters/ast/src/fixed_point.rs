//! Finding the nonterminals that have a property which depends on that of their neighbours.

use std::collections::VecDeque;

use frontend_cfg::{Grammar, Nonterminal};

/// For each nonterminal, whether it has a property. `holds` tests one nonterminal, given which
/// others are known to have the property so far.
///
/// This is the "until nothing changes" loop of the FIRST sets, with a work list. A nonterminal is
/// tested again only when something that shares a production with it has changed.
pub(crate) fn least(grammar: &Grammar, holds: impl Fn(Nonterminal, &[bool]) -> bool) -> Vec<bool> {
    let mut known = vec![false; grammar.nonterminals().len()];
    let mut is_waiting = vec![true; known.len()];
    let mut work_list: VecDeque<Nonterminal> = grammar.nonterminals().collect();

    while let Some(tested) = work_list.pop_front() {
        is_waiting[tested.index()] = false;
        if known[tested.index()] || !holds(tested, &known) {
            continue;
        }
        known[tested.index()] = true;

        // That may change the answer for any neighbour.
        for &id in grammar
            .uses(tested)
            .iter()
            .chain(grammar.alternatives(tested))
        {
            let production = grammar.production(id);
            for neighbour in production.nonterminals().chain([production.head]) {
                if !is_waiting[neighbour.index()] {
                    is_waiting[neighbour.index()] = true;
                    work_list.push_back(neighbour);
                }
            }
        }
    }
    known
}

/// For each nonterminal, the number of its strongly connected component in the graph of `edges`.
/// Two nonterminals have the same number if each can be reached from the other.
pub(crate) fn component_numbers(
    grammar: &Grammar,
    edges: &[(Nonterminal, Nonterminal)],
) -> Vec<usize> {
    let edges = edges.iter().map(|(from, to)| (from.index(), to.index()));
    frontend_cfg::component_numbers(grammar.nonterminals().len(), edges)
}
