//! Left factoring that looks inside nonterminals.
//!
//! In `C → S | a d`, where `S → a | b C`, both bodies can begin with `a`. Factoring does not see that
//! until `S` is written out. So, while the LL(1) table has conflicts:
//!
//! 1. In each conflict, write out a nonterminal that begins one of the bodies.
//! 2. Left-factor.
//!
//! This may go on for ever, since some languages have no LL(1) grammar. It is given a few rounds.

use std::collections::HashSet;

use frontend_cfg::{Change, Grammar, Nonterminal, ProductionId, Symbol, Transformation};
use frontend_ll1::{Conflict, Table};
use frontend_sets::Sets;

const MOST_ROUNDS: usize = 10;

/// The search stops once the grammar has this many more productions than twice what it began with.
const SPARE_PRODUCTIONS: usize = 500;

/// An LL(1) grammar for the same language, and what was done to get it, if this search finds one.
/// `grammar` must not be left-recursive.
pub fn factor_by_substitution(grammar: &Grammar) -> Option<(Grammar, Vec<Change>)> {
    let most_productions = 2 * grammar.productions().len() + SPARE_PRODUCTIONS;
    let mut grammar = grammar.clone();
    let mut changes = Vec::new();

    for _ in 0..=MOST_ROUNDS {
        let sets = Sets::new(&grammar).ok()?;
        let table = Table::new(&grammar, &sets);
        if table.conflicts().is_empty() {
            return Some((grammar, changes));
        }

        // Step 1. A conflict in which no body begins with a nonterminal cannot be cured this way.
        let mut chosen = Vec::new();
        for conflict in table.conflicts() {
            chosen.push(production_to_write_out(&grammar, conflict)?);
        }
        let (substituted, more) = grammar.substitute_first_symbols(&chosen).ok()?;
        grammar = substituted;
        changes.extend(more);

        // Step 2. A nonterminal that has been written out everywhere is no longer needed.
        for step in [Transformation::LeftFactor, Transformation::RemoveUseless] {
            let (rewritten, more) = grammar.transform(step).ok()?;
            grammar = rewritten;
            changes.extend(more);
        }
        if grammar.productions().len() > most_productions {
            return None;
        }
    }
    None
}

/// If one body begins with A and another with B, and A can begin with B, then A is the one to write
/// out. That brings the two to a common B, where writing out B would only lead away from it.
fn production_to_write_out(grammar: &Grammar, conflict: &Conflict) -> Option<ProductionId> {
    let mut candidates = Vec::new();
    for &id in &conflict.productions {
        if let Some(first) = first_nonterminal(grammar, id) {
            candidates.push((id, first));
        }
    }

    // Find all that the candidates can begin with, in one step or more.
    let mut below = HashSet::new();
    let mut work_list: Vec<Nonterminal> = candidates.iter().map(|&(_, first)| first).collect();
    while let Some(head) = work_list.pop() {
        for &id in grammar.alternatives(head) {
            if let Some(first) = first_nonterminal(grammar, id)
                && below.insert(first)
            {
                work_list.push(first);
            }
        }
    }

    let &(id, _) = candidates
        .iter()
        .find(|(_, first)| !below.contains(first))?;
    Some(id)
}

fn first_nonterminal(grammar: &Grammar, id: ProductionId) -> Option<Nonterminal> {
    match grammar.production(id).body.first() {
        Some(&Symbol::Nonterminal(first)) => Some(first),
        _ => None,
    }
}
