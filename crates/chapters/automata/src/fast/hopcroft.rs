//! Hopcroft's minimisation: split groups of states until each group agrees with itself.
//!
//! Hopcroft (1971); Scott, *Programming Language Pragmatics*, §2.2.1. Read `minimise.rs`
//! first. That method asks of every state, again and again, where it goes. This one picks a group
//! S, the *splitter*, and asks which states come into it. The result is the same.
//!
//! 1. Begin with one group for each pattern and one for the states that accept nothing. Put them
//!    all on the work list.
//! 2. Take a group S off the work list. For each class, mark the states that move into S on it.
//! 3. Split each group that has both marked and unmarked states. The smaller part joins the work
//!    list. The larger part stays on the list if the whole group was waiting there.
//! 4. Repeat from step 2 until the work list is empty. Then make each group one state (`merge.rs`).
//!
//! For the five states that the subset construction makes of `(a|b)*abb`:
//!
//! ```text
//! state  a  b      S           into S on b   groups afterwards
//!    →0  1  2                                {0 1 2 3} {4}
//!     1  1  3      {0 1 2 3}   0 1 2 4       {0 1 2} {4} {3}
//!     2  1  2      {4}         3             no change
//!     3  1  4      {3}         1             {0 2} {4} {3} {1}
//!    *4  1  2      {1}         none          no change
//! ```
//!
//! Every state moves to 1 on `a`, so `a` splits nothing.
//!
//! If a group is split after its turn as S, one part is enough to take another turn: a state that
//! moves into the group, and not into that part, moves into the other. We choose the smaller part,
//! so each of n states takes O(log n) turns, and a table with m moves costs O(m log n).
//!
//! For the same reason, one of the first groups needs no turn, and many accounts leave out the
//! largest. Here the one left out is the error group, where a missing move leads (`groups.rs`). So
//! every other first group must have its turn.

use super::partition::Partition;
use crate::groups::{Arrivals, GroupId, Groups};
use crate::{ClassId, Dfa, StateId};

/// What the minimisation has just done. States are those of the DFA being minimised.
#[derive(Clone, Copy, Debug)]
pub enum MinimiseStep<'a> {
    /// It formed a first group, of states that accept the same pattern.
    Group(&'a [StateId]),
    /// It split a group in two.
    Split {
        /// The class on which the group disagrees.
        class: ClassId,
        /// The states that `moving` moves into, and `staying` does not.
        into: &'a [StateId],
        /// One part.
        moving: &'a [StateId],
        /// The other part.
        staying: &'a [StateId],
    },
    /// It made a final group into the next state of the minimal DFA.
    Merge(&'a [StateId]),
}

impl Dfa {
    /// The equivalent DFA with the fewest states and the fewest classes.
    ///
    /// Its states are numbered breadth first, so regexes with one language give one table.
    ///
    /// ```
    /// # use frontend_automata::{Dfa, Regex};
    /// let minimal = |regex| Dfa::from_regex(&Regex::parse(regex).unwrap(), 100).unwrap();
    /// assert_eq!(minimal("(a|b)*"), minimal("(b*a*)*"));
    /// ```
    pub fn minimise(&self, mut observe: impl FnMut(MinimiseStep<'_>)) -> Dfa {
        // Step 1. The first groups are the same as in the book's method.
        let arrivals = self.arrivals();
        let first_groups = self.first_groups(&self.live_states(&arrivals));
        for group in &first_groups {
            observe(MinimiseStep::Group(group));
        }
        let mut partition = Partition::new(self.state_count(), &first_groups);

        // Steps 2 and 3. A split gives its smaller part the next free number, so the work list is
        // simply the groups from `next` onwards.
        let mut next = 0;
        while next < partition.group_count() {
            split_by(GroupId::new(next), &mut partition, &arrivals, &mut observe);
            next += 1;
        }

        // Step 4. No splitter tells apart the states that are still together.
        let groups = Groups::new(self.state_count(), partition.to_lists());
        self.merge(&groups, |members| observe(MinimiseStep::Merge(members)))
    }
}

/// Splits each group of which only a part moves into `splitter` on some class.
fn split_by(
    splitter: GroupId,
    partition: &mut Partition,
    arrivals: &Arrivals,
    observe: &mut impl FnMut(MinimiseStep<'_>),
) {
    // The members are copied, because the splitter may itself be split below.
    let splitter_members = partition.members(splitter).to_vec();

    // Gather the moves into the splitter, with those on the same class side by side.
    let mut moves: Vec<(ClassId, StateId)> = Vec::new();
    for state in &splitter_members {
        moves.extend(&arrivals[state.index()]);
    }
    moves.sort_unstable_by_key(|&(class, _)| class);

    // `chunk_by` cuts the list wherever the class changes, so this takes one class at a time.
    for same_class in moves.chunk_by(|(class, _), (next_class, _)| class == next_class) {
        // Step 2. Mark the states that move into the splitter on this class.
        let (class, _) = same_class[0];
        for &(_, source) in same_class {
            partition.mark(source);
        }

        // Step 3. Separate them from the unmarked states. The closure only reports each split.
        partition.split_marked(|moving, staying| {
            observe(MinimiseStep::Split {
                class,
                into: &splitter_members,
                moving,
                staying,
            });
        });
    }
}
