//! Computing the sets: start with nothing, and apply the rules until they add nothing more.
//!
//! Scott, *Programming Language Pragmatics*, §2.3.3; Aho, Lam, Sethi and Ullman, *Compilers*,
//! §4.4.2. It is tempting to write FIRST and FOLLOW as recursive functions, but their definitions
//! are circular, and cutting the circle loses members. Iteration needs no special cases for left
//! recursion or cycles: sets only grow, and are finite, so it ends.
//!
//! Each kind of set needs only those before it, so they are finished one after another. A
//! production is visited once, and again for each change to a set that it reads.

#[cfg(test)]
mod tests;

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol};
use frontend_token::{Budget, LimitExceeded};

use crate::rounds::Rounds;
use crate::{Sets, TerminalSet};

/// Something learned on the way to the sets.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Addition<'a> {
    /// The round. Each kind of set counts its own from 1, and the end marker comes in round 0.
    pub round: usize,
    /// Whose set grew, or who was found to be nullable.
    pub nonterminal: Nonterminal,
    /// The new members. There are none for [`Reason::Vanishes`].
    pub members: &'a TerminalSet,
    /// Why, which also tells which set it was.
    pub reason: Reason,
}

/// The rule that applied. The number is a place in the production's body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// Nullable: all of this production's body is nullable.
    Vanishes(ProductionId),
    /// FIRST: the symbol here can come first, since all before it are nullable.
    Begins(ProductionId, usize),
    /// FOLLOW: the end marker follows the start symbol.
    Starts,
    /// FOLLOW: the nonterminal stands here, and the members can begin what comes after it.
    Precedes(ProductionId, usize),
    /// FOLLOW: the nonterminal stands here with only nullable symbols after it, and the members
    /// follow the head.
    Ends(ProductionId, usize),
}

pub(crate) fn solve(
    grammar: &Grammar,
    observe: impl FnMut(Addition<'_>),
) -> Result<Sets, LimitExceeded> {
    let mut solver = Solver::new(grammar, observe);
    solver.find_nullable();
    solver.find_first()?;
    solver.find_follow()?;
    solver.find_predict()?;
    Ok(solver.sets)
}

struct Solver<'a, Observer> {
    grammar: &'a Grammar,
    sets: Sets,
    rounds: Rounds,
    budget: Budget,
    observe: Observer,
}

impl<'a, Observer: FnMut(Addition<'_>)> Solver<'a, Observer> {
    /// Nothing is nullable yet, every FIRST and FOLLOW set is empty, and there are no PREDICT sets.
    fn new(grammar: &'a Grammar, observe: Observer) -> Self {
        let count = grammar.nonterminals().len();
        let empty = vec![TerminalSet::new(); count];
        let sets = Sets {
            nullable: vec![false; count],
            first: empty.clone(),
            follow: empty,
            predict: Vec::new(),
        };
        let budget = Budget::new(Sets::MAX_MEMBERS, "set members");
        Self {
            grammar,
            sets,
            rounds: Rounds::new(grammar),
            budget,
            observe,
        }
    }
    /// A is nullable if it has a production whose symbols are all nullable.
    fn find_nullable(&mut self) {
        self.rounds = Rounds::new(self.grammar);
        while let Some(id) = self.rounds.next() {
            let production = self.grammar.production(id);
            let head = production.head;
            if !self.sets.is_nullable(head) && self.sets.are_nullable(&production.body) {
                self.sets.nullable[head.index()] = true;
                self.report(head, &TerminalSet::new(), Reason::Vanishes(id));
                self.rounds.revisit(self.grammar.uses(head));
            }
        }
    }

    /// For A → α X β with α nullable, FIRST(A) holds FIRST(X).
    fn find_first(&mut self) -> Result<(), LimitExceeded> {
        self.rounds = Rounds::new(self.grammar);
        while let Some(id) = self.rounds.next() {
            let production = self.grammar.production(id);
            for (at, &symbol) in self.sets.leading(&production.body).iter().enumerate() {
                self.add_to_first(
                    production.head,
                    &self.sets.first_of(&[symbol]),
                    Reason::Begins(id, at),
                )?;
            }
        }
        Ok(())
    }

    /// For A → α B β, FOLLOW(B) holds FIRST(β), and also FOLLOW(A) if β is nullable.
    fn find_follow(&mut self) -> Result<(), LimitExceeded> {
        self.rounds = Rounds::new(self.grammar);
        if !self.grammar.writes_its_end() {
            let end = TerminalSet::from_iter([self.grammar.end()]);
            self.add_to_follow(self.grammar.start(), &end, Reason::Starts)?;
        }
        while let Some(id) = self.rounds.next() {
            let production = self.grammar.production(id);
            for (at, symbol) in production.body.iter().enumerate() {
                let &Symbol::Nonterminal(here) = symbol else {
                    continue;
                };
                let rest = &production.body[at + 1..];
                self.add_to_follow(here, &self.sets.first_of(rest), Reason::Precedes(id, at))?;
                if self.sets.are_nullable(rest) {
                    let after_head = self.sets.follow(production.head).clone();
                    self.add_to_follow(here, &after_head, Reason::Ends(id, at))?;
                }
            }
        }
        Ok(())
    }

    /// PREDICT(A → α) is FIRST(α), and also FOLLOW(A) if α is nullable.
    fn find_predict(&mut self) -> Result<(), LimitExceeded> {
        for (_, production) in self.grammar.productions() {
            let mut predict = self.sets.first_of(&production.body);
            if self.sets.are_nullable(&production.body) {
                predict.insert_all(self.sets.follow(production.head));
            }
            self.budget.spend(predict.len())?;
            self.sets.predict.push(predict);
        }
        Ok(())
    }

    /// FIRST(A) is read by the productions that use A, so they are visited again if it grows.
    fn add_to_first(
        &mut self,
        to: Nonterminal,
        members: &TerminalSet,
        reason: Reason,
    ) -> Result<(), LimitExceeded> {
        let new = members.difference(self.sets.first(to));
        if self.sets.first[to.index()].insert_all(&new) {
            self.report(to, &new, reason);
            self.rounds.revisit(self.grammar.uses(to));
        }
        self.budget.spend(new.len())
    }

    /// FOLLOW(A) is read by the productions of A, so they are visited again if it grows.
    fn add_to_follow(
        &mut self,
        to: Nonterminal,
        members: &TerminalSet,
        reason: Reason,
    ) -> Result<(), LimitExceeded> {
        let new = members.difference(self.sets.follow(to));
        if self.sets.follow[to.index()].insert_all(&new) {
            self.report(to, &new, reason);
            self.rounds.revisit(self.grammar.alternatives(to));
        }
        self.budget.spend(new.len())
    }

    fn report(&mut self, nonterminal: Nonterminal, members: &TerminalSet, reason: Reason) {
        (self.observe)(Addition {
            round: self.rounds.round(),
            nonterminal,
            members,
            reason,
        });
    }
}
