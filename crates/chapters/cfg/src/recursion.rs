//! Left recursion (A ⇒⁺ A α) and cycles (A ⇒⁺ A).
//!
//! 1. Draw a graph with an edge from each head to the nonterminals that can come first in its body.
//!    Those are the ones with only *nullable* symbols before them: symbols that derive ε.
//! 2. Find its strongly connected components: the groups in which every member leads to every other.
//! 3. A component with an edge inside it is left-recursive.
//!
//! For `S → A x`, `A → B y` and `B → A z | b`, the component {A, B} is left-recursive and {S} is not:
//!
//! ```text
//! S ──▶ A ──▶ B
//!       ▲     │
//!       └─────┘
//! ```
//!
//! Cycles are found in the same way, but an edge needs nullable symbols after the nonterminal too.

use std::ops::Range;

use petgraph::graph::{DiGraph, NodeIndex};

use crate::{Grammar, Nonterminal, ProductionId, Shortest, Symbol};

/// Nonterminals that all lead to one another, and so to themselves.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Recursion {
    /// The nonterminals, in order. With more than one, the recursion is indirect.
    pub nonterminals: Vec<Nonterminal>,
    /// The productions that lead from one to another, in order.
    pub productions: Vec<ProductionId>,
    /// Whether some of it hides behind nullable symbols, as in `A → B A x` with `B → ε`.
    pub is_hidden: bool,
}

/// An edge of the graph: `to` stands at `place` in a production of `from`.
struct Edge {
    from: Nonterminal,
    to: Nonterminal,
    production: ProductionId,
    place: usize,
}

impl Grammar {
    /// Each group of left-recursive nonterminals.
    pub fn left_recursions(&self) -> Vec<Recursion> {
        self.recursions(&self.edges(places_that_can_come_first))
    }

    /// Each group of nonterminals that can derive themselves with nothing on either side: A ⇒⁺ A. A
    /// sentence whose tree holds one has infinitely many trees.
    pub fn cycles(&self) -> Vec<Recursion> {
        self.recursions(&self.edges(places_that_can_stand_alone))
    }

    /// Step 1: an edge from each head to some nonterminals of its body. `places` is a function, which
    /// says which places of a body count.
    fn edges(&self, places: fn(&[Symbol], &Shortest) -> Range<usize>) -> Vec<Edge> {
        let shortest = Shortest::new(self);
        let mut edges = Vec::new();
        for (id, production) in self.productions() {
            for place in places(&production.body, &shortest) {
                if let Symbol::Nonterminal(to) = production.body[place] {
                    edges.push(Edge {
                        from: production.head,
                        to,
                        production: id,
                        place,
                    });
                }
            }
        }
        edges
    }

    /// Steps 2 and 3: the strongly connected components that have an edge inside them.
    fn recursions(&self, edges: &[Edge]) -> Vec<Recursion> {
        // Find the component of each nonterminal.
        let count = self.nonterminals().len();
        let mut pairs = Vec::new();
        for edge in edges {
            pairs.push((edge.from.index(), edge.to.index()));
        }
        let group_of = component_numbers(count, pairs);
        let group_count = group_of.iter().max().map_or(0, |last| last + 1);

        // Give each component its nonterminals, and the productions of the edges inside it.
        let mut recursions = vec![Recursion::default(); group_count];
        for nonterminal in self.nonterminals() {
            recursions[group_of[nonterminal.index()]]
                .nonterminals
                .push(nonterminal);
        }
        for edge in edges {
            let group = group_of[edge.from.index()];
            if group != group_of[edge.to.index()] {
                continue;
            }
            let recursion = &mut recursions[group];
            if edge.place > 0 {
                recursion.is_hidden = true;
            }
            // List each production once. Its edges stand together, so only the last can be a repeat.
            if recursion.productions.last() != Some(&edge.production) {
                recursion.productions.push(edge.production);
            }
        }

        // A component with no edge inside it has been given no production, and is not recursive.
        recursions.retain(|recursion| !recursion.productions.is_empty());
        recursions.sort_by_key(|recursion| recursion.nonterminals[0]);
        recursions
    }
}

/// The places up to and including the first symbol that is not nullable.
fn places_that_can_come_first(body: &[Symbol], shortest: &Shortest) -> Range<usize> {
    for (place, &symbol) in body.iter().enumerate() {
        if !shortest.can_vanish(symbol) {
            return 0..place + 1;
        }
    }
    0..body.len()
}

/// The places whose symbol is all that is left when every other symbol derives ε.
fn places_that_can_stand_alone(body: &[Symbol], shortest: &Shortest) -> Range<usize> {
    let mut not_nullable = Vec::new();
    for (place, &symbol) in body.iter().enumerate() {
        if !shortest.can_vanish(symbol) {
            not_nullable.push(place);
        }
    }

    // If all are nullable, any can be the one that is left. If just one is not, it must be that one.
    // If two or more are not, no symbol is ever alone.
    match not_nullable[..] {
        [] => 0..body.len(),
        [only] => only..only + 1,
        _ => 0..0,
    }
}

/// The strongly connected components of a graph on `0..count`. Each comes after all the components
/// that it has an edge to.
pub fn components(
    count: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
) -> Vec<Vec<usize>> {
    let mut graph: DiGraph<(), ()> = DiGraph::new();
    for _ in 0..count {
        graph.add_node(());
    }
    for (from, to) in edges {
        graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ());
    }

    // Kosaraju's algorithm, because petgraph's Tarjan recurses, and a chain of rules can be very long.
    let mut components = Vec::new();
    for nodes in petgraph::algo::kosaraju_scc(&graph) {
        components.push(nodes.into_iter().map(NodeIndex::index).collect());
    }
    components
}

/// For each vertex, the number of its strongly connected component. Two vertices have the same number
/// if each can be reached from the other.
pub fn component_numbers(
    count: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
) -> Vec<usize> {
    let mut numbers = vec![0; count];
    for (number, members) in components(count, edges).into_iter().enumerate() {
        for member in members {
            numbers[member] = number;
        }
    }
    numbers
}
