//! The automata on the way from a regex to a minimal DFA, with the working of each construction.

use frontend_automata::{ClassId, Dfa, Fragment, MinimiseStep, Nfa, Regex, StateId, SubsetStep};
use frontend_scanner::Rules;
use frontend_token::LimitExceeded;

use crate::request::Stage;

/// A set of states in the working shows this many members.
pub(crate) const MOST_STATES: usize = 60;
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
    pub(crate) last_groups: Vec<Vec<StateId>>,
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
    sorted[..sorted.len().min(MOST_STATES + 1)].to_vec()
}
