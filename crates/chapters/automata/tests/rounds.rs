//! The book's minimisation, against Hopcroft's and on examples small enough to follow.

use frontend_automata::{Dfa, Nfa, PatternId, Regex, RoundStep, StateId};
use frontend_testkit::{Input, assert_same_list, quoted, regex, seeded};
use proptest::prelude::*;

/// The subset DFA of one regex.
fn dfa_of(regex: &str) -> Dfa {
    let nfa = Nfa::from_regex(&Regex::parse(regex).unwrap(), |_| {});
    Dfa::from_nfa(&nfa, Dfa::DEFAULT_MAX_STATES, |_| {}).unwrap()
}

/// The subset DFA of several regexes, as a scanner has. One start state offers them all, and
/// another, like a second mode, only the last.
fn scanner_dfa_of(regexes: &[impl ToString]) -> Dfa {
    let mut patterns = Vec::new();
    for regex in regexes {
        patterns.push(Regex::parse(&regex.to_string()).unwrap());
    }
    let all = (0..patterns.len()).map(PatternId::new).collect();
    let last = vec![PatternId::new(patterns.len() - 1)];
    let nfa = Nfa::from_patterns(&patterns, &[all, last], |_| {});
    Dfa::from_nfa(&nfa, Dfa::DEFAULT_MAX_STATES, |_| {}).unwrap()
}

fn by_rounds(dfa: &Dfa) -> Dfa {
    dfa.minimise_by_rounds(usize::MAX, |_| {}).unwrap()
}

/// A group as `{0 2}`.
fn show(group: &[StateId]) -> String {
    let numbers: Vec<String> = group
        .iter()
        .map(|state| state.index().to_string())
        .collect();
    format!("{{{}}}", numbers.join(" "))
}

/// A DFA, with a line for each start state and each row of its table.
fn table_of(dfa: &Dfa) -> Vec<String> {
    let mut lines = Vec::new();
    for start in dfa.starts() {
        lines.push(format!("start in state {}", start.index()));
    }
    for state in dfa.states() {
        let mut line = format!("state {}", state.index());
        if let Some(pattern) = dfa.accepts(state) {
            line += &format!(", accepting pattern {}", pattern.index());
        }
        for (characters, target) in dfa.edges(state) {
            line += &format!(", {characters} → {}", target.index());
        }
        lines.push(line);
    }
    lines
}

fn assert_agrees_with_hopcroft(dfa: &Dfa) {
    let (found, expected) = (by_rounds(dfa), dfa.minimise(|_| {}));
    assert!(
        found.state_count() == expected.state_count(),
        "the rounds leave {} states, but Hopcroft's method leaves {}",
        found.state_count(),
        expected.state_count()
    );
    let place = "the lines of the minimal DFA's table";
    assert_same_list(place, &table_of(&found), &table_of(&expected), |line| {
        quoted(line)
    });
    assert!(found == expected, "the two DFAs' character classes differ");
}

/// These are the groups of the regex's DFA at the start, and after each round.
fn assert_rounds(regex: &str, expected: &[&str]) {
    let _input = Input::new(regex);
    let mut rounds = Vec::new();
    let report = |step: RoundStep<'_>| {
        if let RoundStep::Begin { groups, .. } | RoundStep::Round(groups) = step {
            // The order of the groups is of no account.
            let mut shown: Vec<String> = groups.iter().map(|group| show(group)).collect();
            shown.sort();
            rounds.push(shown.join(" "));
        }
    };
    dfa_of(regex)
        .minimise_by_rounds(usize::MAX, report)
        .unwrap();

    let found: Vec<&str> = rounds.iter().map(String::as_str).collect();
    let place = "the groups reported at the start and after each round";
    assert_same_list(place, &found, expected, |groups| quoted(groups));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn rounds_agree_with_hopcroft(regex in regex()) {
        assert_agrees_with_hopcroft(&dfa_of(&regex.to_string()));
    }

    #[test]
    fn rounds_agree_with_hopcroft_on_several_patterns(
        regexes in prop::collection::vec(regex(), 2..5),
    ) {
        assert_agrees_with_hopcroft(&scanner_dfa_of(&regexes));
    }

    #[test]
    fn rounds_agree_with_hopcroft_where_states_are_dead(live in regex(), dead in regex()) {
        assert_agrees_with_hopcroft(&dfa_of(&format!("({live}) | ({dead})∅")));
    }
}

#[test]
fn rounds_end_with_one_that_changes_nothing() {
    assert_rounds(
        "(a|b)*abb",
        &[
            "{0 1 2 3} {4}",
            "{0 1 2} {3} {4}",
            "{0 2} {1} {3} {4}",
            "{0 2} {1} {3} {4}",
        ],
    );
}

#[test]
fn rounds_report_the_character_that_splits_a_group() {
    let dfa = dfa_of("(a|b)*abb");
    let mut splits = Vec::new();
    dfa.minimise_by_rounds(usize::MAX, |step| {
        if let RoundStep::Split { group, class, .. } = step {
            let on = dfa.alphabet().characters(class);
            splits.push(format!("{} on {on}", show(group)));
        }
    })
    .unwrap();
    assert_eq!(splits, ["{0 1 2 3} on b", "{0 1 2} on b"]);
}

#[test]
fn rounds_tell_a_missing_move_from_a_move() {
    assert_rounds("a?", &["{0 1}", "{0} {1}", "{0} {1}"]);
}

#[test]
fn rounds_never_merge_the_states_of_different_tokens() {
    let minimal = by_rounds(&scanner_dfa_of(&["a", "bc"]));
    assert_eq!(minimal.matches("a"), Some(PatternId::new(0)));
    assert_eq!(minimal.matches("bc"), Some(PatternId::new(1)));
}

#[test]
fn rounds_leave_one_state_for_a_language_with_no_words() {
    assert_eq!(by_rounds(&dfa_of("ab∅")).state_count(), 1);
}

#[test]
fn rounds_stop_at_the_limit() {
    // There are three rounds, over five states and three classes.
    let dfa = dfa_of("(a|b)*abb");
    assert!(
        dfa.minimise_by_rounds(45, |_| {}).is_ok(),
        "`(a|b)*abb` takes three rounds, but more were paid for"
    );
    let Err(error) = dfa.minimise_by_rounds(44, |_| {}) else {
        panic!("`(a|b)*abb` takes three rounds, but fewer were paid for");
    };
    assert_eq!(
        error.to_string(),
        "more than the limit of 44 table look-ups"
    );
}
