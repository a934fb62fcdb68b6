//! The sets while they are still growing. This does the bookkeeping for `fixed_point.rs`: it
//! tells the observer what is new, and keeps count against the limits.

use frontend_cfg::{Grammar, Nonterminal, ProductionId};
use frontend_token::{Budget, LimitExceeded};

use crate::{Addition, Reason, Sets, TerminalSet};

/// Going through every production in every round is quadratic at worst, so it has a limit.
const MAX_VISITS: usize = 1_000_000;

pub(crate) struct Solver<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) sets: Sets,
    /// The round that the observer is told of.
    pub(crate) round: usize,
    members_left: Budget,
    visits_left: Budget,
    /// The observer: a function of the caller's, which is called with each addition.
    observe: &'a mut dyn FnMut(Addition<'_>),
}

impl<'a> Solver<'a> {
    /// Nothing is nullable yet, and every set is empty.
    pub(crate) fn new(grammar: &'a Grammar, observe: &'a mut dyn FnMut(Addition<'_>)) -> Self {
        let count = grammar.nonterminals().len();
        let sets = Sets {
            nullable: vec![false; count],
            first: vec![TerminalSet::new(); count],
            follow: vec![TerminalSet::new(); count],
            predict: vec![TerminalSet::new(); grammar.productions().len()],
        };
        Self {
            grammar,
            sets,
            round: 0,
            members_left: Budget::new(Sets::MAX_MEMBERS, "set members"),
            visits_left: Budget::new(MAX_VISITS, "visits to productions"),
            observe,
        }
    }

    /// Begins the count of rounds for another kind of set.
    pub(crate) fn reset_rounds(&mut self) {
        self.round = 0;
    }

    /// Begins a round that will visit every production.
    pub(crate) fn begin_round(&mut self) -> Result<(), LimitExceeded> {
        self.round += 1;
        self.visits_left.spend(self.grammar.productions().len())
    }

    /// Makes `head` nullable, because of the production `id`.
    pub(crate) fn make_nullable(&mut self, head: Nonterminal, id: ProductionId) {
        self.sets.nullable[head.index()] = true;
        self.report(head, &TerminalSet::new(), Reason::Vanishes(id));
    }

    /// Adds `members` to FIRST(`to`), and says whether any was new.
    pub(crate) fn add_to_first(
        &mut self,
        to: Nonterminal,
        members: &TerminalSet,
        reason: Reason,
    ) -> Result<bool, LimitExceeded> {
        let new = members.difference(self.sets.first(to));
        self.sets.first[to.index()].insert_all(&new);
        self.count_and_report(to, &new, reason)
    }

    /// Adds `members` to FOLLOW(`to`), and says whether any was new.
    pub(crate) fn add_to_follow(
        &mut self,
        to: Nonterminal,
        members: &TerminalSet,
        reason: Reason,
    ) -> Result<bool, LimitExceeded> {
        let new = members.difference(self.sets.follow(to));
        self.sets.follow[to.index()].insert_all(&new);
        self.count_and_report(to, &new, reason)
    }

    pub(crate) fn set_predict(
        &mut self,
        id: ProductionId,
        members: TerminalSet,
    ) -> Result<(), LimitExceeded> {
        self.members_left.spend(members.len())?;
        self.sets.predict[id.index()] = members;
        Ok(())
    }

    fn count_and_report(
        &mut self,
        to: Nonterminal,
        new: &TerminalSet,
        reason: Reason,
    ) -> Result<bool, LimitExceeded> {
        if new.is_empty() {
            return Ok(false);
        }
        self.report(to, new, reason);
        self.members_left.spend(new.len())?;
        Ok(true)
    }

    fn report(&mut self, nonterminal: Nonterminal, members: &TerminalSet, reason: Reason) {
        (self.observe)(Addition {
            round: self.round,
            nonterminal,
            members,
            reason,
        });
    }
}
