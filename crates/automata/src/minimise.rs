//! Hopcroft's minimisation: split groups of states until each group agrees with itself.
//!
//! Hopcroft (1971); Scott, *Programming Language Pragmatics*, §2.2.1. States begin in one group for
//! each pattern and one for those that accept nothing. If on some class part of a group moves into
//! a group S and the rest does not, the group must split. When no S splits anything, each group is
//! one state of the minimal DFA.
//!
//! After a split only the smaller part need take a turn as S, so a state takes O(log n) turns, and
//! m moves cost O(m log n). A missing move leads to the dead state, which is in no group. It needs
//! no turn of its own *provided that every other initial group has one*. The shortcut of leaving
//! one out is only sound for a table without blanks.

use std::collections::BTreeMap;

use indexmap::IndexMap;

use crate::partition::{GroupId, Partition};
use crate::{Alphabet, CharSet, ClassId, Dfa, IndexSet, PatternId, StateId};

/// What the minimisation has just done. States are those of the DFA being minimised.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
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

/// For each state, the moves that lead to it.
type Arrivals = Vec<Vec<(ClassId, StateId)>>;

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
        let mut arrivals: Arrivals = vec![Vec::new(); self.state_count()];
        for state in self.states() {
            self.moves_from(state)
                .for_each(|(class, to)| arrivals[to.index()].push((class, state)));
        }
        let groups = self.first_groups(&arrivals);
        groups
            .iter()
            .for_each(|group| observe(MinimiseStep::Group(group)));
        let mut partition = Partition::new(self.state_count(), &groups);
        refine(&mut partition, &arrivals, &mut observe);
        self.merge_states(&partition, &mut observe).merge_classes()
    }

    /// Groups states by what they accept. One that leads to no match is dead, and is left out.
    fn first_groups(&self, arrivals: &Arrivals) -> Vec<Vec<StateId>> {
        let mut is_live: Vec<bool> = self.accepts.iter().map(Option::is_some).collect();
        let mut pending: Vec<StateId> = self.states().filter(|s| is_live[s.index()]).collect();
        while let Some(state) = pending.pop() {
            for &(_, source) in &arrivals[state.index()] {
                if !std::mem::replace(&mut is_live[source.index()], true) {
                    pending.push(source);
                }
            }
        }
        let mut groups: BTreeMap<Option<PatternId>, Vec<StateId>> = BTreeMap::new();
        for state in self.states().filter(|state| is_live[state.index()]) {
            groups.entry(self.accepts(state)).or_default().push(state);
        }
        groups.into_values().collect()
    }

    /// Makes each group a state. Any member can speak for its group, since they all agree.
    fn merge_states(
        &self,
        partition: &Partition,
        observe: &mut impl FnMut(MinimiseStep<'_>),
    ) -> Dfa {
        // `None` is the dead state. It is kept only as a start, for a language with no words.
        let mut found: IndexSet<Option<GroupId>> = IndexSet::default();
        let starts = (self.starts.iter())
            .map(|&start| StateId::new(found.insert_full(partition.group_of(start)).0))
            .collect();
        let (mut moves, mut accepts) = (Vec::new(), Vec::new());
        while let Some(&group) = found.get_index(accepts.len()) {
            let members = group.map_or(&[][..], |group| partition.members(group));
            observe(MinimiseStep::Merge(members));
            let speaker = members.first().copied();
            accepts.push(speaker.and_then(|state| self.accepts(state)));
            for class in self.alphabet.classes() {
                let target = speaker.and_then(|state| self.next_by_class(state, class));
                let group = target.and_then(|state| partition.group_of(state));
                moves.push(group.map(|group| StateId::new(found.insert_full(Some(group)).0)));
            }
        }
        Dfa {
            alphabet: self.alphabet.clone(),
            moves,
            accepts,
            starts,
        }
    }

    /// Joins classes whose columns are the same.
    fn merge_classes(self) -> Dfa {
        let mut columns: IndexMap<Vec<Option<StateId>>, Vec<(char, char)>> = IndexMap::new();
        for class in self.alphabet.classes() {
            let column = self
                .states()
                .map(|state| self.next_by_class(state, class))
                .collect();
            columns
                .entry(column)
                .or_default()
                .extend(self.alphabet.characters(class).ranges());
        }
        let alphabet =
            Alphabet::from_classes(columns.into_values().map(CharSet::from_ranges).collect());
        let members: Vec<char> = alphabet
            .classes()
            .map(|class| alphabet.characters(class).ranges()[0].0)
            .collect();
        let mut moves = Vec::new();
        for state in self.states() {
            moves.extend(members.iter().map(|&character| self.next(state, character)));
        }
        Dfa {
            alphabet,
            moves,
            ..self
        }
    }
}

/// Gives each group a turn at splitting the others. A split numbers its smaller part last, so
/// counting up through the groups is the work list.
fn refine(
    partition: &mut Partition,
    arrivals: &Arrivals,
    observe: &mut impl FnMut(MinimiseStep<'_>),
) {
    let mut turn = 0;
    while turn < partition.group_count() {
        let into = partition.members(GroupId::new(turn)).to_vec();
        let mut moves: Vec<(ClassId, StateId)> = into
            .iter()
            .flat_map(|state| &arrivals[state.index()])
            .copied()
            .collect();
        moves.sort_unstable_by_key(|&(class, _)| class);
        for same_class in moves.chunk_by(|a, b| a.0 == b.0) {
            let class = same_class[0].0;
            same_class
                .iter()
                .for_each(|&(_, source)| partition.mark(source));
            partition.split_marked(|moving, staying| {
                observe(MinimiseStep::Split {
                    class,
                    into: &into,
                    moving,
                    staying,
                });
            });
        }
        turn += 1;
    }
}
