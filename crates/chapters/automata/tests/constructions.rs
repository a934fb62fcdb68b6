//! Each construction, against a matcher that uses no automaton.

use std::collections::BTreeSet;

use frontend_automata::{
    Dfa, MinimiseStep, Nfa, PatternId, Regex, Side, StateId, SubsetStep, difference,
};
use frontend_testkit::{
    Input, SmallRegex, assert_accepts, assert_same_list, quoted, regex, seeded, words,
};
use frontend_token::LimitExceeded;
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

/// The same DFA, by the book's construction.
fn by_subsets(
    regex: impl ToString,
    limit: usize,
    observe: impl FnMut(SubsetStep<'_>),
) -> Result<Dfa, LimitExceeded> {
    nfa_of(regex).to_automaton().to_dfa(limit, observe)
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
            assert_accepts("the NFA", &word, nfa_matches(&nfa, &word), regex.matches(&word));
        }
    }

    #[test]
    fn subsets_keep_the_language(regex in regex()) {
        let dfa = by_subsets(&regex, LIMIT, |_| {}).unwrap();
        for word in words("abé", 4) {
            assert_accepts("the DFA", &word, dfa.matches(&word).is_some(), regex.matches(&word));
        }
    }

    #[test]
    fn minimising_keeps_the_language(regex in regex()) {
        let dfa = dfa_of(&regex).minimise(|_| {});
        for word in words("abé", 4) {
            assert_accepts("the DFA", &word, dfa.matches(&word).is_some(), regex.matches(&word));
        }
    }

    #[test]
    fn minimising_leaves_no_two_states_alike(regex in regex()) {
        let dfa = dfa_of(&regex).minimise(|_| {});
        let states: Vec<Option<StateId>> = dfa.states().map(Some).chain([None]).collect();
        for (at, &left) in states.iter().enumerate() {
            for &right in &states[at + 1..] {
                assert!(
                    can_tell_apart(&dfa, [left, right]),
                    "the minimal DFA has a dead state, or two states that no word tells apart"
                );
            }
        }
    }

    #[test]
    fn equivalence_finds_a_shortest_difference(left in regex(), right in regex()) {
        let found = difference(&parse(&left), &parse(&right), LIMIT).unwrap();
        let shortest = words("abé", 4).into_iter().find(|w| left.matches(w) != right.matches(w));
        let Some(found) = found else {
            if let Some(word) = shortest {
                panic!("no difference is found, but only one side matches {}", quoted(&word));
            }
            return Ok(());
        };

        let (word, side) = (quoted(&found.word), found.matched_by);
        assert!(
            left.matches(&found.word) == (side == Side::Left)
                && right.matches(&found.word) == (side == Side::Right),
            "{word} is said to be matched by the {side:?} side alone, but it is not"
        );
        if let Some(shortest) = shortest {
            assert!(
                found.word.chars().count() <= shortest.chars().count(),
                "the difference found is {word}, but {} is shorter",
                quoted(&shortest)
            );
        }
    }

    #[test]
    fn equivalence_holds_for_a_regex_and_its_printed_form(regex in regex()) {
        let regex = parse(regex);
        if let Some(found) = difference(&regex, &parse(&regex), LIMIT).unwrap() {
            panic!("the regex is said to differ from itself, on {}", quoted(&found.word));
        }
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
fn thompson_builds_the_empty_string_and_the_empty_set() {
    // The random regexes have neither. Beside each regex are all its words.
    let cases: [(&str, &[&str]); 6] = [
        ("ε", &[""]),
        ("∅", &[]),
        ("a∅|b", &["b"]),
        ("∅*", &[""]),
        ("(a|ε)b", &["b", "ab"]),
        ("ε*aε", &["a"]),
    ];
    for (regex, language) in cases {
        let _input = Input::new(regex);
        let nfa = nfa_of(regex);
        for word in words("ab", 3) {
            let is_word = language.contains(&word.as_str());
            assert_accepts("the NFA", &word, nfa_matches(&nfa, &word), is_word);
        }
    }
}

#[test]
fn thompson_keeps_a_repeat_apart_from_the_one_around_it() {
    use SmallRegex::{Class, Or, Repeat, Then};

    // A fragment shares its first state with the one around it, so an edge back to it may leak.
    let counts = [(0, None), (1, None), (0, Some(1)), (1, Some(2))];
    for (inner_min, inner_max) in counts {
        let a = Box::new(Repeat(Box::new(Class("a", "a")), inner_min, inner_max));
        let b = Box::new(Class("b", "b"));
        for body in [
            Then(a.clone(), b.clone()),
            Then(b.clone(), a.clone()),
            Or(a, b),
        ] {
            for (min, max) in counts {
                let regex = Repeat(Box::new(body.clone()), min, max);
                let _input = Input::new(&regex);
                let nfa = nfa_of(&regex);
                for word in words("ab", 4) {
                    assert_accepts(
                        "the NFA",
                        &word,
                        nfa_matches(&nfa, &word),
                        regex.matches(&word),
                    );
                }
            }
        }
    }
}

#[test]
fn kernels_give_each_start_its_patterns_and_the_first_pattern_wins() {
    let _input = Input::new("the patterns `ab` and `a*b`; start 0 offers both, start 1 the second");
    let [first, second] = [0, 1].map(PatternId::new);
    let starts = [vec![first, second], vec![second]];
    let nfa = Nfa::from_patterns(&[parse("ab"), parse("a*b")], &starts, |_| {});
    let dfa = Dfa::from_nfa(&nfa, LIMIT, |_| {}).unwrap();
    let count = dfa.starts().len();
    assert!(
        count == 2,
        "the NFA has 2 start states, but the DFA has {count}"
    );

    for (start, word, expected) in [(0, "ab", first), (0, "b", second), (1, "ab", second)] {
        let mut state = Some(dfa.starts()[start]);
        for character in word.chars() {
            state = state.and_then(|state| dfa.next(state, character));
        }
        assert!(
            state.and_then(|state| dfa.accepts(state)) == Some(expected),
            "from start {start}, `{word}` should be accepted as pattern {}",
            expected.index()
        );
    }
}

#[test]
fn subsets_are_numbered_and_reported_in_the_order_they_are_found() {
    let _input = Input::new("ac|bd");
    let mut steps = Vec::new();
    let report = |step: SubsetStep<'_>| match step {
        SubsetStep::Visit { state, .. } => steps.push(format!("visit {}", state.index())),
        SubsetStep::Move { target, .. } => steps.push(format!("move to {}", target.index())),
    };
    by_subsets("ac|bd", LIMIT, report).unwrap();

    let expected = "visit 0, move to 1, move to 2, visit 1, move to 3, \
                    visit 2, move to 4, visit 3, visit 4";
    let expected: Vec<String> = expected.split(", ").map(String::from).collect();
    assert_same_list("the steps reported", &steps, &expected, |step| quoted(step));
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
    let mut new_states = 1;
    let dfa = by_subsets("(a|b)*a(a|b){3}", LIMIT, |step| {
        new_states += usize::from(matches!(step, SubsetStep::Move { is_new: true, .. }));
    });
    let count = dfa.unwrap().state_count();
    assert!(
        new_states == count,
        "the DFA of `(a|b)*a(a|b){{3}}` has {count} states, but {new_states} were reported as new"
    );
}

#[test]
fn subsets_stop_at_the_limit() {
    assert!(
        by_subsets("(a|b)*a(a|b){3}", 15, |_| {}).is_err_and(|passed| passed.limit == 15),
        "`(a|b)*a(a|b){{3}}` needs more than 15 states, so that limit must be an error"
    );
}

#[test]
fn kernels_stop_at_the_same_limit() {
    let nfa = nfa_of("(a|b)*a(a|b){3}");
    assert!(Dfa::from_nfa(&nfa, 15, |_| {}).is_err_and(|passed| passed.limit == 15));
}

#[test]
fn equivalence_stops_at_the_limit() {
    // Each side has a few dozen states, but over 200 pairs come before the first difference.
    let [left, right] = ["(b*a){20}[ab]*", "(a*b){20}[ab]*"].map(parse);
    assert!(
        difference(&left, &right, 150).is_err(),
        "the search went past its limit; does each pair cost 1 from the budget?"
    );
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
