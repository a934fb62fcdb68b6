//! Each kind of set against its definition: what can be seen in sentential forms.

use std::collections::BTreeSet;

use frontend_testkit::{SmallGrammar, grammar, seeded, useful_grammar};
use proptest::prelude::*;

use super::*;

/// Runs only the first few phases, so that each can be tested before the next is written.
fn solve_up_to(small: &SmallGrammar, phases: usize) -> (Grammar, Sets) {
    let grammar = Grammar::from_rules(small.rules()).unwrap();
    let mut observe = |_: Addition<'_>| {};
    let mut solver = Solver::new(&grammar, &mut observe);
    let all = [
        Solver::find_nullable,
        Solver::find_first,
        Solver::find_follow,
        Solver::find_predict,
    ];
    for phase in &all[..phases] {
        phase(&mut solver).unwrap();
    }
    (grammar.clone(), solver.sets)
}

fn letters(grammar: &Grammar, set: &TerminalSet) -> BTreeSet<String> {
    set.iter()
        .map(|terminal| grammar.name(terminal).to_owned())
        .collect()
}

/// The terminals that begin the forms derived from `from`.
fn beginnings(small: &SmallGrammar, from: &str) -> BTreeSet<String> {
    small
        .beginnings(from)
        .iter()
        .filter_map(|form| form.chars().next())
        .filter(|c| !c.is_uppercase())
        .map(String::from)
        .collect()
}

/// The terminals that stand after `name` in the forms derived from `S$`.
fn followers(small: &SmallGrammar, name: &str) -> BTreeSet<String> {
    small
        .continuations(name)
        .iter()
        .flat_map(|rest| beginnings(small, rest))
        .collect()
}

/// Random bodies are short, so this one has a long run of nullable symbols.
fn long_run() -> Just<SmallGrammar> {
    Just(SmallGrammar::from_letters([
        ('S', "ABBBc"),
        ('A', "a"),
        ('A', ""),
        ('B', "b"),
        ('B', ""),
    ]))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn nullable_means_deriving_the_empty_string(small in grammar()) {
        let (grammar, sets) = solve_up_to(&small, 1);
        for id in grammar.nonterminals() {
            let name = grammar.name(id);
            prop_assert_eq!(sets.is_nullable(id), small.beginnings(name).contains(""), "{}", name);
        }
    }

    #[test]
    fn first_holds_what_can_begin(small in prop_oneof![20 => grammar(), 1 => long_run()]) {
        let (grammar, sets) = solve_up_to(&small, 2);
        for id in grammar.nonterminals() {
            let name = grammar.name(id);
            prop_assert_eq!(
                letters(&grammar, sets.first(id)),
                beginnings(&small, name),
                "FIRST({})",
                name
            );
        }
    }

    #[test]
    fn follow_holds_what_can_come_next(
        small in prop_oneof![20 => useful_grammar(), 1 => long_run()],
    ) {
        let (grammar, sets) = solve_up_to(&small, 3);
        for id in grammar.nonterminals() {
            let name = grammar.name(id);
            prop_assert_eq!(
                letters(&grammar, sets.follow(id)),
                followers(&small, name),
                "FOLLOW({})",
                name
            );
        }
    }

    #[test]
    fn predict_holds_what_can_be_next_at_the_choice(small in useful_grammar()) {
        let (grammar, sets) = solve_up_to(&small, 4);
        for (id, production) in grammar.productions() {
            let body =
                production.body.iter().map(|&symbol| grammar.name(symbol)).collect::<String>();
            let contexts = small.continuations(grammar.name(production.head));
            let expected: BTreeSet<String> = contexts
                .iter()
                .flat_map(|rest| beginnings(&small, &format!("{body}{rest}")))
                .collect();
            prop_assert_eq!(
                letters(&grammar, sets.predict(id)),
                expected,
                "PREDICT({})",
                grammar.show(id)
            );
        }
    }
}
