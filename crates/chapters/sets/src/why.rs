//! Why a member is in its set.
//!
//! 1. While the sets are computed, note the rule that first adds each member.
//! 2. To explain a fact, look up its rule. That may rest on another fact, so explain that one too.
//!
//! A rule rests only on things that were known earlier. So the chain never goes round in a circle, and
//! it ends at something that can be seen in a production. For `S → A B`, `A → a` and `B → b`:
//!
//! ```text
//! b ∈ FOLLOW(A)   because S → A B has B after A, and
//! b ∈ FIRST(B)    because B → b begins with b.
//! ```

use std::collections::{HashMap, HashSet};

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use frontend_token::LimitExceeded;

use crate::{Addition, Reason, Sets};

/// A statement about the sets, which may be true or false.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fact {
    /// The nonterminal derives ε.
    Nullable(Nonterminal),
    /// The terminal is in the nonterminal's FIRST set.
    First(Nonterminal, Terminal),
    /// The terminal is in the nonterminal's FOLLOW set.
    Follow(Nonterminal, Terminal),
    /// The terminal is in the production's PREDICT set.
    Predict(ProductionId, Terminal),
}

impl Fact {
    /// The terminal that it is about, if any.
    pub fn terminal(self) -> Option<Terminal> {
        match self {
            Fact::Nullable(_) => None,
            Fact::First(_, terminal) | Fact::Follow(_, terminal) | Fact::Predict(_, terminal) => {
                Some(terminal)
            }
        }
    }
}

impl Sets {
    /// Whether `fact` is true.
    pub fn holds(&self, fact: Fact) -> bool {
        match fact {
            Fact::Nullable(nonterminal) => self.is_nullable(nonterminal),
            Fact::First(nonterminal, terminal) => self.first(nonterminal).contains(terminal),
            Fact::Follow(nonterminal, terminal) => self.follow(nonterminal).contains(terminal),
            Fact::Predict(production, terminal) => self.predict(production).contains(terminal),
        }
    }
}

/// The sets of a grammar, with the reasons for their members.
///
/// ```
/// # use frontend_cfg::Grammar;
/// # use frontend_sets::{Fact, Why};
/// let grammar = Grammar::from_rules([("S", "A B"), ("A", "a"), ("B", "b")])?;
/// let [a, b] = ["A", "B"].map(|name| grammar.nonterminal(name).unwrap());
/// let terminal = grammar.terminal("b").unwrap();
/// let why = Why::new(&grammar, |_| true)?;
/// assert_eq!(why.chain(Fact::Follow(a, terminal))[1].0, Fact::First(b, terminal));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Why<'a> {
    pub(crate) grammar: &'a Grammar,
    sets: Sets,
    reasons: HashMap<Fact, Reason>,
}

impl<'a> Why<'a> {
    /// Computes the sets, keeping the reasons that concern the `wanted` terminals.
    pub fn new(
        grammar: &'a Grammar,
        wanted: impl Fn(Terminal) -> bool,
    ) -> Result<Self, LimitExceeded> {
        let mut reasons = HashMap::new();
        let sets = Sets::observed(grammar, |added| note_reasons(&mut reasons, added, &wanted))?;
        Ok(Self {
            grammar,
            sets,
            reasons,
        })
    }

    /// The sets.
    pub fn sets(&self) -> &Sets {
        &self.sets
    }

    /// `fact` with its reason, then each fact that this rests on with its own. It is empty if the fact
    /// is false, or is about FIRST or FOLLOW and a terminal that was not wanted.
    ///
    /// For a PREDICT fact the reason is [`Reason::Begins`] or [`Reason::Vanishes`].
    pub fn chain(&self, fact: Fact) -> Vec<(Fact, Reason)> {
        let mut chain = Vec::new();
        let mut explained = HashSet::new();
        let mut work_list = vec![fact];

        while let Some(fact) = work_list.pop() {
            let Some(reason) = self.reason(fact) else {
                continue;
            };

            // Two nullable symbols may rest on the same fact, which is given once.
            let is_new = explained.insert(fact);
            if is_new {
                chain.push((fact, reason));
                // Backwards, so that the first premise is the next to come off the list.
                work_list.extend(self.premises(fact, reason).into_iter().rev());
            }
        }
        chain
    }

    /// The rule that makes `fact` true, or `None` if it is false or its reason was not kept.
    pub(crate) fn reason(&self, fact: Fact) -> Option<Reason> {
        let Fact::Predict(id, terminal) = fact else {
            return self.reasons.get(&fact).copied();
        };

        // PREDICT sets do not grow in rounds, so their reasons are read off the finished sets.
        if !self.sets.holds(fact) {
            return None;
        }

        // Either the body begins with the terminal, or it derives ε and the terminal follows the head.
        match self.source(&self.grammar.production(id).body, terminal) {
            Some(at) => Some(Reason::Begins(id, at)),
            None => Some(Reason::Vanishes(id)),
        }
    }

    /// The facts about other sets that `reason` needs.
    fn premises(&self, fact: Fact, reason: Reason) -> Vec<Fact> {
        let production = |id: ProductionId| self.grammar.production(id);
        match (reason, fact.terminal()) {
            // A head is nullable because each nonterminal of the body is.
            (Reason::Vanishes(id), None) => {
                production(id).nonterminals().map(Fact::Nullable).collect()
            }

            // The terminal came from FIRST of a symbol of the body.
            (Reason::Begins(id, at), Some(terminal)) => {
                premises_of_first(production(id).body[at], terminal)
            }
            (Reason::Precedes(id, at), Some(terminal)) => {
                let rest = &production(id).body[at + 1..];
                let place = self
                    .source(rest, terminal)
                    .expect("the terminal is in FIRST of the rest");
                premises_of_first(rest[place], terminal)
            }

            // The terminal came from FOLLOW of the head. `Vanishes` is here for a PREDICT fact.
            (Reason::Ends(id, _) | Reason::Vanishes(id), Some(terminal)) => {
                vec![Fact::Follow(production(id).head, terminal)]
            }

            // That the end marker follows the start symbol rests on nothing.
            _ => Vec::new(),
        }
    }

    /// The place of the first of `symbols` that puts `terminal` into their FIRST set.
    pub fn source(&self, symbols: &[Symbol], terminal: Terminal) -> Option<usize> {
        for (at, &symbol) in self.sets.leading(symbols).iter().enumerate() {
            let can_begin_with_it = match symbol {
                Symbol::Terminal(here) => here == terminal,
                Symbol::Nonterminal(here) => self.sets.first(here).contains(terminal),
            };
            if can_begin_with_it {
                return Some(at);
            }
        }
        None
    }
}

/// Step 1: files the reason for an addition under each fact that it has made true.
fn note_reasons(
    reasons: &mut HashMap<Fact, Reason>,
    added: Addition<'_>,
    wanted: impl Fn(Terminal) -> bool,
) {
    if let Reason::Vanishes(_) = added.reason {
        reasons.insert(Fact::Nullable(added.nonterminal), added.reason);
    }

    for member in added.members.iter() {
        // The kind of reason tells which of the nonterminal's sets has grown.
        let fact = match added.reason {
            Reason::Begins(..) => Fact::First(added.nonterminal, member),
            _ => Fact::Follow(added.nonterminal, member),
        };
        if wanted(member) {
            reasons.insert(fact, added.reason);
        }
    }
}

/// What it takes for `symbol` to begin with `terminal`. If it is that terminal, it takes nothing.
fn premises_of_first(symbol: Symbol, terminal: Terminal) -> Vec<Fact> {
    match symbol {
        Symbol::Terminal(_) => Vec::new(),
        Symbol::Nonterminal(nonterminal) => vec![Fact::First(nonterminal, terminal)],
    }
}
