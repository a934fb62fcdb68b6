//! From a regex straight to a DFA, by way of *positions*.
//!
//! Aho, Lam, Sethi and Ullman, *Compilers*, §3.9. Put an end marker `#` after the regex, and number
//! its symbols from left to right. Those numbers are the positions.
//!
//! 1. For each node of the tree, from the leaves up, find whether it is *nullable*, and which
//!    positions can match the first character of its texts (*firstpos*) and the last (*lastpos*).
//! 2. Find *followpos*: the positions that can come just after each one. Only two nodes add to it.
//!    In `rs`, lastpos(r) is followed by firstpos(s). In `r*`, lastpos(r) is followed by firstpos(r).
//! 3. A DFA state is a set of positions, and the first is firstpos of the root. On a character, it
//!    moves to the union of followpos(p), for each of its positions p that has that character. It
//!    accepts if it holds the position of `#`.
//!
//! For `a*b#`, whose positions are a = 1, b = 2 and # = 3:
//!
//! ```text
//! node   nullable   firstpos   lastpos        p   followpos        state     a        b
//! a*     yes        {1}        {1}            1   {1, 2}           →{1, 2}   {1, 2}   {3}
//! a*b    no         {1, 2}     {2}            2   {3}              *{3}      -        -
//! a*b#   no         {1, 2}     {3}            3   ∅
//! ```

use std::collections::BTreeSet;

use frontend_token::{Budget, LimitExceeded, Tree};

use crate::regex::Shape;
use crate::{Automaton, CharSet, Dfa, Regex, StateId, SubsetStep};

/// The sets can be quadratic in the size of the regex, so their members are counted.
const MAX_MEMBERS: usize = 2_000_000;

/// A regex's tree with its sets. A position is a [`StateId`], so the book's position 1 has index 0.
#[derive(Clone, Debug)]
pub struct Positions {
    /// The tree of the regex and its end marker. Counted repeats are written out.
    pub tree: Tree<PositionNode>,
    /// The characters of each position. The last position is the end marker, which has none.
    pub symbols: Vec<CharSet>,
    /// For each position, those that can come just after it.
    pub followpos: Vec<BTreeSet<StateId>>,
}

/// A node of the tree of [`Positions`].
#[derive(Clone, Debug)]
pub struct PositionNode {
    /// What it is.
    pub operator: Operator,
    /// Whether it matches the empty string.
    pub is_nullable: bool,
    /// The positions that can match the first character of one of its texts, in order.
    pub firstpos: Vec<StateId>,
    /// Those that can match the last.
    pub lastpos: Vec<StateId>,
}

/// What a [`PositionNode`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// A leaf that has this position.
    Symbol(StateId),
    /// `ε`
    Epsilon,
    /// `rs`
    Concatenation,
    /// `r|s`
    Union,
    /// `r*`
    Star,
    /// `r+`
    Plus,
    /// `r?`
    Optional,
}

impl Positions {
    /// Steps 1 and 2.
    pub fn of(regex: &Regex) -> Result<Self, LimitExceeded> {
        let mut builder = Builder {
            nodes: Vec::new(),
            symbols: Vec::new(),
            followpos: Vec::new(),
            members: Budget::new(MAX_MEMBERS, "members in its sets of positions"),
        };
        let whole = builder.subtree(regex)?;
        let end_marker = builder.symbol(CharSet::default())?;
        builder.concatenation(whole, end_marker)?;
        Ok(Self {
            tree: Tree::from_postorder(builder.nodes),
            symbols: builder.symbols,
            followpos: builder.followpos,
        })
    }

    /// Step 3. It is the subset construction, with positions for states and followpos for edges.
    pub fn to_dfa(
        &self,
        max_states: usize,
        observe: impl FnMut(SubsetStep<'_>),
    ) -> Result<Dfa, LimitExceeded> {
        let mut graph = Automaton::new();
        for (index, characters) in self.symbols.iter().enumerate() {
            let is_end_marker = index + 1 == self.symbols.len();
            let position = graph.add_state(is_end_marker);
            for &next in &self.followpos[index] {
                graph.add_edge(position, Some(characters.clone()), next);
            }
        }

        let root = self.tree.root().expect("there is always an end marker");
        graph.subsets_from(&[&self.tree.label(root).firstpos], max_states, observe)
    }
}

/// Makes the nodes in postorder. Each method adds one, after its children, and gives a copy of it.
struct Builder {
    /// Each node, after the number of its children.
    nodes: Vec<(usize, PositionNode)>,
    symbols: Vec<CharSet>,
    followpos: Vec<BTreeSet<StateId>>,
    members: Budget,
}

type Built = Result<PositionNode, LimitExceeded>;

impl Builder {
    /// The nodes of `regex`. As in the book, `abc` is `(ab)c` and `a|b|c` is `(a|b)|c`.
    fn subtree(&mut self, regex: &Regex) -> Built {
        match regex.shape() {
            Shape::Set(characters) => self.symbol(characters.clone()),
            Shape::Sequence(parts) if parts.is_empty() => self.epsilon(),
            Shape::Sequence(parts) => self.chain(parts, Self::concatenation),
            Shape::Choice(parts) if parts.is_empty() => self.symbol(CharSet::default()),
            Shape::Choice(parts) => self.chain(parts, Self::union),
            Shape::Repeat { inner, min, max } => match (*min, *max) {
                (0, None) => self.repeat(Operator::Star, inner),
                (1, None) => self.repeat(Operator::Plus, inner),
                (0, Some(1)) => self.repeat(Operator::Optional, inner),
                (min, max) => self.subtree(&written_out(inner, min, max)),
            },
        }
    }

    /// Joins `parts` two at a time, from the left.
    fn chain(
        &mut self,
        parts: &[Regex],
        join: fn(&mut Self, PositionNode, PositionNode) -> Built,
    ) -> Built {
        let mut left = self.subtree(&parts[0])?;
        for part in &parts[1..] {
            let right = self.subtree(part)?;
            left = join(self, left, right)?;
        }
        Ok(left)
    }

    fn symbol(&mut self, characters: CharSet) -> Built {
        let position = StateId::new(self.symbols.len());
        self.symbols.push(characters);
        self.followpos.push(BTreeSet::new());
        self.add(PositionNode {
            operator: Operator::Symbol(position),
            is_nullable: false,
            firstpos: vec![position],
            lastpos: vec![position],
        })
    }

    fn epsilon(&mut self) -> Built {
        self.add(PositionNode {
            operator: Operator::Epsilon,
            is_nullable: true,
            firstpos: Vec::new(),
            lastpos: Vec::new(),
        })
    }

    fn union(&mut self, left: PositionNode, right: PositionNode) -> Built {
        // Every position on the left is lower than any on the right, so the sets stay in order.
        self.add(PositionNode {
            operator: Operator::Union,
            is_nullable: left.is_nullable || right.is_nullable,
            firstpos: [left.firstpos, right.firstpos].concat(),
            lastpos: [left.lastpos, right.lastpos].concat(),
        })
    }

    fn concatenation(&mut self, left: PositionNode, right: PositionNode) -> Built {
        self.follow(&left.lastpos, &right.firstpos)?;

        // If one side can be empty, the other shows through it.
        let mut firstpos = left.firstpos;
        if left.is_nullable {
            firstpos.extend(right.firstpos);
        }
        let mut lastpos = right.lastpos;
        if right.is_nullable {
            lastpos = [left.lastpos, lastpos].concat();
        }
        self.add(PositionNode {
            operator: Operator::Concatenation,
            is_nullable: left.is_nullable && right.is_nullable,
            firstpos,
            lastpos,
        })
    }

    /// `inner*`, `inner+` or `inner?`
    fn repeat(&mut self, operator: Operator, inner: &Regex) -> Built {
        let inner = self.subtree(inner)?;

        // The end of one turn can be followed by the beginning of the next.
        if operator != Operator::Optional {
            self.follow(&inner.lastpos, &inner.firstpos)?;
        }
        self.add(PositionNode {
            operator,
            is_nullable: inner.is_nullable || operator != Operator::Plus,
            ..inner
        })
    }

    /// Step 2: each position of `before` can be followed by each of `after`.
    fn follow(&mut self, before: &[StateId], after: &[StateId]) -> Result<(), LimitExceeded> {
        for position in before {
            self.members.spend(after.len())?;
            self.followpos[position.index()].extend(after);
        }
        Ok(())
    }

    fn add(&mut self, node: PositionNode) -> Built {
        self.members
            .spend(1 + node.firstpos.len() + node.lastpos.len())?;
        let child_count = match node.operator {
            Operator::Symbol(_) | Operator::Epsilon => 0,
            Operator::Star | Operator::Plus | Operator::Optional => 1,
            Operator::Concatenation | Operator::Union => 2,
        };
        self.nodes.push((child_count, node.clone()));
        Ok(node)
    }
}

/// `r{2,4}` as `r r r? r?`, and `r{2,}` as `r r+`.
fn written_out(inner: &Regex, min: usize, max: Option<usize>) -> Regex {
    let mut parts = vec![inner.clone(); min];
    match max {
        Some(max) => parts.extend(vec![inner.clone().repeat(0, Some(1)); max - min]),
        None => parts[min - 1] = inner.clone().repeat(1, None),
    }
    Regex::sequence(parts)
}
