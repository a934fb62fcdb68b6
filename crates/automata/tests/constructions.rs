//! Each construction, against a matcher that uses no automaton.

use std::collections::BTreeSet;

use frontend_automata::{Dfa, MinimiseStep, Nfa, Regex, Side, StateId, SubsetStep, difference};
use frontend_testkit::{regex, seeded, words};
use proptest::prelude::*;

const LIMIT: usize = Dfa::DEFAULT_MAX_STATES;

fn parse(regex: impl ToString) -> Regex {
    Regex::parse(&regex.to_string()).unwrap()
}

fn nfa_of(regex: impl ToString) -> Nfa {
    Nfa::from_regex(&parse(regex), |_| {})
}

fn dfa_of(regex: impl ToString) -> Dfa {
    Dfa::from_nfa(&nfa_of(regex), LIMIT, |_| {}).unwrap()
}

fn nfa_matches(nfa: &Nfa, word: &str) -> bool {
    let live = nfa.run(nfa.starts()[0], word).last().unwrap();
    live.iter().any(|&state| nfa.accepts(state).is_some())
}

/// Whether some word is accepted from one state and not from the other.
fn can_tell_apart(dfa: &Dfa, pair: [Option<StateId>; 2]) -> bool {
    let mut seen = BTreeSet::from([pair]);
    let mut work_list = vec![pair];
    while let Some(pair) = work_list.pop() {
        let [left, right] = pair.map(|state| dfa.accepts(state?));
        if left != right {
            return true;
        }
        for character in "abé?".chars() {
            let next = pair.map(|state| dfa.next(state?, character));
            if seen.insert(next) {
                work_list.push(next);
            }
        }
    }
    false
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn thompson_keeps_the_language(regex in regex()) {
        let nfa = nfa_of(&regex);
        for word in words("abé", 4) {
            prop_assert_eq!(nfa_matches(&nfa, &word), regex.matches(&word), "on {:?}", word);
        }
    }

    #[test]
    fn subsets_keep_the_language(regex in regex()) {
        let dfa = dfa_of(&regex);
        for word in words("abé", 4) {
            prop_assert_eq!(dfa.matches(&word).is_some(), regex.matches(&word), "on {:?}", word);
        }
    }

    #[test]
    fn minimising_keeps_the_language(regex in regex()) {
        let dfa = dfa_of(&regex).minimise(|_| {});
        for word in words("abé", 4) {
            prop_assert_eq!(dfa.matches(&word).is_some(), regex.matches(&word), "on {:?}", word);
        }
    }

    #[test]
    fn minimising_leaves_no_two_states_alike(regex in regex()) {
        let dfa = dfa_of(&regex).minimise(|_| {});
        let states: Vec<Option<StateId>> = dfa.states().map(Some).chain([None]).collect();
        for (at, &left) in states.iter().enumerate() {
            for &right in &states[at + 1..] {
                prop_assert!(can_tell_apart(&dfa, [left, right]), "{:?} is {:?}", left, right);
            }
        }
    }

    #[test]
    fn equivalence_finds_a_shortest_difference(left in regex(), right in regex()) {
        let found = difference(&parse(&left), &parse(&right), LIMIT).unwrap();
        let shortest = words("abé", 4).into_iter().find(|w| left.matches(w) != right.matches(w));
        if let Some(shortest) = shortest {
            prop_assert!(found.is_some(), "they differ on {:?}", shortest);
            prop_assert!(found.as_ref().unwrap().word.chars().count() <= shortest.chars().count());
        }
        if let Some(found) = found {
            let matched = [&left, &right].map(|regex| nfa_matches(&nfa_of(regex), &found.word));
            prop_assert_eq!(
                matched,
                [Side::Left, Side::Right].map(|side| side == found.matched_by)
            );
        }
    }

    #[test]
    fn equivalence_holds_for_a_regex_and_its_printed_form(regex in regex()) {
        let regex = parse(regex);
        prop_assert_eq!(difference(&regex, &parse(&regex), LIMIT).unwrap(), None);
    }

    #[test]
    fn a_regex_knows_whether_it_matches_the_empty_string(regex in regex()) {
        let regex = parse(regex);
        prop_assert_eq!(regex.matches_empty(), dfa_of(&regex).matches("").is_some());
    }

    #[test]
    fn minimising_gives_a_shortest_word(regex in regex()) {
        let found = Dfa::from_regex(&parse(&regex), LIMIT).unwrap().shortest_word();
        if let Some(word) = words("abé", 4).into_iter().skip(1).find(|word| regex.matches(word)) {
            prop_assert_eq!(found.as_ref().map(|w| w.chars().count()), Some(word.chars().count()));
        }
        prop_assert!(found.is_none_or(|word| nfa_matches(&nfa_of(&regex), &word)));
    }
}

#[test]
fn minimising_gives_the_textbook_sizes() {
    for (regex, states) in [
        ("a(cat|cow)*", 5),
        (r"d*(\.d|d\.)d*", 4),
        ("(a|b)*abb", 4),
        ("∅", 1),
    ] {
        assert_eq!(
            dfa_of(regex).minimise(|_| {}).state_count(),
            states,
            "{regex}"
        );
    }
}

#[test]
fn minimising_a_table_with_blanks_loses_no_word() {
    assert!(dfa_of("z+.w?").minimise(|_| {}).matches("zzz").is_some());
}

#[test]
fn minimising_drops_dead_states_and_joins_classes() {
    let dfa = dfa_of("(a|b)c | dd∅").minimise(|_| {});
    assert_eq!((dfa.state_count(), dfa.alphabet().classes().len()), (3, 3));
}

#[test]
fn minimising_reports_splits_that_account_for_every_state() {
    let (mut groups, mut merged) = (0, 0);
    let minimal = dfa_of("a(cat|cow)*").minimise(|step| match step {
        MinimiseStep::Merge(_) => merged += 1,
        _ => groups += 1,
    });
    assert_eq!([groups, merged], [minimal.state_count(); 2]);
}

#[test]
fn subsets_are_each_reported_once() {
    let nfa = nfa_of("(a|b)*a(a|b){3}");
    let mut new_states = 1;
    let dfa = Dfa::from_nfa(&nfa, LIMIT, |step| {
        new_states += usize::from(matches!(step, SubsetStep::Move { is_new: true, .. }));
    });
    assert_eq!(dfa.unwrap().state_count(), new_states);
}

#[test]
fn subsets_stop_at_the_limit() {
    let nfa = nfa_of("(a|b)*a(a|b){3}");
    assert_eq!(Dfa::from_nfa(&nfa, 15, |_| {}).unwrap_err().limit, 15);
}

#[test]
fn equivalence_catches_the_comment_regex_that_runs_past_its_end() {
    let book = parse(r#""/*" ([^*] | "*" [^/])* "*"+ "/""#);
    let table = parse(r#""/*" ([^*] | "*"+ [^*/])* "*"+ "/""#);
    let found = difference(&book, &table, LIMIT).unwrap().unwrap();
    assert_eq!(
        (found.word.as_str(), found.matched_by),
        ("/***/*/", Side::Left)
    );
}

#[test]
fn equivalence_prefers_a_word_that_can_be_seen() {
    let found = difference(&parse(r"\t|~|\u{a0}"), &parse(r"\t\t|\u{a0}~"), LIMIT).unwrap();
    assert_eq!(found.unwrap().word, "~");
}

#[test]
fn equivalence_finds_a_word_on_which_one_side_is_dead() {
    let found = difference(&parse("ab*"), &parse("ab?"), LIMIT)
        .unwrap()
        .unwrap();
    assert_eq!((found.word.as_str(), found.matched_by), ("abb", Side::Left));
}

#[test]
fn an_nfa_run_gives_the_live_states_after_each_character() {
    let nfa = nfa_of("a|b*");
    let live: Vec<Vec<usize>> = nfa
        .run(nfa.starts()[0], "ba")
        .map(|states| states.into_iter().map(StateId::index).collect())
        .collect();
    assert_eq!(live, [vec![0, 1, 3, 4, 6, 7], vec![4, 5, 6, 7], vec![]]);
}

#[test]
fn overlapping_sets_are_cut_into_classes() {
    let dfa = dfa_of("[a-z][0-9a-f]");
    let alphabet = dfa.alphabet();
    let classes: Vec<String> = alphabet
        .classes()
        .map(|class| alphabet.characters(class).to_string())
        .collect();
    assert_eq!(classes, ["[0-9]", "[a-f]", "[g-z]", "[^0-9a-z]"]);
}
