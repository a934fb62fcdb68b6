//! Why a terminal is not in a set: what each place that could have put it there gives instead.
//!
//! Productions that fail for the same reason share a sentence.

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use frontend_sets::{Fact, Sets, TerminalSet};
use indexmap::{IndexMap, IndexSet};

use crate::wording::{production_list, set};

pub(crate) fn why_not(grammar: &Grammar, sets: &Sets, fact: Fact) -> Vec<String> {
    let words = Words { grammar, sets };
    match fact {
        Fact::Nullable(head) => words.not_nullable(head),
        Fact::First(head, terminal) => words.not_first(grammar.alternatives(head), terminal),
        Fact::Follow(nonterminal, _) => words.not_follow(nonterminal),
        Fact::Predict(id, terminal) => {
            let production = grammar.production(id);
            let head = grammar.spell(production.head);
            let mut reasons = words.not_first(&[id], terminal);
            reasons.push(if sets.are_nullable(&production.body) {
                let follow = words.set(sets.follow(production.head));
                format!("Its body derives ε, which adds FOLLOW({head}), but that is only {follow}.")
            } else {
                format!("Its body does not derive ε, so FOLLOW({head}) does not count.")
            });
            reasons
        }
    }
}

struct Words<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
}

/// What stands after a nonterminal in a body.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum After {
    /// Nothing, in a production of this head.
    Nothing(Nonterminal),
    /// Only what is nullable.
    Nullable(Nonterminal),
    /// Something that is not nullable.
    More,
}

impl Words<'_> {
    fn not_nullable(&self, head: Nonterminal) -> Vec<String> {
        // Each alternative is stopped by its first symbol that is not nullable.
        let mut by_blocker: IndexMap<Option<Nonterminal>, Vec<(ProductionId, Symbol)>> =
            IndexMap::new();
        for &id in self.grammar.alternatives(head) {
            let leading = self.sets.leading(&self.grammar.production(id).body);
            let blocker = *leading
                .last()
                .expect("an empty body would make the head nullable");
            by_blocker
                .entry(blocker.as_nonterminal())
                .or_default()
                .push((id, blocker));
        }

        let mut reasons = Vec::new();
        for (nonterminal, alike) in by_blocker {
            let productions = self.productions(alike.iter().map(|&(id, _)| id));
            let cause = match (nonterminal, &alike[..]) {
                (Some(blocker), _) => format!("`{}` is not nullable", self.grammar.spell(blocker)),
                (None, &[(_, terminal)]) => {
                    format!("`{}` is a terminal", self.grammar.spell(terminal))
                }
                (None, _) => "each has a terminal".to_owned(),
            };
            reasons.push(format!("{productions} cannot derive ε, because {cause}."));
        }
        reasons
    }

    fn not_first(&self, alternatives: &[ProductionId], terminal: Terminal) -> Vec<String> {
        // An alternative that has the terminal further on deserves a sentence of its own.
        let (mut reasons, mut others, mut their_first) =
            (Vec::new(), Vec::new(), TerminalSet::new());
        for &id in alternatives {
            let body = &self.grammar.production(id).body;
            let (leading, first) = (self.sets.leading(body), self.sets.first_of(body));
            let has_it = |&later: &Symbol| self.sets.first_of(&[later]).contains(terminal);
            match leading.last() {
                Some(&blocker) if !first.is_empty() && body[leading.len()..].iter().any(has_it) => {
                    reasons.push(format!(
                        "`{}` can begin only with {}. `{}` does not derive ε, so the `{}` further on never comes first.",
                        self.grammar.show(id),
                        self.set(&first),
                        self.grammar.spell(blocker),
                        self.grammar.spell(terminal)
                    ));
                }
                _ => {
                    others.push(id);
                    their_first.insert_all(&first);
                }
            }
        }

        let productions = self.productions(others.iter().copied());
        if !their_first.is_empty() {
            reasons.push(format!(
                "{productions} can begin only with {}.",
                self.set(&their_first)
            ));
        } else if !others.is_empty() {
            reasons.push(format!("{productions} can begin with no terminal at all."));
        }
        reasons
    }

    fn not_follow(&self, nonterminal: Nonterminal) -> Vec<String> {
        let (grammar, name) = (self.grammar, self.grammar.spell(nonterminal));
        let mut reasons = Vec::new();
        if nonterminal == grammar.start() && !grammar.writes_its_end() {
            reasons.push(format!(
                "`{name}` is the start symbol, but that adds only the end marker to its FOLLOW set."
            ));
        }
        if grammar.uses(nonterminal).is_empty() {
            reasons.push(format!(
                "`{name}` is not on the right side of any production, so no production adds to its FOLLOW set."
            ));
        }

        for (after, (productions, first)) in self.places(nonterminal) {
            let follow = |head| {
                format!(
                    "FOLLOW({}) = {}",
                    grammar.spell(head),
                    self.set(self.sets.follow(head))
                )
            };
            let first = self.set(&first);
            let gives = match after {
                After::Nothing(head) => {
                    format!("`{name}` comes last, so it gets only {}", follow(head))
                }
                After::Nullable(head) => format!(
                    "what follows `{name}` can begin only with {first}. It also derives ε, which adds only {}",
                    follow(head)
                ),
                After::More => format!(
                    "what follows `{name}` can begin only with {first}. It does not derive ε, so FOLLOW of the head does not count"
                ),
            };
            reasons.push(format!("In {}, {gives}.", self.productions(productions)));
        }
        reasons
    }

    /// The places where `nonterminal` stands, by what comes after it: the productions, and FIRST of that.
    fn places(
        &self,
        nonterminal: Nonterminal,
    ) -> IndexMap<After, (IndexSet<ProductionId>, TerminalSet)> {
        let mut places: IndexMap<After, (IndexSet<ProductionId>, TerminalSet)> = IndexMap::new();
        let users: IndexSet<ProductionId> =
            self.grammar.uses(nonterminal).iter().copied().collect();
        for id in users {
            let production = self.grammar.production(id);
            for (at, &symbol) in production.body.iter().enumerate() {
                let rest = &production.body[at + 1..];
                let after = match rest {
                    _ if symbol != nonterminal.into() => continue,
                    [] => After::Nothing(production.head),
                    _ if self.sets.are_nullable(rest) => After::Nullable(production.head),
                    _ => After::More,
                };
                let (productions, first) = places.entry(after).or_default();
                productions.insert(id);
                first.insert_all(&self.sets.first_of(rest));
            }
        }
        places
    }

    fn productions(&self, ids: impl IntoIterator<Item = ProductionId>) -> String {
        production_list(ids.into_iter().map(|id| self.grammar.show(id)).collect())
    }

    fn set(&self, members: &TerminalSet) -> String {
        set(self.grammar, members.iter(), false)
    }
}
