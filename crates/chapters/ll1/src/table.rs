//! The LL(1) table: for a nonterminal and a lookahead, the production to predict.
//!
//! Scott, *Programming Language Pragmatics*, §2.3.3.
//!
//! 1. Give each nonterminal a row, and each terminal a column.
//! 2. Put each production in the row of its head, under every terminal of its PREDICT set.
//! 3. A cell that gets two productions is a *conflict*. The grammar is LL(1) if there is none.
//!
//! ```text
//!    production   PREDICT               a     b     c
//! 1  S → a B c    {a}             S     1
//! 2  B → b        {b}             B           2     3/4     a conflict
//! 3  B → c        {c}
//! 4  B → ε        {c}
//! ```
//!
//! Most cells are blank, so a row keeps only the others. Row B above is `[(b, 2), (c, 3), (c, 4)]`.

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
        let mut rows = Vec::new();
        let mut conflicts = Vec::new();
        for head in grammar.nonterminals() {
            let row = fill_row(grammar, sets, head);
            conflicts.extend(find_conflicts(head, &row));
            rows.push(row);
        }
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
        // The row is sorted, so a binary search finds where the cell begins.
        let row = &self.rows[nonterminal.index()];
        let start = row.partition_point(|&(terminal, _)| terminal < lookahead);

        // The cell goes on for as long as the terminal is the same. `move` gives the closure its own
        // copy of `lookahead`, which it needs because it runs after this function has returned.
        let entries = row[start..]
            .iter()
            .take_while(move |&&(terminal, _)| terminal == lookahead);
        entries.map(|&(_, production)| production)
    }

    /// The same table with each cell in order of preference, so that it can parse despite its
    /// conflicts. A body that can begin with the lookahead goes before one that is in the cell only
    /// because it derives ε, much as yacc prefers a shift. So an `else` goes to the nearest `if`.
    pub fn resolved(mut self, sets: &Sets) -> Table {
        for row in &mut self.rows {
            row.sort_by_cached_key(|&(terminal, id)| {
                let first = sets.first_of(&self.grammar.production(id).body);
                // Tuples sort by each part in turn, and `false` sorts before `true`.
                let only_derives_epsilon = !first.contains(terminal);
                (terminal, only_derives_epsilon, id)
            });
        }
        self
    }

    /// The conflicts, in the order of their nonterminals. An LL(1) grammar has none.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }
}

/// Step 2, for the productions of one nonterminal.
fn fill_row(grammar: &Grammar, sets: &Sets, head: Nonterminal) -> Row {
    let mut row = Row::new();
    for &production in grammar.alternatives(head) {
        for terminal in sets.predict(production).iter() {
            row.push((terminal, production));
        }
    }
    row.sort_unstable();
    row
}

/// Step 3, for one row. Cells that hold the same productions are one conflict, since they have one cause.
fn find_conflicts(nonterminal: Nonterminal, row: &Row) -> Vec<Conflict> {
    // `chunk_by` cuts the row into runs of entries with the same terminal, which are its cells. A cell
    // with two or more is crowded. File its lookahead under the list of its productions.
    let mut crowded: IndexMap<Vec<ProductionId>, Vec<Terminal>> = IndexMap::new();
    for cell in row.chunk_by(|(left, _), (right, _)| left == right) {
        if cell.len() > 1 {
            let (lookahead, _) = cell[0];
            let productions = cell.iter().map(|&(_, production)| production).collect();
            crowded.entry(productions).or_default().push(lookahead);
        }
    }

    let mut conflicts = Vec::new();
    for (productions, lookaheads) in crowded {
        conflicts.push(Conflict {
            nonterminal,
            productions,
            lookaheads,
        });
    }
    conflicts
}
