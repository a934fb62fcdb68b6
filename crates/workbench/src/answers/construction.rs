//! The automata on the way from a regex to a minimal DFA, with the working of each construction.

use frontend_automata::{
    ClassId, Dfa, Fragment, MinimiseStep, Nfa, Regex, RoundStep, StateId, SubsetStep,
};
use frontend_scanner::Rules;
use frontend_token::LimitExceeded;

use crate::request::Stage;

/// A set of states in the working shows this many members.
pub(crate) const MOST_STATES: usize = 60;
/// A round of minimisation shows this many groups.
const MOST_GROUPS: usize = 60;
/// Minimising round by round is quadratic, so it may look at this many cells of the table in all.
const MOST_LOOK_UPS: usize = 5_000_000;
/// A fragment's regex is written out only if it has no more symbols than this.
const LARGEST_FRAGMENT: usize = 200;

/// What an automaton is made from.
#[derive(Clone, Copy)]
pub(crate) enum Subject<'a> {
    Regex(&'a Regex),
    Rules(&'a Rules),
}

/// The automata up to some stage.
pub(crate) struct Construction {
    pub(crate) nfa: Nfa,
    /// The subset DFA and the minimal DFA, as far as they were asked for.
    pub(crate) dfas: Vec<Dfa>,
    pub(crate) working: Option<Working>,
}

/// What the constructions' observers saw. A set of states has one member more than is shown, if it
/// has that many, so that a view can tell that it was cut.
#[derive(Default)]
pub(crate) struct Working {
    /// Each fragment's regex, unless that is too large, with its first and last states.
    pub(crate) fragments: Vec<(Option<String>, StateId, StateId)>,
    /// For each state of the subset DFA, its NFA states and its moves.
    pub(crate) visits: Vec<(Vec<StateId>, Vec<SubsetMove>)>,
    pub(crate) first_groups: Vec<Vec<StateId>>,
    pub(crate) splits: Vec<Split>,
    /// In place of `first_groups` and `splits`, if the minimisation went round by round.
    pub(crate) rounds: Option<Box<Rounds>>,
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

impl Construction {
    pub(crate) fn new(
        subject: Subject<'_>,
        stage: Stage,
        with_steps: bool,
        max_states: usize,
    ) -> Result<Self, LimitExceeded> {
        let mut working = with_steps.then(Working::default);

        let see_fragment = |fragment: Fragment<'_>| {
            if let Some(working) = &mut working {
                working.see_fragment(fragment);
            }
        };
        let nfa = match subject {
            Subject::Regex(regex) => Nfa::from_regex(regex, see_fragment),
            Subject::Rules(rules) => rules.nfa(see_fragment),
        };

        let mut dfas = Vec::new();
        if stage >= Stage::Dfa {
            dfas.push(Dfa::from_nfa(&nfa, max_states, |step| {
                if let Some(working) = &mut working {
                    working.see_subset(step);
                }
            })?);
        }
        if stage == Stage::Min {
            let minimal = dfas[0].minimise(|step| {
                if let Some(working) = &mut working {
                    working.see_minimising(step);
                }
            });
            dfas.push(minimal);
        }
        Ok(Self { nfa, dfas, working })
    }

    /// Takes a construction that stopped at the subset DFA on to the minimal DFA, by the book's
    /// method.
    pub(crate) fn minimise_by_rounds(&mut self) -> Result<(), LimitExceeded> {
        let mut rounds = Rounds::default();
        let mut splits = Vec::new();
        let mut last_groups = Vec::new();

        let minimal = self.dfas[0].minimise_by_rounds(MOST_LOOK_UPS, |step| match step {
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
            RoundStep::Merge(group) => last_groups.push(first_few(group)),
            _ => {}
        })?;

        self.dfas.push(minimal);
        if let Some(working) = &mut self.working {
            working.rounds = Some(Box::new(rounds));
            working.last_groups = last_groups;
        }
        Ok(())
    }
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
    fn see_fragment(
        &mut self,
        Fragment {
            regex, start, end, ..
        }: Fragment<'_>,
    ) {
        let written = (regex.size() <= LARGEST_FRAGMENT).then(|| regex.to_string());
        self.fragments.push((written, start, end));
    }

    fn see_subset(&mut self, step: SubsetStep<'_>) {
        match step {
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
            _ => {}
        }
    }

    fn see_minimising(&mut self, step: MinimiseStep<'_>) {
        // A group is split many times, so sorting all of it each time would be quadratic.
        let few = |group: &[StateId]| lowest(&group[..group.len().min(MOST_STATES + 1)]);
        match step {
            MinimiseStep::Group(group) => self.first_groups.push(lowest(group)),
            MinimiseStep::Merge(group) => self.last_groups.push(lowest(group)),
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
            _ => {}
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
fn first_few(states: &[StateId]) -> Vec<StateId> {
    states[..states.len().min(MOST_STATES + 1)].to_vec()
}
