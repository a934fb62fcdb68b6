//! The working of `first-follow --steps`: what each round added, and how the sets stood after it.

use frontend_cfg::{Grammar, Nonterminal, ProductionId};
use frontend_sets::{Addition, Reason, Sets, TerminalSet};
use frontend_token::{Budget, LimitExceeded};

/// A table of rounds writes a set out each time that it grows, so it can be far larger than the sets.
const MOST_MEMBERS: usize = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SetKind {
    Nullable,
    First,
    Follow,
}

impl SetKind {
    /// In the order in which they are computed.
    pub(crate) const ALL: [SetKind; 3] = [SetKind::Nullable, SetKind::First, SetKind::Follow];

    pub(crate) fn name(self) -> &'static str {
        match self {
            SetKind::Nullable => "Nullable",
            SetKind::First => "FIRST",
            SetKind::Follow => "FOLLOW",
        }
    }
}

/// Something that a round of the computation added to a set.
pub(crate) struct Step {
    pub(crate) round: usize,
    pub(crate) nonterminal: Nonterminal,
    pub(crate) members: TerminalSet,
    pub(crate) reason: Reason,
}

impl Step {
    fn new(addition: Addition<'_>) -> Self {
        Step {
            round: addition.round,
            nonterminal: addition.nonterminal,
            members: addition.members.clone(),
            reason: addition.reason,
        }
    }

    pub(crate) fn kind(&self) -> SetKind {
        match self.reason {
            Reason::Vanishes(_) => SetKind::Nullable,
            Reason::Begins(..) => SetKind::First,
            Reason::Starts | Reason::Precedes(..) | Reason::Ends(..) => SetKind::Follow,
        }
    }

    pub(crate) fn production(&self) -> Option<ProductionId> {
        match self.reason {
            Reason::Starts => None,
            Reason::Vanishes(id)
            | Reason::Begins(id, _)
            | Reason::Precedes(id, _)
            | Reason::Ends(id, _) => Some(id),
        }
    }
}

/// The book's method, and a table of rounds for each kind of set.
pub(crate) struct Rounds {
    pub(crate) steps: Vec<Step>,
    pub(crate) tables: Vec<RoundTable>,
}

pub(crate) struct RoundTable {
    pub(crate) kind: SetKind,
    /// The round that adds nothing, and so ends the work.
    pub(crate) last_round: usize,
    /// For each nonterminal, the rounds in which its set grew. Round 0 is the start.
    pub(crate) rows: Vec<Vec<Growth>>,
}

pub(crate) struct Growth {
    pub(crate) round: usize,
    /// The whole set, at the end of that round. It is empty for [`SetKind::Nullable`].
    pub(crate) members: TerminalSet,
}

pub(crate) fn steps(grammar: &Grammar) -> Result<Vec<Step>, LimitExceeded> {
    let mut steps = Vec::new();
    Sets::observed(grammar, |addition| steps.push(Step::new(addition)))?;
    Ok(steps)
}

pub(crate) fn rounds(grammar: &Grammar) -> Result<Rounds, LimitExceeded> {
    let mut steps = Vec::new();
    Sets::round_by_round(grammar, |addition| steps.push(Step::new(addition)))?;

    let mut budget = Budget::new(MOST_MEMBERS, "members in the tables of rounds");
    let mut tables = Vec::new();
    for kind in SetKind::ALL {
        tables.push(tabulate(grammar, &steps, kind, &mut budget)?);
    }
    Ok(Rounds { steps, tables })
}

fn tabulate(
    grammar: &Grammar,
    steps: &[Step],
    kind: SetKind,
    budget: &mut Budget,
) -> Result<RoundTable, LimitExceeded> {
    let mut rows: Vec<Vec<Growth>> = grammar.nonterminals().map(|_| Vec::new()).collect();
    let mut last_round = 1;
    for step in steps.iter().filter(|step| step.kind() == kind) {
        let row = &mut rows[step.nonterminal.index()];
        last_round = step.round + 1;

        // The set is now what it was, and what this step adds.
        let mut members = step.members.clone();
        if let Some(before) = row.last() {
            members.insert_all(&before.members);
        }

        // A set may grow twice in a round, but is shown only as the round leaves it.
        if row.last().is_some_and(|before| before.round == step.round) {
            row.pop();
        } else {
            budget.spend(members.len())?;
        }
        row.push(Growth {
            round: step.round,
            members,
        });
    }
    Ok(RoundTable {
        kind,
        last_round,
        rows,
    })
}
