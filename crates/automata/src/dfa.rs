//! Deterministic finite automata: a table of moves by state and character class.

use std::collections::{BTreeMap, VecDeque};

use frontend_token::LimitExceeded;

use crate::{Alphabet, CharSet, ClassId, Nfa, PatternId, Regex, StateId};

/// A deterministic finite automaton. The dead state is not stored: a missing move leads there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub(crate) alphabet: Alphabet,
    /// A row for each state, and in it a column for each class.
    pub(crate) moves: Vec<Option<StateId>>,
    pub(crate) accepts: Vec<Option<PatternId>>,
    pub(crate) starts: Vec<StateId>,
}

impl Dfa {
    /// A limit on states well above real use: the scanner for Java has a few hundred.
    pub const DEFAULT_MAX_STATES: usize = 100_000;

    /// The minimal DFA of `regex`, by all three constructions in turn.
    pub fn from_regex(regex: &Regex, max_states: usize) -> Result<Dfa, LimitExceeded> {
        let nfa = Nfa::from_regex(regex, |_| {});
        Ok(Dfa::from_nfa(&nfa, max_states, |_| {})?.minimise(|_| {}))
    }

    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.accepts.len()
    }

    /// Every state, in order.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// The first start state, which is usually the only one.
    pub fn start(&self) -> StateId {
        self.starts[0]
    }

    /// A start state for each of the NFA's.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// The classes that head the table's columns.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The pattern that has matched if the text ends in `state`.
    #[inline]
    pub fn accepts(&self, state: StateId) -> Option<PatternId> {
        self.accepts[state.index()]
    }

    /// Where `state` goes on `character`.
    #[inline]
    pub fn next(&self, state: StateId, character: char) -> Option<StateId> {
        self.next_by_class(state, self.alphabet.class_of(character))
    }

    /// Where `state` goes on any character of `class`.
    #[inline]
    pub fn next_by_class(&self, state: StateId, class: ClassId) -> Option<StateId> {
        self.moves[state.index() * self.alphabet.classes().len() + class.index()]
    }

    /// The pattern that matches the whole of `text`.
    pub fn matches(&self, text: &str) -> Option<PatternId> {
        self.accepts(
            text.chars()
                .try_fold(self.start(), |state, next| self.next(state, next))?,
        )
    }

    /// The edges out of `state` as a drawing has them: one for each target.
    pub fn edges(&self, state: StateId) -> Vec<(CharSet, StateId)> {
        let mut ranges: BTreeMap<StateId, Vec<(char, char)>> = BTreeMap::new();
        for (class, target) in self.moves_from(state) {
            ranges
                .entry(target)
                .or_default()
                .extend(self.alphabet.characters(class).ranges());
        }
        ranges
            .into_iter()
            .map(|(target, on)| (CharSet::from_ranges(on), target))
            .collect()
    }

    /// The cells in the row of `state` that are not blank.
    pub fn moves_from(&self, state: StateId) -> impl Iterator<Item = (ClassId, StateId)> {
        let classes = self.alphabet.classes();
        classes.filter_map(move |class| Some((class, self.next_by_class(state, class)?)))
    }

    /// A shortest text that matches, other than the empty one.
    pub fn shortest_word(&self) -> Option<String> {
        let mut seen = vec![false; self.state_count()];
        let mut queue = VecDeque::from([(self.start(), String::new())]);
        while let Some((state, word)) = queue.pop_front() {
            if self.accepts(state).is_some() && !word.is_empty() {
                return Some(word);
            }
            for (on, target) in self.edges(state) {
                if !std::mem::replace(&mut seen[target.index()], true) {
                    queue.push_back((target, format!("{word}{}", on.example()?)));
                }
            }
        }
        None
    }
}
