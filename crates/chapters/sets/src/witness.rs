//! A derivation that shows a fact, made by replaying its chain of reasons as rewriting steps.
//!
//! For `t ∈ FIRST(A)`, rewrite A by the production of each reason until t stands at the front. For
//! `t ∈ FOLLOW(B)`:
//!
//! 1. The reasons lead back to a production in which t can begin what comes after some nonterminal.
//!    Derive from the start symbol until that production has been used.
//! 2. Rewrite what comes after that nonterminal until t stands next to it.
//! 3. Rewrite the nonterminal, by each production that passed t on, until B stands just before t.
//!
//! This shows `c ∈ FOLLOW(B)` for `S → A C`, `A → a B` and `C → c`:
//!
//! ```text
//! S  ⇒  A C  ⇒  A c  ⇒  a B c
//!    1       2       3
//! ```

use std::collections::{HashMap, VecDeque};
use std::ops::Range;

use frontend_cfg::{Nonterminal, ProductionId, Symbol, Terminal};

use crate::{Fact, Reason, Why};

/// A derivation longer than this would show nothing to a reader.
const MAX_STEPS: usize = 40;

/// A sentential form in a derivation.
#[derive(Clone, Debug, PartialEq, Eq)]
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
        if chain.is_empty() || chain.len() > MAX_STEPS {
            return None;
        }

        let mut derivation = Derivation {
            why: self,
            forms: Vec::new(),
        };
        let (_, reason) = chain[0];
        match (fact, reason) {
            (Fact::Nullable(nonterminal), Reason::Vanishes(id)) => {
                derivation.add_form(vec![nonterminal.into()]);
                derivation.rewrite(0, id);
                derivation.erase(0..self.grammar.production(id).body.len());
            }
            (Fact::First(nonterminal, terminal), _) => {
                derivation.add_form(vec![nonterminal.into()]);
                derivation.bring_forward(0, terminal);
            }
            (Fact::Follow(_, terminal), _) => derivation.show_follow(&chain, terminal)?,
            _ => return None,
        }

        if derivation.forms.len() > MAX_STEPS {
            return None;
        }
        Some(derivation.forms)
    }

    /// The fewest steps from the start symbol to a form that holds `target`, if it is reachable.
    fn path_to(&self, target: Nonterminal) -> Option<Vec<Place>> {
        // Search breadth first, noting the place at which each nonterminal is first met.
        let start = self.grammar.start();
        let mut met_at: HashMap<Nonterminal, Place> = HashMap::new();
        let mut work_list = VecDeque::from([start]);
        while let Some(head) = work_list.pop_front() {
            for &id in self.grammar.alternatives(head) {
                for (at, &symbol) in self.grammar.production(id).body.iter().enumerate() {
                    if let Symbol::Nonterminal(here) = symbol
                        && here != start
                        && !met_at.contains_key(&here)
                    {
                        met_at.insert(here, (id, at));
                        work_list.push_back(here);
                    }
                }
            }
        }

        // Follow those places back from the target.
        let mut path = Vec::new();
        let mut here = target;
        while here != start {
            let &(id, at) = met_at.get(&here)?;
            path.push((id, at));
            here = self.grammar.production(id).head;
        }
        path.reverse();
        Some(path)
    }
}

/// A derivation as it is written, a form at a time.
struct Derivation<'a> {
    why: &'a Why<'a>,
    forms: Vec<Form>,
}

impl Derivation<'_> {
    /// Derives a form that shows a FOLLOW fact. `None` means that the derivation would be very long.
    ///
    /// The chain begins with that fact, and ends where the terminal first got into a FOLLOW set. The
    /// derivation goes the other way, so the chain is read backwards.
    fn show_follow(&mut self, chain: &[(Fact, Reason)], terminal: Terminal) -> Option<()> {
        let grammar = self.why.grammar;

        // This is the place, in the last form, of the nonterminal that the terminal follows.
        let mut focus = 0;
        for &(_, reason) in chain.iter().rev() {
            match reason {
                // The end marker follows the start symbol as it stands, so steps 1 and 2 are not needed.
                Reason::Starts => self.add_form(vec![grammar.start().into(), terminal.into()]),

                Reason::Precedes(id, at) => {
                    // Step 1.
                    focus = self.reach((id, at))?;

                    // Step 2. Any symbols before the one that can begin with the terminal derive ε.
                    let rest = &grammar.production(id).body[at + 1..];
                    let nullable_count = self
                        .why
                        .source(rest, terminal)
                        .expect("it is in FIRST of the rest");
                    self.erase(focus + 1..focus + 1 + nullable_count);
                    self.bring_forward(focus + 1, terminal);
                }

                // Step 3. The symbol at `at` in the body is the new focus, and all after it derive ε.
                Reason::Ends(id, at) => {
                    self.rewrite(focus, id);
                    let end_of_body = focus + grammar.production(id).body.len();
                    self.erase(focus + at + 1..end_of_body);
                    focus += at;
                }

                // The links about FIRST sets are followed by `bring_forward`.
                Reason::Begins(..) | Reason::Vanishes(_) => {}
            }
        }
        Some(())
    }

    /// Begins the derivation, and goes on until it has used the production of `target`. Gives the place
    /// in the last form of the symbol that `target` names, or `None` if the way there is very long.
    fn reach(&mut self, target: Place) -> Option<usize> {
        let grammar = self.why.grammar;
        let (production, _) = target;
        let head = grammar.production(production).head;

        // If the start symbol does not lead to the head, the derivation begins at the head itself.
        let (first, mut path) = match self.why.path_to(head) {
            Some(path) => (grammar.start(), path),
            None => (head, Vec::new()),
        };
        if path.len() > MAX_STEPS {
            return None;
        }
        path.push(target);

        // Apply each production of the path. Its body lands at `place`, so the next symbol to rewrite
        // is `at` places further on.
        self.add_form(vec![first.into()]);
        let mut place = 0;
        for (id, at) in path {
            self.rewrite(place, id);
            place += at;
        }
        Some(place)
    }

    /// Rewrites the symbol at `place` until `terminal`, which is in its FIRST set, stands there.
    fn bring_forward(&mut self, place: usize, terminal: Terminal) {
        while let Symbol::Nonterminal(here) = self.last_form()[place] {
            let Some(Reason::Begins(id, at)) = self.why.reason(Fact::First(here, terminal)) else {
                unreachable!("a member of a FIRST set is there because a symbol begins with it");
            };
            self.rewrite(place, id);
            self.erase(place..place + at);
        }
    }

    /// Adds the form that comes from applying a production to its head, which is at `place`.
    fn rewrite(&mut self, place: usize, id: ProductionId) {
        let old = self.last_form();
        let body = &self.why.grammar.production(id).body;
        self.add_form([&old[..place], body, &old[place + 1..]].concat());
    }

    /// Adds the form in which the nullable symbols at `places` have derived ε, if there are any.
    fn erase(&mut self, places: Range<usize>) {
        if !places.is_empty() {
            let mut symbols = self.last_form().to_vec();
            symbols.drain(places);
            self.forms.push(Form {
                symbols,
                by_erasing: true,
            });
        }
    }

    fn add_form(&mut self, symbols: Vec<Symbol>) {
        self.forms.push(Form {
            symbols,
            by_erasing: false,
        });
    }

    fn last_form(&self) -> &[Symbol] {
        &self.forms.last().expect("the derivation has begun").symbols
    }
}
