//! Deciding whether two regexes have the same language, by running their DFAs side by side.
//!
//! The product construction; Hopcroft, Motwani and Ullman, *Introduction to Automata Theory*, §4.4.
//! A word tells the regexes apart if it leads to a pair of states of which just one accepts.
//! Searching the pairs breadth first finds a shortest such word, or proves that there is none.

use frontend_token::{Budget, LimitExceeded};
use indexmap::IndexMap;

use crate::{Dfa, Nfa, PatternId, Regex, StateId};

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
type Pair = [Option<StateId>; 2];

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
    let starts = [0, 1].map(|pattern| vec![PatternId::new(pattern)]);
    let nfa = Nfa::from_patterns(&[left.clone(), right.clone()], &starts, |_| {});
    let dfa = Dfa::from_nfa(&nfa, max_states, |_| {})?.minimise(|_| {});
    search_pairs(&dfa, Budget::new(max_states, "pairs of DFA states"))
}

fn search_pairs(dfa: &Dfa, mut budget: Budget) -> Result<Option<Difference>, LimitExceeded> {
    let alphabet = dfa.alphabet();
    let mut characters: Vec<char> = alphabet
        .classes()
        .filter_map(|class| alphabet.characters(class).example())
        .collect();
    characters.sort_by_key(|character| !character.is_ascii_graphic());

    // Each pair, with the place of the pair that it was reached from, and the character read.
    let start: Pair = [Some(dfa.starts()[0]), Some(dfa.starts()[1])];
    let mut pairs: IndexMap<Pair, Option<(usize, char)>> = IndexMap::from([(start, None)]);
    let mut place = 0;
    while let Some((&pair, &last_step)) = pairs.get_index(place) {
        budget.spend(1)?;
        let [left, right] = pair.map(|state| state.and_then(|s| dfa.accepts(s)).is_some());
        if left != right {
            let steps = std::iter::successors(last_step, |&(from, _)| pairs[from]);
            let backwards: String = steps.map(|(_, character)| character).collect();
            let matched_by = if left { Side::Left } else { Side::Right };
            return Ok(Some(Difference {
                word: backwards.chars().rev().collect(),
                matched_by,
            }));
        }
        for &character in &characters {
            let next = pair.map(|state| dfa.next(state?, character));
            pairs.entry(next).or_insert(Some((place, character)));
        }
        place += 1;
    }
    Ok(None)
}
