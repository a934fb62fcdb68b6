//! LALR(1) lookaheads, straight from the LR(0) automaton.
//!
//! DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead sets" (1982). SLR asks what
//! can follow A anywhere. LALR asks what can follow A *when it began in state p*, so there is a
//! follow set for each *goto*, a move (p, A) on a nonterminal. With r the state that it leads to:
//!
//! - (p, A) *directly reads* the terminals that r shifts.
//! - (p, A) *reads* (r, C) if C is nullable: what can come after C can come after A.
//! - (p, A) *includes* (p′, B) if B → β A γ, β leads from p′ to p, and γ is nullable.
//! - A reduction by A → ω in state q *looks back* to (p, A) if ω leads from p to q.
//!
//! Sets flow along reads, then along includes, then along look-backs. The cost is one union for
//! each edge of those relations, and the LR(1) automaton is never built.

use frontend_cfg::{Nonterminal, ProductionId, Symbol, components};
use frontend_sets::{Sets, TerminalSet};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::StateId;
use crate::collection::State;
use crate::item::Augmented;

/// Each goto and where it leads. The relations refer to a goto by its place here.
type Gotos = IndexMap<(StateId, Nonterminal), StateId, FxBuildHasher>;

/// For each goto, the gotos whose sets flow into its own.
type Relation = Vec<Vec<usize>>;

struct LookBack {
    state: StateId,
    production: ProductionId,
    goto: usize,
}

/// Fills in the lookaheads of every reduction of an LR(0) automaton.
pub(crate) fn add_lookaheads(grammar: &Augmented, sets: &Sets, states: &mut [State]) {
    let mut gotos = Gotos::default();
    for (index, state) in states.iter().enumerate() {
        let key = |symbol: Symbol| Some((StateId::new(index), symbol.as_nonterminal()?));
        gotos.extend(
            state
                .moves
                .iter()
                .filter_map(|&(symbol, to)| Some((key(symbol)?, to))),
        );
    }
    let (mut follow, reads) = direct_reads_and_reads(grammar, sets, states, &gotos);
    let (includes, look_backs) = includes_and_look_backs(grammar, sets, states, &gotos);
    flow_along(&reads, &mut follow);
    flow_along(&includes, &mut follow);
    for LookBack {
        state,
        production,
        goto,
    } in look_backs
    {
        let reductions = &mut states[state.index()].reductions;
        if let Ok(at) = reductions.binary_search_by_key(&production, |&(id, _)| id) {
            reductions[at].1.insert_all(&follow[goto]);
        }
    }
}

fn direct_reads_and_reads(
    grammar: &Augmented,
    sets: &Sets,
    states: &[State],
    gotos: &Gotos,
) -> (Vec<TerminalSet>, Relation) {
    let of_goto = |&target: &StateId| {
        let state = &states[target.index()];
        let symbols = || state.moves.iter().map(|&(symbol, _)| symbol);
        let accepted = state.goals.first().map(|_| grammar.grammar.end());
        let direct: TerminalSet = symbols()
            .filter_map(Symbol::as_terminal)
            .chain(accepted)
            .collect();
        let nullable = symbols()
            .filter_map(Symbol::as_nonterminal)
            .filter(|&c| sets.is_nullable(c));
        (
            direct,
            nullable
                .filter_map(|c| gotos.get_index_of(&(target, c)))
                .collect(),
        )
    };
    gotos.values().map(of_goto).unzip()
}

/// Walks each production of each goto's nonterminal through the automaton.
fn includes_and_look_backs(
    grammar: &Augmented,
    sets: &Sets,
    states: &[State],
    gotos: &Gotos,
) -> (Relation, Vec<LookBack>) {
    let mut includes: Relation = vec![Vec::new(); gotos.len()];
    let mut look_backs = Vec::new();
    for (goto, &(from, head)) in gotos.keys().enumerate() {
        for item in grammar.fresh_items(head) {
            let body = grammar.rest(item);
            let mut state = from;
            for (at, &symbol) in body.iter().enumerate() {
                let inner = symbol
                    .as_nonterminal()
                    .and_then(|a| gotos.get_index_of(&(state, a)));
                if let Some(inner) = inner.filter(|_| sets.are_nullable(&body[at + 1..])) {
                    includes[inner].push(goto);
                }
                state = states[state.index()].next(symbol).unwrap_or(state);
            }
            look_backs.extend(item.production.map(|production| LookBack {
                state,
                production,
                goto,
            }));
        }
    }
    (includes, look_backs)
}

/// The paper's *digraph*: grows each set to hold every set that it reaches. Gotos on a circuit all
/// end up with one set, and each circuit is finished before those that lead to it.
fn flow_along(relation: &Relation, sets: &mut [TerminalSet]) {
    let edges = relation
        .iter()
        .enumerate()
        .flat_map(|(from, to)| to.iter().map(move |&to| (from, to)));
    for circuit in components(sets.len(), edges) {
        let mut union = TerminalSet::new();
        for &member in &circuit {
            union.insert_all(&sets[member]);
            relation[member]
                .iter()
                .for_each(|&source| _ = union.insert_all(&sets[source]));
        }
        circuit
            .iter()
            .for_each(|&member| sets[member].clone_from(&union));
    }
}
