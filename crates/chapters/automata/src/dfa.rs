//! Deterministic finite automata: a table of moves by state and character class.
//!
//! The minimal DFA for `ab*`. An arrow marks the start state, and a star an accepting one.
//!
//! ```text
//!                    ┌─b─┐        state   a   b   other
//!                    ▼   │           →0   1   -   -
//!   ──▶ 0 ───a────▶ (1) ─┘           *1   -   1   -
//! ```

use std::collections::{BTreeMap, VecDeque};

use frontend_token::LimitExceeded;

use crate::{Alphabet, CharSet, ClassId, Nfa, PatternId, Regex, StateId};

/// A deterministic finite automaton.
///
/// The *dead state* accepts nothing and is never left. It is not stored: a missing move leads
/// there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    alphabet: Alphabet,
    /// The table, row after row: a row for each state, and in it a column for each class.
    moves: Vec<Option<StateId>>,
    /// For each state, the pattern that it accepts.
    accepts: Vec<Option<PatternId>>,
    pub(crate) starts: Vec<StateId>,
}

impl Dfa {
    /// A limit on states well above real use: the scanner for Java has a few hundred.
    pub const DEFAULT_MAX_STATES: usize = 100_000;

    /// The minimal DFA of `regex`, by Thompson's construction, subsets and minimisation.
    pub fn from_regex(regex: &Regex, max_states: usize) -> Result<Dfa, LimitExceeded> {
        let nfa = Nfa::from_regex(regex, |_| {});
        let dfa = Dfa::from_nfa(&nfa, max_states, |_| {})?;
        Ok(dfa.minimise(|_| {}))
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
        self.moves[self.cell(state, class)]
    }

    /// The pattern that matches the whole of `text`.
    pub fn matches(&self, text: &str) -> Option<PatternId> {
        let mut state = self.start();
        for character in text.chars() {
            // With no move, `?` returns `None`: the text does not match.
            state = self.next(state, character)?;
        }
        self.accepts(state)
    }

    /// The edges out of `state` as a drawing has them: one for each target.
    pub fn edges(&self, state: StateId) -> Vec<(CharSet, StateId)> {
        // Gather the characters of all the classes that lead to the same target.
        let mut ranges_to: BTreeMap<StateId, Vec<(char, char)>> = BTreeMap::new();
        for (class, target) in self.moves_from(state) {
            let ranges = self.alphabet.characters(class).ranges();
            ranges_to.entry(target).or_default().extend(ranges);
        }

        let mut edges = Vec::new();
        for (target, ranges) in ranges_to {
            edges.push((CharSet::from_ranges(ranges), target));
        }
        edges
    }

    /// The cells in the row of `state` that are not blank.
    pub fn moves_from(&self, state: StateId) -> impl Iterator<Item = (ClassId, StateId)> {
        // For a blank cell `?` makes the closure give `None`, and `filter_map` leaves it out.
        self.alphabet.classes().filter_map(move |class| {
            let target = self.next_by_class(state, class)?;
            Some((class, target))
        })
    }

    /// A shortest text that matches, other than the empty one.
    pub fn shortest_word(&self) -> Option<String> {
        // A breadth-first search comes to each state by a shortest word. The start state does not
        // count as seen, because a word that is not empty may lead back to it.
        let mut is_seen = vec![false; self.state_count()];
        let mut work_list = VecDeque::from([(self.start(), String::new())]);

        while let Some((state, word)) = work_list.pop_front() {
            if self.accepts(state).is_some() && !word.is_empty() {
                return Some(word);
            }

            for (characters, target) in self.edges(state) {
                if !is_seen[target.index()] {
                    is_seen[target.index()] = true;
                    let character = characters.example().expect("an edge reads some character");
                    work_list.push_back((target, format!("{word}{character}")));
                }
            }
        }
        None
    }

    /// An empty table, for a construction to fill.
    pub(crate) fn with_no_states(alphabet: Alphabet) -> Dfa {
        Dfa {
            alphabet,
            moves: Vec::new(),
            accepts: Vec::new(),
            starts: Vec::new(),
        }
    }

    /// Adds the next state, with a row of blanks.
    pub(crate) fn add_state(&mut self, accepts: Option<PatternId>) -> StateId {
        let state = StateId::new(self.state_count());
        self.accepts.push(accepts);
        let cell_count = self.moves.len() + self.alphabet.classes().len();
        self.moves.resize(cell_count, None);
        state
    }

    /// Fills one cell of the table. `from` must have its row already, but `to` need not.
    pub(crate) fn add_move(&mut self, from: StateId, class: ClassId, to: StateId) {
        let cell = self.cell(from, class);
        self.moves[cell] = Some(to);
    }

    /// Where in `moves` the row of `state` meets the column of `class`.
    #[inline]
    fn cell(&self, state: StateId, class: ClassId) -> usize {
        state.index() * self.alphabet.classes().len() + class.index()
    }
}
