//! One automaton of an answer, with all that is needed to show it.

use frontend_automata::{Alphabet, Automaton, CharSet, ClassId, Dfa, Nfa, PatternId, StateId};
use frontend_notation::{GivenAutomaton, Position, WordSymbols};

use super::state_names::StateNames;
use crate::wording::characters::{class_label, label, with_words};

/// How an automaton came to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Thompson,
    Given,
    WithoutEpsilon,
    Subsets,
    /// The states of a given DFA that can be reached.
    Reachable,
    Followpos,
    Minimised,
}

pub(crate) struct Machine {
    pub(crate) origin: Origin,
    pub(crate) automaton: Automaton,
    pub(crate) is_deterministic: bool,
    pub(crate) names: StateNames,
    /// A scanner has a start for each of its modes, and two may be the same state.
    pub(crate) starts: Vec<StateId>,
    /// The pattern that each state accepts.
    patterns: Vec<Option<PatternId>>,
    /// No edge splits one of these classes.
    pub(crate) alphabet: Alphabet,
    /// The classes that its table has columns for.
    pub(crate) columns: Vec<ClassId>,
    /// The symbols that are words.
    pub(crate) words: WordSymbols,
    /// Where the user's file draws its states.
    pub(crate) positions: Vec<Option<Position>>,
}

impl Machine {
    /// An automaton for one language, with a column for each of `symbols`.
    pub(crate) fn new(
        origin: Origin,
        automaton: Automaton,
        names: StateNames,
        symbols: &[CharSet],
    ) -> Self {
        let pattern = |state| automaton.is_accepting(state).then_some(PatternId::new(0));
        let alphabet = Alphabet::distinguishing(&Vec::from_iter(symbols));
        Self {
            origin,
            words: WordSymbols::default(),
            positions: Vec::new(),
            is_deterministic: automaton.is_deterministic(),
            names,
            starts: automaton.starts().to_vec(),
            patterns: automaton.states().map(pattern).collect(),
            columns: alphabet.classes_in(&CharSet::union_of(symbols)),
            alphabet,
            automaton,
        }
    }

    pub(crate) fn of_given(given: &GivenAutomaton) -> Self {
        let names = StateNames::new(given.names.clone());
        Self {
            positions: given.positions.clone(),
            ..Self::new(
                Origin::Given,
                given.automaton.clone(),
                names,
                &given.symbols,
            )
        }
    }

    /// Its table has no columns for symbols, since each state reads at most one.
    pub(crate) fn of_thompson(nfa: &Nfa) -> Self {
        Self {
            words: WordSymbols::default(),
            positions: Vec::new(),
            origin: Origin::Thompson,
            automaton: nfa.to_automaton(),
            is_deterministic: false,
            names: StateNames::numbers_from(0, nfa.state_count()),
            starts: nfa.starts().to_vec(),
            patterns: nfa.states().map(|state| nfa.accepts(state)).collect(),
            alphabet: Alphabet::distinguishing(&[]),
            columns: Vec::new(),
        }
    }

    /// A DFA with numbered states, and a column for each class that some state reads.
    pub(crate) fn of_dfa(origin: Origin, dfa: &Dfa) -> Self {
        let is_used = |&class: &ClassId| {
            dfa.states()
                .any(|state| dfa.next_by_class(state, class).is_some())
        };
        Self {
            origin,
            words: WordSymbols::default(),
            positions: Vec::new(),
            automaton: dfa.to_automaton(),
            is_deterministic: true,
            names: StateNames::numbers_from(0, dfa.state_count()),
            starts: dfa.starts().to_vec(),
            patterns: dfa.states().map(|state| dfa.accepts(state)).collect(),
            alphabet: dfa.alphabet().clone(),
            columns: dfa.alphabet().classes().filter(is_used).collect(),
        }
    }

    pub(crate) fn states(&self) -> impl ExactSizeIterator<Item = StateId> + use<> {
        self.automaton.states()
    }

    pub(crate) fn accepts(&self, state: StateId) -> Option<PatternId> {
        self.patterns[state.index()]
    }

    /// The title of the column for `class`.
    pub(crate) fn title(&self, class: &CharSet) -> String {
        with_words(class, &self.words, class_label)
    }

    /// What an edge that reads `set` is labelled with.
    pub(crate) fn label(&self, set: &CharSet) -> String {
        with_words(set, &self.words, label)
    }

    /// The characters of each column.
    pub(crate) fn symbols(&self) -> Vec<CharSet> {
        self.columns
            .iter()
            .map(|&class| self.alphabet.characters(class).clone())
            .collect()
    }

    /// Whether it is the minimal DFA that accepts nothing.
    pub(crate) fn is_only_a_dead_state(&self) -> bool {
        self.origin == Origin::Minimised && self.patterns == [None]
    }

    /// Gives every state a move on each of `characters`, by way of a dead state if need be.
    pub(crate) fn make_total(&mut self, characters: &CharSet) {
        let mut symbols = self.symbols();
        symbols.push(characters.clone());
        self.alphabet = Alphabet::distinguishing(&Vec::from_iter(&symbols));
        let all = CharSet::union_of(&symbols);
        self.columns = self.alphabet.classes_in(&all);

        let start = self.starts[0];
        if self.is_only_a_dead_state() && self.automaton.edges(start).is_empty() {
            self.automaton.add_edge(start, Some(all), start);
        } else if self.automaton.add_dead_state(&all).is_some() {
            self.patterns.push(None);
            self.names.add_dead_state();
        }
    }
}
