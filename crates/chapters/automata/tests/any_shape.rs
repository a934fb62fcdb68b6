//! The constructions that begin with an automaton of any shape, against a search for paths.

use frontend_automata::{
    Automaton, CharSet, Dfa, Dialect, Nfa, Positions, Regex, Side, StateId, SubsetStep, Syntax,
};
use frontend_testkit::{SmallAutomaton, assert_accepts, automaton, regex, seeded, words};
use proptest::prelude::*;

const LIMIT: usize = Dfa::DEFAULT_MAX_STATES;

fn build(small: &SmallAutomaton) -> Automaton {
    let mut automaton = Automaton::new();
    for &is_accepting in &small.accepting {
        automaton.add_state(is_accepting);
    }
    for &start in &small.starts {
        automaton.add_start(StateId::new(start));
    }
    for &(from, character, to) in &small.edges {
        let characters = character.map(CharSet::from);
        automaton.add_edge(StateId::new(from), characters, StateId::new(to));
    }
    automaton
}

fn dfa_of(regex: impl ToString) -> Dfa {
    Dfa::from_regex(&Regex::parse(&regex.to_string()).unwrap(), LIMIT).unwrap()
}

/// The same automaton as the oracle holds one. Its edges must each read one character.
fn as_small(automaton: &Automaton) -> SmallAutomaton {
    let mut small = SmallAutomaton {
        starts: automaton
            .starts()
            .iter()
            .map(|start| start.index())
            .collect(),
        accepting: Vec::new(),
        edges: Vec::new(),
    };
    for state in automaton.states() {
        small.accepting.push(automaton.is_accepting(state));
        for (characters, target) in automaton.edges(state) {
            let character = characters.as_ref().map(|set| set.only().unwrap());
            small.edges.push((state.index(), character, target.index()));
        }
    }
    small
}

/// An automaton that starts in state 0, and accepts in its last state.
fn with_edges(count: usize, edges: &[(usize, Option<char>, usize)]) -> Automaton {
    build(&SmallAutomaton {
        starts: vec![0],
        accepting: (1..=count).map(|number| number == count).collect(),
        edges: edges.to_vec(),
    })
}

fn numbers<'a>(states: impl IntoIterator<Item = &'a StateId>) -> Vec<usize> {
    states.into_iter().map(|state| state.index()).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_minimal_dfa_keeps_the_language(small in automaton()) {
        let dfa = build(&small).to_minimal_dfa(LIMIT).unwrap();
        for word in words("ab", 5) {
            prop_assert_eq!(dfa.matches(&word).is_some(), small.accepts(&word), "on {:?}", word);
        }
    }

    #[test]
    fn a_run_ends_in_an_accepting_state_if_there_is_a_path(small in automaton()) {
        let automaton = build(&small);
        for word in words("ab", 4) {
            let live = automaton.run(automaton.starts(), &word).pop().unwrap();
            let accepts = live.iter().any(|&state| automaton.is_accepting(state));
            prop_assert_eq!(accepts, small.accepts(&word), "on {:?}", word);
        }
    }

    #[test]
    fn subsets_are_each_made_once(small in automaton()) {
        let mut subsets = Vec::new();
        let dfa = build(&small).to_dfa(LIMIT, |step| {
            if let SubsetStep::Visit { closure, .. } = step {
                subsets.push(closure.to_vec());
            }
        });
        subsets.sort();
        subsets.dedup();
        prop_assert_eq!(subsets.len(), dfa.as_ref().unwrap().state_count());
        prop_assert!(dfa.unwrap().to_automaton().is_deterministic());
    }

    #[test]
    fn subsets_agree_with_kernels_on_thompson_s_nfas(regex in regex()) {
        let nfa = Nfa::from_regex(&Regex::parse(&regex.to_string()).unwrap(), |_| {});
        prop_assert_eq!(nfa.to_automaton().to_dfa(LIMIT, |_| {}), Dfa::from_nfa(&nfa, LIMIT, |_| {}));
    }

    #[test]
    fn epsilon_removal_keeps_the_states_and_the_language(small in automaton()) {
        let result = as_small(&build(&small).without_epsilon(|_| {}).unwrap());
        let count = result.accepting.len();
        assert!(count == small.accepting.len(), "the result has {count} states");
        assert!(result.edges.iter().all(|edge| edge.1.is_some()), "an ε edge is left: {result:?}");
        for word in words("ab", 5) {
            assert_accepts("the result", &word, result.accepts(&word), small.accepts(&word));
        }
    }

    #[test]
    fn two_patterns_keep_the_dead_state_through_minimisation(small in automaton()) {
        let total = |dfa: Dfa| {
            let mut automaton = dfa.to_automaton();
            automaton.add_dead_state(&CharSet::of("ab"));
            automaton
        };
        let usual = build(&small).to_minimal_dfa(LIMIT).unwrap();
        let accepts_nothing = usual.states().all(|state| usual.accepts(state).is_none());
        let wanted = if accepts_nothing { 1 } else { total(usual).states().len() };

        let table = total(build(&small).to_dfa(LIMIT, |_| {}).unwrap()).to_two_pattern_dfa();
        prop_assert_eq!(table.unwrap().minimise(|_| {}).state_count(), wanted);
    }

    #[test]
    fn followpos_keeps_the_language(regex in regex()) {
        let positions = Positions::of(&Regex::parse(&regex.to_string()).unwrap()).unwrap();
        let dfa = positions.to_dfa(LIMIT, |_| {}).unwrap();
        for word in words("abé", 4) {
            prop_assert_eq!(dfa.matches(&word).is_some(), regex.matches(&word), "on {:?}", word);
        }
    }

    #[test]
    fn two_automata_differ_on_a_shortest_word(left in automaton(), right in automaton()) {
        let found = build(&left).difference(&build(&right), LIMIT).unwrap();
        if let Some(found) = &found {
            let sides = [Side::Left, Side::Right].map(|side| side == found.matched_by);
            prop_assert_eq!([&left, &right].map(|side| side.accepts(&found.word)), sides);
        }
        if let Some(shortest) = words("ab", 5).into_iter().find(|w| left.accepts(w) != right.accepts(w)) {
            prop_assert_eq!(found.map(|found| found.word.len()), Some(shortest.len()));
        }
    }

    #[test]
    fn a_regex_in_book_notation_reads_back(small in automaton()) {
        let regex = build(&small).to_regex(|_| {}).unwrap();
        prop_assume!(regex.size() < 60);
        let written = regex.in_book_notation().unwrap();
        let read = Syntax::new(Dialect::Formal).parse(&written).unwrap();
        prop_assert_eq!(Dfa::from_regex(&read, LIMIT).unwrap(), dfa_of(&regex), "{}", written);
    }

    #[test]
    fn elimination_keeps_the_language(small in automaton()) {
        let regex = build(&small).to_regex(|_| {}).unwrap();
        let dfa = dfa_of(&regex);
        for word in words("ab", 5) {
            let is_matched = dfa.matches(&word).is_some();
            prop_assert_eq!(is_matched, small.accepts(&word), "{} on {:?}", regex, word);
        }
    }

    #[test]
    fn the_complement_has_every_other_word(regex in regex()) {
        let complement = dfa_of(&regex).complement().to_minimal_dfa(LIMIT).unwrap();
        for word in words("abé", 4) {
            prop_assert_ne!(complement.matches(&word).is_some(), regex.matches(&word));
        }
    }
}

#[test]
fn elimination_gives_back_simple_regexes_as_they_were() {
    for regex in ["ab*c", "a+", "(ab)*", "a?b", "[ab]c|de", "ε", "∅"] {
        let found = dfa_of(regex).to_automaton().to_regex(|_| {}).unwrap();
        assert_eq!(found.to_string(), regex);
    }
}

#[test]
fn elimination_stops_when_the_regex_blows_up() {
    let automaton = dfa_of("(a|b)*a(a|b){7}").to_automaton();
    let passed = automaton.to_regex(|_| {}).unwrap_err();
    assert_eq!(passed.unit, "steps of state elimination");
}

#[test]
fn epsilon_removal_takes_the_closure_before_and_after_each_move() {
    let automaton = with_edges(2, &[(0, Some('a'), 0), (0, None, 1), (1, Some('b'), 1)]);
    let mut closures = Vec::new();
    let result = automaton.without_epsilon(|closure| closures.push(numbers(closure)));
    assert_eq!(closures, [vec![0, 1], vec![1]], "the closures observed");

    let mut result = as_small(&result.unwrap());
    result.edges.sort_unstable();
    assert_eq!(
        format!("{result:?}"),
        "states 0 to 1; start 0; accept 0; accept 1; 0 ─a→ 0; 0 ─a→ 1; 0 ─b→ 1; 1 ─b→ 1",
        "for the example at the top of the file"
    );
}

#[test]
fn epsilon_removal_adds_each_edge_once() {
    let automaton = with_edges(2, &[(0, Some('a'), 1), (0, None, 1), (1, Some('a'), 1)]);
    let result = automaton.without_epsilon(|_| {}).unwrap();
    assert!(
        result.edges(StateId::new(0)).len() == 1,
        "state 0 should have one edge, but the result is: {:?}",
        as_small(&result)
    );
}

#[test]
fn subsets_with_one_closure_are_one_state() {
    let edges = [
        (0, Some('a'), 1),
        (0, Some('b'), 2),
        (1, None, 2),
        (2, None, 1),
    ];
    let dfa = with_edges(3, &edges).to_dfa(LIMIT, |_| {}).unwrap();
    assert_eq!(dfa.state_count(), 2);
}

#[test]
fn a_dead_state_is_added_only_if_a_move_is_missing() {
    let mut automaton = with_edges(1, &[(0, Some('a'), 0)]);
    assert_eq!(automaton.add_dead_state(&CharSet::of("a")), None);
    assert_eq!(
        automaton.add_dead_state(&CharSet::of("ab")),
        Some(StateId::new(1))
    );
    assert_eq!(automaton.add_dead_state(&CharSet::of("ab")), None);
}

/// Aho, Lam, Sethi and Ullman, example 3.35, with the positions counted from 0.
#[test]
fn followpos_of_the_book_s_example() {
    let positions = Positions::of(&Regex::parse("(a|b)*abb").unwrap()).unwrap();
    let followpos: Vec<Vec<usize>> = positions.followpos.iter().map(numbers).collect();
    assert_eq!(
        followpos,
        [&[0, 1, 2][..], &[0, 1, 2], &[3], &[4], &[5], &[]]
    );
    assert_eq!(positions.to_dfa(LIMIT, |_| {}).unwrap().state_count(), 4);
}

#[test]
fn followpos_stops_at_its_limit() {
    assert!(Positions::of(&Regex::parse("(a?){3000}").unwrap()).is_err());
}
