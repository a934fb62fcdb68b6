//! Small automata over `a` and `b`, with a matcher that only looks for a path.

use std::collections::BTreeSet;
use std::fmt;

use proptest::prelude::*;

/// An automaton of any shape. Its states are numbered from 0.
#[derive(Clone)]
pub struct SmallAutomaton {
    /// One start state, or two.
    pub starts: Vec<usize>,
    /// For each state, whether it accepts.
    pub accepting: Vec<bool>,
    /// Where each edge begins, what it reads, and where it ends. An ε edge reads `None`.
    pub edges: Vec<(usize, Option<char>, usize)>,
}

/// A random [`SmallAutomaton`].
pub fn automaton() -> impl Strategy<Value = SmallAutomaton> {
    (1..6usize).prop_flat_map(|count| {
        let label = prop::sample::select(vec![Some('a'), Some('a'), Some('b'), Some('b'), None]);
        let starts = prop::collection::vec(0..count, 1..3);
        let accepting = prop::collection::vec(prop::bool::weighted(0.4), count);
        let edges = prop::collection::vec((0..count, label, 0..count), 0..count * 3);
        (starts, accepting, edges).prop_map(|(starts, accepting, edges)| SmallAutomaton {
            starts,
            accepting,
            edges,
        })
    })
}

impl SmallAutomaton {
    /// Whether some path from a start state to an accepting one spells `word`.
    pub fn accepts(&self, word: &str) -> bool {
        // A path so far is known by the state that it has come to, and the text that is left.
        let mut paths: Vec<(usize, &str)> = self.starts.iter().map(|&at| (at, word)).collect();
        let mut seen = BTreeSet::new();
        while let Some((state, rest)) = paths.pop() {
            if rest.is_empty() && self.accepting[state] {
                return true;
            }
            if !seen.insert((state, rest)) {
                continue;
            }

            for &(_, label, to) in self.edges.iter().filter(|edge| edge.0 == state) {
                match label {
                    None => paths.push((to, rest)),
                    Some(character) => {
                        paths.extend(rest.strip_prefix(character).map(|it| (to, it)))
                    }
                }
            }
        }
        false
    }
}

/// A failing test prints its input this way: `states 0 to 1; start 0; accept 1; 0 ─a→ 1`.
impl fmt::Debug for SmallAutomaton {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "states 0 to {}", self.accepting.len() - 1)?;
        for start in &self.starts {
            write!(out, "; start {start}")?;
        }
        for (state, &is_accepting) in self.accepting.iter().enumerate() {
            if is_accepting {
                write!(out, "; accept {state}")?;
            }
        }
        for (from, label, to) in &self.edges {
            write!(out, "; {from} ─{}→ {to}", label.unwrap_or('ε'))?;
        }
        Ok(())
    }
}
