//! Minimisation as the book does it: split the groups of states, round by round.
//!
//! Aho, Lam, Sethi and Ullman, *Compilers*, §3.9.6. Two states can be merged unless some text is
//! accepted from one and not from the other, or is accepted as different tokens.
//!
//! 1. Begin with one group for each pattern and one for the states that accept nothing. Only *live*
//!    states count: those from which some text is accepted. A move to any other state, like a
//!    missing move, goes to an error group of its own (`groups.rs`).
//! 2. In a round, split every group. Two states stay together only if, on every class of
//!    characters, they move into the same one of the groups that the round began with.
//! 3. Repeat until a round changes nothing.
//! 4. Make each group one state (`merge.rs`).
//!
//! For the five states that the subset construction makes of `(a|b)*abb`:
//!
//! ```text
//! state  a  b      round   groups afterwards    because, on b
//!    →0  1  2              {0 1 2 3} {4}
//!     1  1  3        1     {0 1 2} {3} {4}      3 goes into {4}, and 0 1 2 into {0 1 2 3}
//!     2  1  2        2     {0 2} {1} {3} {4}    1 goes into {3}, and 0 2 into {0 1 2}
//!     3  1  4        3     no change
//!    *4  1  2
//! ```
//!
//! After round k, two live states share a group only if no text of k characters or fewer tells them
//! apart. A round reads the whole table, and a chain of n states needs about n rounds, so the time
//! is quadratic. `fast/hopcroft.rs` finds the same groups in O(n log n).

use frontend_token::{Budget, LimitExceeded};
use indexmap::IndexMap;

use crate::groups::{GroupId, Groups};
use crate::{ClassId, Dfa, StateId};

/// What [`Dfa::minimise_by_rounds`] has just done. States are those of the DFA being minimised, and
/// each group lists them in order.
#[derive(Clone, Copy, Debug)]
pub enum RoundStep<'a> {
    /// It formed the first groups.
    Begin {
        /// The states, grouped by what they accept.
        groups: &'a [Vec<StateId>],
        /// The states that lead to no accepting state. They are in the error group from the start.
        dead: &'a [StateId],
    },
    /// It split a group, or a part that an earlier class split off in the same round.
    Split {
        /// The states that were together.
        group: &'a [StateId],
        /// The class on which they disagree.
        class: ClassId,
        /// Each part, with the group that it moves into. `None` is the error group.
        parts: &'a [(&'a [StateId], Option<&'a [StateId]>)],
    },
    /// It finished a round, and these are the groups. The last round changes nothing.
    Round(&'a [Vec<StateId>]),
    /// It made a final group into the next state of the minimal DFA.
    Merge(&'a [StateId]),
}

/// Some states, sorted by the group that they move into on one class. `None` is the error group.
type ByTarget = IndexMap<Option<GroupId>, Vec<StateId>>;

impl Dfa {
    /// The same DFA as [`Dfa::minimise`] gives, by the book's slower method.
    ///
    /// Each round costs one look-up for each cell of the table, and there may be as many rounds as
    /// states. It is an error to need more than `max_look_ups` in all.
    ///
    /// ```
    /// # use frontend_automata::{Dfa, Nfa, Regex, RoundStep};
    /// let nfa = Nfa::from_regex(&Regex::parse("(a|b)*abb")?, |_| {});
    /// let dfa = Dfa::from_nfa(&nfa, 100, |_| {})?;
    ///
    /// let mut group_counts = Vec::new();
    /// let minimal = dfa.minimise_by_rounds(1_000, |step| {
    ///     if let RoundStep::Round(groups) = step {
    ///         group_counts.push(groups.len());
    ///     }
    /// })?;
    /// assert_eq!(group_counts, [3, 4, 4]);
    /// assert_eq!(minimal, dfa.minimise(|_| {}));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn minimise_by_rounds(
        &self,
        max_look_ups: usize,
        observe: impl FnMut(RoundStep<'_>),
    ) -> Result<Dfa, LimitExceeded> {
        let mut progress = Progress::new(max_look_ups, observe);

        // Step 1. The empty text tells apart the states that accept different things.
        let is_live = self.live_states(&self.arrivals());
        let mut groups = Groups::new(self.state_count(), self.first_groups(&is_live));
        progress.begin(self, &groups);

        loop {
            // Step 2. Every group is judged against the groups as they were before the round.
            progress.pay_for_round(self)?;
            let mut lists = Vec::new();
            for group in groups.lists() {
                lists.extend(split_group(self, group, &groups, &mut progress));
            }
            progress.end_round(&lists);

            // Step 3. Groups only ever split, so if there are no more of them, nothing changed.
            if lists.len() == groups.lists().len() {
                break;
            }
            groups = Groups::new(self.state_count(), lists);
        }

        // Step 4. No text tells apart the states that are still together.
        Ok(self.merge(&groups, |members| progress.merge(members)))
    }
}

/// Splits `group` into parts whose states move into the same one of `groups` on every class.
fn split_group(
    dfa: &Dfa,
    group: &[StateId],
    groups: &Groups,
    progress: &mut Progress<impl FnMut(RoundStep<'_>)>,
) -> Vec<Vec<StateId>> {
    // One state cannot disagree with itself.
    let mut parts = vec![group.to_vec()];
    if group.len() == 1 {
        return parts;
    }

    // Each class in turn may split further the parts that the classes before it have left.
    for class in dfa.alphabet().classes() {
        let mut smaller_parts = Vec::new();
        for part in &parts {
            let by_target = sort_by_target(dfa, part, class, groups);
            if by_target.len() > 1 {
                progress.split(part, class, &by_target, groups);
            }
            smaller_parts.extend(by_target.into_values());
        }
        parts = smaller_parts;
    }
    parts
}

/// Sorts `states` by which of `groups` they move into on `class`. The parts are in the order of
/// their first members.
fn sort_by_target(dfa: &Dfa, states: &[StateId], class: ClassId, groups: &Groups) -> ByTarget {
    let mut by_target = ByTarget::new();
    for &state in states {
        let target = groups.target(dfa, state, class);
        by_target.entry(target).or_default().push(state);
    }
    by_target
}

/// Counts the work against the limit, and tells the observer of it.
struct Progress<Observer> {
    look_ups: Budget,
    observe: Observer,
}

impl<Observer: FnMut(RoundStep<'_>)> Progress<Observer> {
    fn new(max_look_ups: usize, observe: Observer) -> Self {
        Self {
            look_ups: Budget::new(max_look_ups, "table look-ups"),
            observe,
        }
    }

    /// The first groups are `groups`.
    fn begin(&mut self, dfa: &Dfa, groups: &Groups) {
        let is_dead = |state: &StateId| groups.group_of(*state).is_none();
        let dead: Vec<StateId> = dfa.states().filter(is_dead).collect();
        (self.observe)(RoundStep::Begin {
            groups: groups.lists(),
            dead: &dead,
        });
    }

    /// A round is about to read the table of `dfa`.
    fn pay_for_round(&mut self, dfa: &Dfa) -> Result<(), LimitExceeded> {
        let cell_count = dfa.state_count() * dfa.alphabet().classes().len();
        self.look_ups.spend(cell_count)
    }

    /// On `class`, the states of `group` move into more than one of `groups`.
    fn split(&mut self, group: &[StateId], class: ClassId, by_target: &ByTarget, groups: &Groups) {
        let mut parts = Vec::new();
        for (target, part) in by_target {
            let into = target.map(|target| groups.members(target));
            parts.push((part.as_slice(), into));
        }
        (self.observe)(RoundStep::Split {
            group,
            class,
            parts: &parts,
        });
    }

    /// A round has left these groups.
    fn end_round(&mut self, lists: &[Vec<StateId>]) {
        (self.observe)(RoundStep::Round(lists));
    }

    /// `members` have become the next state of the minimal DFA.
    fn merge(&mut self, members: &[StateId]) {
        (self.observe)(RoundStep::Merge(members));
    }
}
