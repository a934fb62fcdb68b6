//! Why a member is in its set.
//!
//! Nothing is worked out afresh. The fixed point reports the rule that first added each member, and
//! that rule rests only on things that were known earlier. So following the reasons backwards never
//! goes round in a circle, and ends at something that can be seen in a production.

use std::collections::HashMap;

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use frontend_token::LimitExceeded;

use crate::{Reason, Sets};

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
        let sets = Sets::observed(grammar, |added| {
            let fact = match added.reason {
                Reason::Vanishes(_) => {
                    reasons.insert(Fact::Nullable(added.nonterminal), added.reason);
                    return;
                }
                Reason::Begins(..) => Fact::First,
                Reason::Starts | Reason::Precedes(..) | Reason::Ends(..) => Fact::Follow,
            };
            let members = added.members.iter().filter(|&terminal| wanted(terminal));
            reasons.extend(members.map(|member| (fact(added.nonterminal, member), added.reason)));
        })?;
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

    /// `fact` with its reason, then each fact that this rests on with its own. Empty if it is false.
    ///
    /// For a PREDICT fact the reason is [`Reason::Begins`] or [`Reason::Vanishes`].
    pub fn chain(&self, fact: Fact) -> Vec<(Fact, Reason)> {
        let mut chain: Vec<(Fact, Reason)> = Vec::new();
        let mut seen = std::collections::HashSet::new();
        let mut pending = vec![fact];
        while let Some(fact) = pending.pop() {
            if let Some(reason) = self.reason(fact).filter(|_| seen.insert(fact)) {
                chain.push((fact, reason));
                pending.extend(self.premises(fact, reason).into_iter().rev());
            }
        }
        chain
    }

    pub(crate) fn reason(&self, fact: Fact) -> Option<Reason> {
        match fact {
            Fact::Predict(id, terminal) if self.sets.holds(fact) => {
                let source = self.source(&self.grammar.production(id).body, terminal);
                Some(source.map_or(Reason::Vanishes(id), |at| Reason::Begins(id, at)))
            }
            _ => self.reasons.get(&fact).copied(),
        }
    }

    /// The facts about other sets that `reason` needs.
    fn premises(&self, fact: Fact, reason: Reason) -> Vec<Fact> {
        let body = |id| &self.grammar.production(id).body;
        let Some(terminal) = fact.terminal() else {
            let Reason::Vanishes(id) = reason else {
                return Vec::new();
            };
            return self
                .grammar
                .production(id)
                .nonterminals()
                .map(Fact::Nullable)
                .collect();
        };
        let begins = |symbol: Symbol| symbol.as_nonterminal().map(|id| Fact::First(id, terminal));
        Vec::from_iter(match reason {
            Reason::Starts => None,
            Reason::Begins(id, at) => begins(body(id)[at]),
            Reason::Precedes(id, at) => {
                let rest = &body(id)[at + 1..];
                self.source(rest, terminal)
                    .and_then(|next| begins(rest[next]))
            }
            Reason::Ends(id, _) | Reason::Vanishes(id) => {
                Some(Fact::Follow(self.grammar.production(id).head, terminal))
            }
        })
    }

    /// The place of the first of `symbols` that puts `terminal` into their FIRST set.
    pub fn source(&self, symbols: &[Symbol], terminal: Terminal) -> Option<usize> {
        self.sets
            .leading(symbols)
            .iter()
            .position(|&symbol| match symbol {
                Symbol::Terminal(here) => here == terminal,
                Symbol::Nonterminal(here) => self.sets.first(here).contains(terminal),
            })
    }
}
