//! What the observers of the constructions saw, kept so that it can be shown.

use frontend_automata::{
    ClassId, Dfa, Fragment, MinimiseStep, Positions, RoundStep, StateId, SubsetStep,
};
use frontend_token::LimitExceeded;

use super::state_names::MOST_STATES;

/// A round of minimisation shows this many groups.
const MOST_GROUPS: usize = 60;
/// Minimising round by round is quadratic, so it may look at this many cells of the table in all.
const MOST_LOOK_UPS: usize = 5_000_000;
/// A fragment's regex is written out only if it has no more symbols than this.
const LARGEST_FRAGMENT: usize = 200;

/// A set of states has one member more than is shown, if it has that many, so that a view can tell
/// that it was cut.
#[derive(Default)]
pub(crate) struct Working {
    /// Without this, only `positions` and `last_groups` are kept.
    pub(crate) is_wanted: bool,
    pub(crate) positions: Option<Positions>,
    /// The ε-closure of each state, if ε moves were removed.
    pub(crate) closures: Vec<Vec<StateId>>,
    /// Each fragment's regex, unless that is too large, with its first and last states.
    pub(crate) fragments: Vec<(Option<String>, StateId, StateId)>,
    /// For each state of the subset DFA, its NFA states and its moves.
    pub(crate) visits: Vec<(Vec<StateId>, Vec<SubsetMove>)>,
    pub(crate) first_groups: Vec<Vec<StateId>>,
    pub(crate) splits: Vec<Split>,
    /// In place of `first_groups` and `splits`, if the minimisation went round by round.
    pub(crate) rounds: Option<Box<Rounds>>,
    /// The members of each state of the minimal DFA. These are never cut.
    pub(crate) last_groups: Vec<Vec<StateId>>,
}

/// The working of the book's minimisation.
#[derive(Default)]
pub(crate) struct Rounds {
    pub(crate) first_groups: Groups,
    /// The states that are in the error group from the start.
    pub(crate) dead: Vec<StateId>,
    /// The last of them has no splits.
    pub(crate) rounds: Vec<Round>,
}

pub(crate) struct Round {
    pub(crate) splits: Vec<RoundSplit>,
    pub(crate) groups_after: Groups,
}

/// On `class`, the states of `group` move into different groups.
pub(crate) struct RoundSplit {
    pub(crate) group: Vec<StateId>,
    pub(crate) class: ClassId,
    /// Each part, with the group that it moves into. `None` is the error group.
    pub(crate) parts: Vec<(Vec<StateId>, Option<Vec<StateId>>)>,
}

/// The first few groups of a partition, and how many others it has.
#[derive(Default)]
pub(crate) struct Groups {
    pub(crate) shown: Vec<Vec<StateId>>,
    pub(crate) left_out: usize,
}

pub(crate) struct SubsetMove {
    pub(crate) class: ClassId,
    pub(crate) kernel: Vec<StateId>,
    pub(crate) target: StateId,
    pub(crate) is_new: bool,
}

/// On `class`, the `moving` states of a group go `into` another group, and the `staying` ones do not.
pub(crate) struct Split {
    pub(crate) class: ClassId,
    pub(crate) moving: Vec<StateId>,
    pub(crate) into: Vec<StateId>,
    pub(crate) staying: Vec<StateId>,
}

impl Groups {
    fn new(groups: &[Vec<StateId>]) -> Self {
        let (shown, left_out) = groups.split_at(groups.len().min(MOST_GROUPS));
        Self {
            shown: shown.iter().map(|group| first_few(group)).collect(),
            left_out: left_out.len(),
        }
    }
}

impl RoundSplit {
    fn new(group: &[StateId], class: ClassId, parts: &[(&[StateId], Option<&[StateId]>)]) -> Self {
        let mut shown_parts = Vec::new();
        for &(part, into) in parts {
            shown_parts.push((first_few(part), into.map(first_few)));
        }
        Self {
            group: first_few(group),
            class,
            parts: shown_parts,
        }
    }
}

impl Working {
    pub(crate) fn new(is_wanted: bool) -> Self {
        Self {
            is_wanted,
            ..Self::default()
        }
    }

    pub(crate) fn see_closure(&mut self, closure: &[StateId]) {
        if self.is_wanted {
            self.closures.push(first_few(closure));
        }
    }

    pub(crate) fn see_fragment(
        &mut self,
        Fragment {
            regex, start, end, ..
        }: Fragment<'_>,
    ) {
        if self.is_wanted {
            let written = (regex.size() <= LARGEST_FRAGMENT).then(|| regex.to_string());
            self.fragments.push((written, start, end));
        }
    }

    pub(crate) fn see_subset(&mut self, step: SubsetStep<'_>) {
        match step {
            _ if !self.is_wanted => {}
            SubsetStep::Visit { closure, .. } => self.visits.push((lowest(closure), Vec::new())),
            SubsetStep::Move {
                class,
                kernel,
                target,
                is_new,
            } => {
                let (_, moves) = self
                    .visits
                    .last_mut()
                    .expect("a state is visited before its moves");
                moves.push(SubsetMove {
                    class,
                    kernel: lowest(kernel),
                    target,
                    is_new,
                });
            }
        }
    }

    /// Minimises `dfa` by the book's method, and keeps each round.
    pub(crate) fn minimise_by_rounds(&mut self, dfa: &Dfa) -> Result<Dfa, LimitExceeded> {
        let mut rounds = Rounds::default();
        let mut splits = Vec::new();
        let minimal = dfa.minimise_by_rounds(MOST_LOOK_UPS, |step| match step {
            RoundStep::Begin { groups, dead } => {
                rounds.first_groups = Groups::new(groups);
                rounds.dead = first_few(dead);
            }
            RoundStep::Split {
                group,
                class,
                parts,
            } => splits.push(RoundSplit::new(group, class, parts)),
            RoundStep::Round(groups) => rounds.rounds.push(Round {
                splits: std::mem::take(&mut splits),
                groups_after: Groups::new(groups),
            }),
            RoundStep::Merge(group) => self.last_groups.push(group.to_vec()),
        })?;
        self.rounds = Some(Box::new(rounds));
        Ok(minimal)
    }

    pub(crate) fn see_minimising(&mut self, step: MinimiseStep<'_>) {
        // A group is split many times, so sorting all of it each time would be quadratic.
        let few = |group: &[StateId]| lowest(&group[..group.len().min(MOST_STATES + 1)]);
        match step {
            MinimiseStep::Merge(group) => self.last_groups.push(group.to_vec()),
            _ if !self.is_wanted => {}
            MinimiseStep::Group(group) => self.first_groups.push(lowest(group)),
            MinimiseStep::Split {
                class,
                into,
                moving,
                staying,
            } => {
                self.splits.push(Split {
                    class,
                    moving: few(moving),
                    into: few(into),
                    staying: few(staying),
                });
            }
        }
    }
}

/// The lowest of the states, in order.
fn lowest(states: &[StateId]) -> Vec<StateId> {
    let mut sorted = states.to_vec();
    sorted.sort_unstable();
    first_few(&sorted)
}

/// As many of the states as are shown, and one more.
pub(crate) fn first_few(states: &[StateId]) -> Vec<StateId> {
    states[..states.len().min(MOST_STATES + 1)].to_vec()
}
