//! Deciding whether two regexes have the same language, by running their DFAs side by side.
//!
//! The product construction; Hopcroft, Motwani and Ullman, *Introduction to Automata Theory*, §4.4.
//! A word tells the regexes apart if it leads to a pair of states of which just one accepts.
//! Searching the pairs breadth first finds a shortest such word, or proves that there is none.
//!
//! 1. Put the pair of start states on the work list.
//! 2. Take the oldest pair off it. If just one side accepts, the word that led here is the answer.
//! 3. Otherwise move both sides on each character. A pair not seen before joins the work list.
//! 4. If the work list runs out, the languages are equal.
//!
//! For `ab*` on the left and `ab?` on the right, with the states named by letters:
//!
//! ```text
//! left:    A ──a──▶ (B), which loops on b
//! right:   P ──a──▶ (Q) ──b──▶ (R)
//!
//! word      ε            a            ab           abb
//! pair      A,P ──a──▶   B,Q ──b──▶   B,R ──b──▶   B,dead
//! accepts   neither      both         both         only the left
//! ```

use std::collections::{HashMap, VecDeque};

use frontend_token::{Budget, LimitExceeded};

use crate::{Automaton, Dfa, Nfa, PatternId, Regex, StateId};

/// A word that only one of two regexes matches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// The word. There is no shorter one.
    pub word: String,
    /// The regex that matches it.
    pub matched_by: Side,
}

/// One of two regexes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The first.
    Left,
    /// The second.
    Right,
}

/// Where each automaton is. `None` is its dead state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    left: Option<StateId>,
    right: Option<StateId>,
}

/// For each pair seen, the pair that it was first reached from and the character read on the way.
/// The pair of start states has `None`.
type CameFrom = HashMap<Pair, Option<(Pair, char)>>;

/// A shortest word that tells the regexes apart, or `None` if their languages are equal.
///
/// ```
/// # use frontend_automata::{Regex, difference};
/// let [star, plus] = ["a*", "a+"].map(|regex| Regex::parse(regex).unwrap());
/// assert_eq!(difference(&star, &plus, 100)?.unwrap().word, "");
/// assert_eq!(difference(&star.then(&plus), &plus, 100)?, None);
/// # Ok::<(), frontend_token::LimitExceeded>(())
/// ```
pub fn difference(
    left: &Regex,
    right: &Regex,
    max_states: usize,
) -> Result<Option<Difference>, LimitExceeded> {
    // One automaton with two starts gives both sides the same character classes.
    let starts = [vec![PatternId::new(0)], vec![PatternId::new(1)]];
    let nfa = Nfa::from_patterns(&[left.clone(), right.clone()], &starts, |_| {});
    let dfa = Dfa::from_nfa(&nfa, max_states, |_| {})?.minimise(|_| {});
    search_pairs(&dfa, Budget::new(max_states, "pairs of DFA states"))
}

impl Automaton {
    /// A shortest word that just one of two automata accepts. `self` is the left side.
    pub fn difference(
        &self,
        other: &Automaton,
        max_states: usize,
    ) -> Result<Option<Difference>, LimitExceeded> {
        // Put them in one automaton, with the other's states numbered after this one's.
        let mut both = self.clone();
        let moved = |state: StateId| StateId::new(self.states().len() + state.index());
        for state in other.states() {
            both.add_state(other.is_accepting(state));
            for (characters, target) in other.edges(state) {
                both.add_edge(moved(state), characters.clone(), moved(*target));
            }
        }

        let other_starts: Vec<StateId> = other.starts().iter().copied().map(moved).collect();
        let dfa = both.subsets_from(&[self.starts(), &other_starts], max_states, |_| {})?;
        search_pairs(
            &dfa.minimise(|_| {}),
            Budget::new(max_states, "pairs of DFA states"),
        )
    }
}

/// Searches from the two start states of `dfa`. Each pair visited costs 1 from `budget`.
fn search_pairs(dfa: &Dfa, mut budget: Budget) -> Result<Option<Difference>, LimitExceeded> {
    let characters = characters_to_try(dfa);

    // Step 1. The empty word leaves each side in its start state.
    let start = Pair {
        left: Some(dfa.starts()[0]),
        right: Some(dfa.starts()[1]),
    };
    let mut came_from = CameFrom::from([(start, None)]);
    let mut work_list = VecDeque::from([start]);

    while let Some(pair) = work_list.pop_front() {
        budget.spend(1)?;

        // Step 2. Pairs are taken in the order of their words' lengths, so this word is a shortest.
        if let Some(matched_by) = only_accepting_side(dfa, pair) {
            let word = word_leading_to(pair, &came_from);
            return Ok(Some(Difference { word, matched_by }));
        }

        // Step 3. Both sides read the same character.
        for &character in &characters {
            let next = Pair {
                left: move_on(dfa, pair.left, character),
                right: move_on(dfa, pair.right, character),
            };
            if came_from.contains_key(&next) {
                continue;
            }
            came_from.insert(next, Some((pair, character)));
            work_list.push_back(next);
        }
    }

    // Step 4. The sides agree in every pair that a word can lead to.
    Ok(None)
}

/// One character from each class, since the others would do the same. Those that can be seen come
/// first, so that the word is easy to read.
fn characters_to_try(dfa: &Dfa) -> Vec<char> {
    let mut visible = Vec::new();
    let mut others = Vec::new();
    for class in dfa.alphabet().classes() {
        let members = dfa.alphabet().characters(class);
        let character = members.example().expect("no class is empty");
        if character.is_ascii_graphic() {
            visible.push(character);
        } else {
            others.push(character);
        }
    }
    [visible, others].concat()
}

/// Where one side goes on `character`. A side that is dead stays dead.
fn move_on(dfa: &Dfa, state: Option<StateId>, character: char) -> Option<StateId> {
    match state {
        Some(state) => dfa.next(state, character),
        None => None,
    }
}

/// The side that accepts, if the other does not.
fn only_accepting_side(dfa: &Dfa, pair: Pair) -> Option<Side> {
    let left_accepts = is_accepting(dfa, pair.left);
    let right_accepts = is_accepting(dfa, pair.right);
    if left_accepts == right_accepts {
        None
    } else if left_accepts {
        Some(Side::Left)
    } else {
        Some(Side::Right)
    }
}

fn is_accepting(dfa: &Dfa, state: Option<StateId>) -> bool {
    match state {
        Some(state) => dfa.accepts(state).is_some(),
        None => false,
    }
}

/// Walks back from `pair` to the start, and gives the characters on the way in reading order.
fn word_leading_to(mut pair: Pair, came_from: &CameFrom) -> String {
    let mut backwards = Vec::new();
    while let Some((previous, character)) = came_from[&pair] {
        backwards.push(character);
        pair = previous;
    }
    backwards.iter().rev().collect()
}
