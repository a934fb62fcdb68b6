//! A derivation that shows a fact, made by replaying its chain of reasons as rewriting steps.

use std::collections::{HashMap, VecDeque};
use std::ops::Range;

use frontend_cfg::{Nonterminal, ProductionId, Symbol, Terminal};

use crate::{Fact, Reason, Why};

/// A derivation longer than this would show nothing to a reader.
const MAX_STEPS: usize = 40;

/// A sentential form in a derivation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Form {
    /// Its symbols.
    pub symbols: Vec<Symbol>,
    /// Whether it came by erasing nullable symbols, which may take several steps (⇒*), and not by
    /// one production (⇒).
    pub by_erasing: bool,
}

/// A place in a production's body.
type Place = (ProductionId, usize);

impl Why<'_> {
    /// A derivation in whose last form `fact` can be seen. `None` if the fact is false, if it is
    /// about PREDICT, or if the derivation would be very long.
    ///
    /// For FOLLOW it begins at the start symbol, unless only an unreachable rule gives the member.
    pub fn derivation(&self, fact: Fact) -> Option<Vec<Form>> {
        let chain = self.chain(fact);
        let mut forms = Forms {
            why: self,
            forms: Vec::new(),
        };
        match (fact, *chain.first().filter(|_| chain.len() <= MAX_STEPS)?) {
            (Fact::Nullable(nonterminal), (_, Reason::Vanishes(id))) => {
                forms.begin(vec![nonterminal.into()]);
                forms.rewrite(0, id);
                forms.erase(0..self.grammar.production(id).body.len());
            }
            (Fact::First(nonterminal, terminal), _) => {
                forms.begin(vec![nonterminal.into()]);
                forms.bring_forward(0, terminal)?;
            }
            (Fact::Follow(_, terminal), _) => forms.show_follow(&chain, terminal)?,
            _ => return None,
        }
        Some(forms.forms).filter(|forms| forms.len() <= MAX_STEPS)
    }

    /// The fewest steps from the start symbol to a form that holds `target`.
    fn path_to(&self, target: Nonterminal) -> Option<Vec<Place>> {
        let start = self.grammar.start();
        let mut reached_by: HashMap<Nonterminal, Option<Place>> = HashMap::from([(start, None)]);
        let mut queue = VecDeque::from([start]);
        while let Some(head) = queue.pop_front() {
            for &id in self.grammar.alternatives(head) {
                for (at, symbol) in self.grammar.production(id).body.iter().enumerate() {
                    if let Some(new) = symbol
                        .as_nonterminal()
                        .filter(|n| !reached_by.contains_key(n))
                    {
                        reached_by.insert(new, Some((id, at)));
                        queue.push_back(new);
                    }
                }
            }
        }
        let earlier = |&(id, _): &Place| reached_by[&self.grammar.production(id).head];
        let mut path: Vec<Place> =
            std::iter::successors(*reached_by.get(&target)?, earlier).collect();
        path.reverse();
        Some(path)
    }
}

struct Forms<'a> {
    why: &'a Why<'a>,
    forms: Vec<Form>,
}

impl Forms<'_> {
    /// The chain runs from the nonterminal up to where the terminal enters, so it is replayed
    /// backwards. `focus` is the place of the nonterminal that the terminal is to follow.
    fn show_follow(&mut self, chain: &[(Fact, Reason)], terminal: Terminal) -> Option<()> {
        let grammar = self.why.grammar;
        let mut focus = 0;
        for &(_, reason) in chain
            .iter()
            .rev()
            .filter(|link| matches!(link.0, Fact::Follow(..)))
        {
            match reason {
                Reason::Precedes(id, at) => {
                    let production = grammar.production(id);
                    let path = self.why.path_to(production.head);
                    self.begin(vec![
                        path.as_ref()
                            .map_or(production.head, |_| grammar.start())
                            .into(),
                    ]);
                    for (id, at) in path
                        .filter(|p| p.len() <= MAX_STEPS)
                        .into_iter()
                        .flatten()
                        .chain([(id, at)])
                    {
                        self.rewrite(focus, id)?;
                        focus += at;
                    }
                    let between = self.why.source(&production.body[at + 1..], terminal)?;
                    self.erase(focus + 1..focus + 1 + between);
                    self.bring_forward(focus + 1, terminal)?;
                }
                Reason::Ends(id, at) => {
                    self.rewrite(focus, id)?;
                    self.erase(focus + at + 1..focus + grammar.production(id).body.len());
                    focus += at;
                }
                _ => self.begin(vec![grammar.start().into(), terminal.into()]),
            }
        }
        Some(())
    }

    /// Rewrites the symbol at `place` until `terminal`, which is in its FIRST set, stands there.
    fn bring_forward(&mut self, place: usize, terminal: Terminal) -> Option<()> {
        while let Symbol::Nonterminal(here) = self.forms.last()?.symbols[place] {
            let Reason::Begins(id, at) = self.why.reason(Fact::First(here, terminal))? else {
                return None;
            };
            self.rewrite(place, id)?;
            self.erase(place..place + at);
        }
        Some(())
    }

    fn begin(&mut self, symbols: Vec<Symbol>) {
        self.forms.push(Form {
            symbols,
            by_erasing: false,
        });
    }

    /// Applies a production to the symbol at `place`, if that is its head.
    fn rewrite(&mut self, place: usize, id: ProductionId) -> Option<()> {
        let production = self.why.grammar.production(id);
        let mut symbols = self.forms.last()?.symbols.clone();
        let old = symbols
            .splice(place..=place, production.body.iter().copied())
            .next();
        self.begin(symbols);
        (old == Some(production.head.into())).then_some(())
    }

    fn erase(&mut self, places: Range<usize>) {
        if let Some(Form { mut symbols, .. }) =
            self.forms.last().filter(|_| !places.is_empty()).cloned()
        {
            symbols.drain(places);
            self.forms.push(Form {
                symbols,
                by_erasing: true,
            });
        }
    }
}
