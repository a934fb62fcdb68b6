//! The sets, against their definitions: what can be seen in sentential forms and sentences.

use std::collections::BTreeSet;

use frontend_cfg::{Grammar, Symbol, Terminal};
use frontend_sets::{Addition, Fact, Lookahead, LookaheadSets, Reason, Sets, TerminalSet, Why};
use frontend_testkit::{
    Input, SmallGrammar, assert_same_list, assert_same_set, grammar, quoted, rules, seeded, spaced,
    useful_grammar,
};
use proptest::prelude::*;

fn build(small: &SmallGrammar) -> (Grammar, Sets) {
    let grammar = Grammar::from_rules(small.rules()).unwrap();
    let sets = Sets::new(&grammar).unwrap();
    (grammar, sets)
}

fn letters(grammar: &Grammar, set: &TerminalSet) -> BTreeSet<char> {
    set.iter()
        .flat_map(|terminal| grammar.name(terminal).chars())
        .collect()
}

fn word<S: Into<Symbol> + Copy>(grammar: &Grammar, symbols: &[S]) -> String {
    symbols.iter().map(|&symbol| grammar.name(symbol)).collect()
}

/// A fact in words.
fn show(grammar: &Grammar, fact: Fact) -> String {
    let (terminal, set) = match fact {
        Fact::Nullable(id) => return format!("{} is nullable", grammar.name(id)),
        Fact::First(id, terminal) => (terminal, format!("FIRST({})", grammar.name(id))),
        Fact::Follow(id, terminal) => (terminal, format!("FOLLOW({})", grammar.name(id))),
        Fact::Predict(id, terminal) => (terminal, format!("PREDICT({})", grammar.show(id))),
    };
    format!("{} is in {set}", quoted(grammar.name(terminal)))
}

/// The strings of `found` are the `expected` words, which have a letter for each terminal.
#[track_caller]
fn assert_strings(grammar: &Grammar, place: &str, found: &Lookahead, expected: BTreeSet<String>) {
    let found = found.iter().map(|string| word(grammar, string)).collect();
    assert_same_set(place, &found, &expected, |string| quoted(&spaced(string)));
}

fn facts(grammar: &Grammar) -> Vec<Fact> {
    let with = |t: Terminal| {
        let predictions = grammar.production_ids().map(move |id| Fact::Predict(id, t));
        grammar
            .nonterminals()
            .flat_map(move |n| [Fact::First(n, t), Fact::Follow(n, t)])
            .chain(predictions)
    };
    grammar
        .terminals()
        .flat_map(with)
        .chain(grammar.nonterminals().map(Fact::Nullable))
        .collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn reasons_exist_for_just_the_true_facts(small in grammar()) {
        let (grammar, sets) = build(&small);
        let why = Why::new(&grammar, |_| true).unwrap();
        for fact in facts(&grammar) {
            let chain = why.chain(fact);
            assert!(
                chain.is_empty() != sets.holds(fact),
                "the sets and the reasons given disagree on whether {}",
                show(&grammar, fact)
            );
            // A chain about a terminal ends where the terminal can be seen.
            if let (Fact::First(_, t) | Fact::Follow(_, t) | Fact::Predict(_, t), Some(last)) =
                (fact, chain.last())
            {
                let is_seen = match last.1 {
                    Reason::Starts => t == grammar.end(),
                    Reason::Begins(id, at) => grammar.production(id).body[at] == t.into(),
                    Reason::Precedes(id, at) => {
                        grammar.production(id).body[at + 1..].contains(&t.into())
                    }
                    _ => false,
                };
                assert!(is_seen, "the reasons why {} do not lead to it", show(&grammar, fact));
            }
        }
    }

    #[test]
    fn witnesses_are_derivations_that_show_the_fact(small in grammar()) {
        let (grammar, sets) = build(&small);
        let why = Why::new(&grammar, |_| true).unwrap();
        for fact in facts(&grammar)
            .into_iter()
            .filter(|&f| sets.holds(f) && !matches!(f, Fact::Predict(..)))
        {
            let forms = why.derivation(fact).unwrap();
            let words: Vec<String> =
                forms.iter().map(|form| word(&grammar, &form.symbols)).collect();
            for (pair, form) in words.windows(2).zip(&forms[1..]) {
                prop_assert!(
                    small.derives_at_once(&pair[0], &pair[1], form.by_erasing),
                    "{:?}",
                    words
                );
            }
            let last = &words[words.len() - 1];
            prop_assert!(
                match fact {
                    Fact::First(_, t) => last.starts_with(grammar.name(t)),
                    Fact::Follow(n, t) =>
                        last.contains(&[grammar.name(n), grammar.name(t)].concat()),
                    _ => last.is_empty(),
                },
                "{:?} by {:?}",
                fact,
                words
            );
        }
    }

    #[test]
    fn lookahead_of_one_is_the_ordinary_sets(small in grammar()) {
        let (grammar, sets) = build(&small);
        let one = LookaheadSets::new(&grammar, 1).unwrap();
        for (id, production) in grammar.productions() {
            let as_words = |set| letters(&grammar, set).into_iter().map(String::from).collect();
            let (head, name) = (production.head, grammar.name(production.head));

            let place = format!("FOLLOW({name}) for k = 1");
            assert_strings(&grammar, &place, one.follow(head), as_words(sets.follow(head)));
            let place = format!("PREDICT({}) for k = 1", grammar.show(id));
            assert_strings(&grammar, &place, one.predict(id), as_words(sets.predict(id)));
        }
    }

    #[test]
    fn lookahead_of_two_is_how_sentences_begin(small in useful_grammar()) {
        let (grammar, _) = build(&small);
        let two = LookaheadSets::new(&grammar, 2).unwrap();
        let found: BTreeSet<String> =
            two.first(grammar.start()).iter().map(|s| word(&grammar, s)).collect();
        let short: BTreeSet<String> =
            small.language(5).iter().map(|s| s.chars().take(2).collect()).collect();
        if let Some(missing) = short.difference(&found).next() {
            panic!("in FIRST(S) for k = 2, {} is missing", quoted(&spaced(missing)));
        }
        for string in &found {
            let is_right = match string.len() {
                0 | 1 => short.contains(string),
                _ => small.can_begin_with(string),
            };
            assert!(is_right, "in FIRST(S) for k = 2, {} should not be there", quoted(&spaced(string)));
        }
    }

    #[test]
    fn terminal_sets_behave_as_sets(
        left in prop::collection::btree_set(0..200usize, 0..9),
        right in prop::collection::btree_set(0..200usize, 0..70),
    ) {
        let [mut a, b]: [TerminalSet; 2] =
            [&left, &right].map(|set| set.iter().rev().map(|&n| Terminal::new(n)).collect());
        let plain = |set: &TerminalSet| set.iter().map(Terminal::index).collect::<Vec<_>>();
        prop_assert_eq!(plain(&a.intersection(&b)), Vec::from_iter(&left & &right));
        prop_assert_eq!(plain(&a.difference(&b)), Vec::from_iter(&left - &right));
        prop_assert_eq!((a.len(), a.is_empty()), (left.len(), left.is_empty()));
        prop_assert!((0..200).all(|n| b.contains(Terminal::new(n)) == right.contains(&n)));
        prop_assert_eq!(a.insert_all(&b), !right.is_subset(&left));
        prop_assert!(!a.insert_all(&b));
        prop_assert_eq!(plain(&a), Vec::from_iter(&left | &right));
    }
}

#[test]
fn sets_survive_the_classic_traps() {
    for (written, name, first, follow) in [
        ("S → A B; A → a; B → B b C | ε; C → c A", "B", "b", "$b"),
        ("S → A B c; A → a; B → b | ε", "A", "a", "bc"),
        ("S → A b; A → a | ε", "S", "ab", "$"),
        ("A → E !; E → i T | ε; T → + E | ε", "T", "+", "!"),
    ] {
        let grammar = Grammar::from_rules(rules(written)).unwrap();
        let (sets, id) = (
            Sets::new(&grammar).unwrap(),
            grammar.nonterminal(name).unwrap(),
        );
        let found =
            [sets.first(id), sets.follow(id)].map(|set| String::from_iter(letters(&grammar, set)));
        assert_eq!(
            found,
            [first, follow],
            "FIRST and FOLLOW of {name} in {written}"
        );
    }
}

#[test]
fn first_is_found_in_the_textbook_rounds() {
    let grammar = Grammar::from_rules([
        ("S", "A"),
        ("A", "B"),
        ("B", "b"),
        ("C", "B"),
        ("D", "D"),
        ("D", "S"),
    ])
    .unwrap();
    let mut rounds = Vec::new();
    Sets::observed(&grammar, |added| {
        if let Reason::Begins(..) = added.reason {
            rounds.push((added.round, grammar.name(added.nonterminal)));
        }
    })
    .unwrap();
    assert_eq!(rounds, [(1, "B"), (1, "C"), (2, "A"), (3, "S"), (3, "D")]);
}

#[test]
fn lookahead_that_follows_runs_on_past_the_end_of_a_body() {
    // Each grammar, a value of k, and FOLLOW(A).
    for (written, k, expected) in [
        ("S → A b c d; A → a", 2, "bc"),
        ("S → A B c; A → a; B → b | ε", 2, "bc c$"),
        ("S → C; B → A b; C → B c | B; A → a", 3, "bc$ b$"),
        ("S → A; A → a A b | c", 3, "$ b$ bb$ bbb"),
    ] {
        let _input = Input::new(written);
        let grammar = Grammar::from_rules(rules(written)).unwrap();
        let sets = LookaheadSets::new(&grammar, k).unwrap();
        let found = sets.follow(grammar.nonterminal("A").unwrap());
        let expected = expected.split(' ').map(String::from).collect();
        assert_strings(&grammar, &format!("FOLLOW(A) for k = {k}"), found, expected);
    }
}

#[test]
fn lookahead_stops_at_a_written_end_marker() {
    let grammar = Grammar::from_rules([("S", "A $"), ("A", "a A"), ("A", "a")]).unwrap();
    let sets = LookaheadSets::new(&grammar, 3).unwrap();
    let follow = sets.follow(grammar.nonterminal("A").unwrap());
    let place = "FOLLOW(A) for k = 3 and the grammar S → A $; A → a A | a";
    assert_strings(&grammar, place, follow, ["$".to_owned()].into());
    assert!(sets.is_strong_ll(&grammar));
    assert!(
        !LookaheadSets::new(&grammar, 1)
            .unwrap()
            .is_strong_ll(&grammar)
    );
}

#[test]
fn a_witness_for_follow_begins_at_the_start_symbol() {
    let grammar = Grammar::from_rules([("S", "a A"), ("A", "B c"), ("B", "b")]).unwrap();
    let fact = Fact::Follow(
        grammar.nonterminal("B").unwrap(),
        grammar.terminal("c").unwrap(),
    );
    let forms = Why::new(&grammar, |_| true)
        .unwrap()
        .derivation(fact)
        .unwrap();
    let words: Vec<String> = forms
        .iter()
        .map(|form| word(&grammar, &form.symbols))
        .collect();
    assert_eq!(words, ["S", "aA", "aBc"]);
}

/// Everything that an observer can see of an addition, in words.
fn seen(grammar: &Grammar, added: Addition<'_>) -> String {
    format!(
        "in round {}, {} gets {} by {:?}",
        added.round,
        grammar.name(added.nonterminal),
        grammar.spell_all(&Vec::from_iter(added.members.iter())),
        added.reason
    )
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_work_list_makes_the_additions_of_the_books_rounds(small in grammar()) {
        let grammar = Grammar::from_rules(small.rules()).unwrap();
        let (mut by_rounds, mut by_work_list) = (Vec::new(), Vec::new());
        let plain = Sets::round_by_round(&grammar, |added| by_rounds.push(seen(&grammar, added))).unwrap();
        let fast = Sets::observed(&grammar, |added| by_work_list.push(seen(&grammar, added))).unwrap();
        let place = "the additions that the rounds make, beside those of the work list";
        assert_same_list(place, &by_rounds, &by_work_list, |addition| quoted(addition));
        assert!(plain == fast, "the rounds and the work list end with different sets");
    }
}

#[test]
fn the_books_rounds_stop_at_their_limit_on_a_long_chain() {
    let chain = (0..1_500).map(|n| (format!("N{n}"), format!("N{}", n + 1)));
    let grammar = Grammar::from_rules(chain).unwrap();
    assert_eq!(
        Sets::round_by_round(&grammar, |_| {}).unwrap_err().unit,
        "visits to productions"
    );
    assert_eq!(Sets::new(&grammar).unwrap().first(grammar.start()).len(), 1);
}
