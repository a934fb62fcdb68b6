//! Left recursion (A ⇒⁺ A α) and cycles (A ⇒⁺ A).
//!
//! Both are circuits in a graph of nonterminals. For left recursion there is an edge from a head to
//! each nonterminal of its body that has only vanishing symbols before it. For a cycle, all that
//! comes after it must vanish too.

use petgraph::graph::{DiGraph, NodeIndex};

use crate::{Grammar, Nonterminal, Production, ProductionId, Shortest};

/// Nonterminals that all lead to one another, and so to themselves.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recursion {
    /// The nonterminals, in order. With more than one, the recursion is indirect.
    pub nonterminals: Vec<Nonterminal>,
    /// The productions that lead from one to another, in order.
    pub productions: Vec<ProductionId>,
    /// Whether some of it hides behind symbols that vanish, as in `A → B A x` with `B → ε`.
    pub is_hidden: bool,
}

impl Grammar {
    /// Each group of left-recursive nonterminals.
    pub fn left_recursions(&self) -> Vec<Recursion> {
        let shortest = Shortest::new(self);
        self.circuits(|production| {
            let first_solid = production
                .body
                .iter()
                .position(|&s| !shortest.can_vanish(s));
            0..first_solid.map_or(production.body.len(), |at| at + 1)
        })
    }

    /// Each group of nonterminals that derive themselves and nothing else. A sentence that uses one
    /// has infinitely many trees.
    pub fn cycles(&self) -> Vec<Recursion> {
        let shortest = Shortest::new(self);
        self.circuits(|Production { body, .. }| {
            let mut solid = (0..body.len()).filter(|&at| !shortest.can_vanish(body[at]));
            match (solid.next(), solid.next()) {
                (None, _) => 0..body.len(),
                (Some(only), None) => only..only + 1,
                (Some(_), Some(_)) => 0..0,
            }
        })
    }

    /// The circuits of the graph whose edges go from a head to the `places` of its body.
    fn circuits(&self, places: impl Fn(&Production) -> std::ops::Range<usize>) -> Vec<Recursion> {
        let mut edges = Vec::new();
        for (id, production) in self.productions() {
            for at in places(production) {
                let target = production.body[at].as_nonterminal();
                edges
                    .extend(target.map(|target| (production.head.index(), target.index(), id, at)));
            }
        }
        let count = self.nonterminals().len();
        let groups = components(count, edges.iter().map(|&(from, to, ..)| (from, to)));
        let mut group_of = vec![0; count];
        for (group, members) in groups.iter().enumerate() {
            members.iter().for_each(|&member| group_of[member] = group);
        }
        let mut circuits = vec![Recursion::default(); groups.len()];
        for nonterminal in self.nonterminals() {
            circuits[group_of[nonterminal.index()]]
                .nonterminals
                .push(nonterminal);
        }
        for (from, _, id, at) in edges.into_iter().filter(|e| group_of[e.0] == group_of[e.1]) {
            let circuit = &mut circuits[group_of[from]];
            circuit.is_hidden |= at > 0;
            if circuit.productions.last() != Some(&id) {
                circuit.productions.push(id);
            }
        }
        circuits.retain(|circuit| !circuit.productions.is_empty());
        circuits.sort_by_key(|circuit| circuit.nonterminals[0]);
        circuits
    }
}

/// The strongly connected components of a graph on `0..count`. Each comes after all the components
/// that it has an edge to.
pub fn components(
    count: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
) -> Vec<Vec<usize>> {
    let mut graph: DiGraph<(), ()> = DiGraph::new();
    (0..count).for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges(
        edges
            .into_iter()
            .map(|(a, b)| (NodeIndex::new(a), NodeIndex::new(b))),
    );
    // Kosaraju's, because petgraph's Tarjan recurses, and a chain of rules can be very long.
    let components = petgraph::algo::kosaraju_scc(&graph).into_iter();
    components
        .map(|nodes| nodes.into_iter().map(NodeIndex::index).collect())
        .collect()
}
