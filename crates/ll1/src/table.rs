//! The LL(1) table: for a nonterminal and a lookahead, the production to predict.
//!
//! Scott, *Programming Language Pragmatics*, §2.3.3. Each production goes in its head's row, under
//! every terminal of its PREDICT set. The grammar is LL(1) if no cell gets two. Most cells are
//! blank, so a row keeps only the others, and the cost is that of sorting the PREDICT sets.

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Terminal};
use frontend_sets::Sets;
use indexmap::IndexMap;

/// An LL(1) parse table. It can be built for any grammar, to see the conflicts.
#[derive(Clone, Debug)]
pub struct Table {
    pub(crate) grammar: Grammar,
    rows: Vec<Row>,
    conflicts: Vec<Conflict>,
}

/// The entries of one nonterminal, sorted, so those of one cell stand together.
type Row = Vec<(Terminal, ProductionId)>;

/// Alternatives that one token of lookahead cannot choose between.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// Their head.
    pub nonterminal: Nonterminal,
    /// The alternatives, at least two, in order.
    pub productions: Vec<ProductionId>,
    /// Each lookahead that predicts just these, in order.
    pub lookaheads: Vec<Terminal>,
}

impl Table {
    /// The table of `grammar`, whose sets are `sets`.
    pub fn new(grammar: &Grammar, sets: &Sets) -> Table {
        let rows: Vec<Row> = grammar
            .nonterminals()
            .map(|head| fill_row(grammar, sets, head))
            .collect();
        let conflicts = grammar
            .nonterminals()
            .zip(&rows)
            .flat_map(|(head, row)| find_conflicts(head, row))
            .collect();
        Table {
            grammar: grammar.clone(),
            rows,
            conflicts,
        }
    }

    /// The productions in one cell, in order.
    #[inline]
    pub fn cell(
        &self,
        nonterminal: Nonterminal,
        lookahead: Terminal,
    ) -> impl Iterator<Item = ProductionId> {
        let row = &self.rows[nonterminal.index()];
        let from_cell = &row[row.partition_point(|&(terminal, _)| terminal < lookahead)..];
        from_cell
            .iter()
            .take_while(move |entry| entry.0 == lookahead)
            .map(|entry| entry.1)
    }

    /// The same table with each cell in order of preference, so that it can parse despite its
    /// conflicts. A body that begins with the lookahead goes before one that only derives ε in
    /// front of it, as yacc prefers a shift. So an `else` goes to the nearest `if`.
    pub fn resolved(mut self, sets: &Sets) -> Table {
        for row in &mut self.rows {
            row.sort_by_cached_key(|&(terminal, id)| {
                let first = sets.first_of(&self.grammar.production(id).body);
                (terminal, !first.contains(terminal), id)
            });
        }
        self
    }

    /// The conflicts, in the order of their nonterminals. An LL(1) grammar has none.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }
}

fn fill_row(grammar: &Grammar, sets: &Sets, head: Nonterminal) -> Row {
    let mut row = Row::new();
    for &production in grammar.alternatives(head) {
        row.extend(
            sets.predict(production)
                .iter()
                .map(|terminal| (terminal, production)),
        );
    }
    row.sort_unstable();
    row
}

/// Cells that hold the same productions are one conflict, since they have one cause.
fn find_conflicts(nonterminal: Nonterminal, row: &Row) -> Vec<Conflict> {
    let mut crowded: IndexMap<Vec<ProductionId>, Vec<Terminal>> = IndexMap::new();
    for cell in row
        .chunk_by(|a, b| a.0 == b.0)
        .filter(|cell| cell.len() > 1)
    {
        let productions = cell.iter().map(|&(_, production)| production).collect();
        crowded.entry(productions).or_default().push(cell[0].0);
    }
    let conflict = |(productions, lookaheads)| Conflict {
        nonterminal,
        productions,
        lookaheads,
    };
    crowded.into_iter().map(conflict).collect()
}
