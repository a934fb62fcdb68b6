//! Each kind of set against its definition: what can be seen in sentential forms.

use std::cell::RefCell;
use std::collections::BTreeSet;

use frontend_cfg::{Nonterminal, ProductionId};
use frontend_testkit::{
    Input, SmallGrammar, assert_same_list, assert_same_set, grammar, quoted, rules, seeded,
    useful_grammar,
};
use proptest::prelude::*;

use super::*;
use crate::{Reason, TerminalSet};

/// Runs only the first few phases, so that each can be tested before the next is written.
fn run_phases(solver: &mut Solver<'_>, phases: usize) {
    let all = [
        Solver::find_nullable,
        Solver::find_first,
        Solver::find_follow,
        Solver::find_predict,
    ];
    for phase in &all[..phases] {
        phase(solver).unwrap();
    }
}

fn solve_up_to(small: &SmallGrammar, phases: usize) -> (Grammar, Sets) {
    let grammar = Grammar::from_rules(small.rules()).unwrap();
    let mut observe = |_: Addition<'_>| {};
    let mut solver = Solver::new(&grammar, &mut observe);
    run_phases(&mut solver, phases);
    (grammar.clone(), solver.sets)
}

/// An addition in words, with the number of the phase that makes such additions.
fn describe(grammar: &Grammar, added: &Addition<'_>) -> (usize, String) {
    let name = grammar.name(added.nonterminal);
    let members = grammar.spell_all(&Vec::from_iter(added.members.iter()));
    let (phase, reason) = match added.reason {
        Reason::Vanishes(id) => (1, grammar.show(id)),
        Reason::Begins(id, at) => (2, format!("Begins({}, {at})", grammar.show(id))),
        Reason::Starts => (3, "Starts".to_owned()),
        Reason::Precedes(id, at) => (3, format!("Precedes({}, {at})", grammar.show(id))),
        Reason::Ends(id, at) => (3, format!("Ends({}, {at})", grammar.show(id))),
    };
    let round = added.round;
    (
        phase,
        format!("round {round}: {name} gets {members} by {reason}"),
    )
}

/// On the grammar that is `written`, this `phase` reports the `expected` additions.
fn assert_reports(written: &str, phase: usize, expected: &[&str]) {
    let _input = Input::new(written);
    let grammar = Grammar::from_rules(rules(written)).unwrap();
    let mut reports = Vec::new();
    let mut observe = |added: Addition<'_>| reports.push(describe(&grammar, &added));
    run_phases(&mut Solver::new(&grammar, &mut observe), phase);

    reports.retain(|(made_by, _)| *made_by == phase);
    let found: Vec<&str> = reports.iter().map(|(_, text)| text.as_str()).collect();
    assert_same_list("the additions reported", &found, expected, |text| {
        quoted(text)
    });
}

/// Applies a phase's rule to each production, twice over. `apply` gives the nonterminals whose sets the
/// rule says have grown, which must be those that it reported additions to.
fn check_rule(
    small: &SmallGrammar,
    phase: usize,
    apply: impl Fn(&mut Solver<'_>, ProductionId) -> Vec<Nonterminal>,
) {
    let grammar = Grammar::from_rules(small.rules()).unwrap();
    // A `RefCell` lets the observer add to the set while this function also reads it.
    let grown = RefCell::new(BTreeSet::new());
    let mut observe = |added: Addition<'_>| _ = grown.borrow_mut().insert(added.nonterminal);
    let mut solver = Solver::new(&grammar, &mut observe);
    run_phases(&mut solver, phase - 1);
    solver.put_end_marker_after_start().unwrap();

    for id in grammar.production_ids().chain(grammar.production_ids()) {
        grown.borrow_mut().clear();
        let said = apply(&mut solver, id).into_iter().collect();
        let place = format_args!("what the rule for {} says has changed", grammar.show(id));
        assert_same_set(place, &said, &grown.borrow(), |&head| {
            quoted(grammar.name(head))
        });
    }
}

/// The head of a production, if a rule says that it has changed.
fn head_if(changed: bool, solver: &Solver<'_>, id: ProductionId) -> Vec<Nonterminal> {
    match changed {
        true => vec![solver.grammar.production(id).head],
        false => Vec::new(),
    }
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
            match (sets.is_nullable(id), small.beginnings(name).contains("")) {
                (true, false) => panic!("{name} is called nullable, but does not derive ε"),
                (false, true) => panic!("{name} derives ε, but is not called nullable"),
                _ => {}
            }
        }
    }

    #[test]
    fn nullable_rule_says_whether_it_changed_anything(small in grammar()) {
        check_rule(&small, 1, |solver, id| head_if(solver.apply_nullable_rule(id), solver, id));
    }

    #[test]
    fn first_rule_says_whether_it_changed_anything(small in grammar()) {
        check_rule(&small, 2, |solver, id| head_if(solver.apply_first_rule(id).unwrap(), solver, id));
    }

    #[test]
    fn follow_rule_says_which_sets_it_changed(small in grammar()) {
        check_rule(&small, 3, |solver, id| solver.apply_follow_rule(id).unwrap());
    }

    #[test]
    fn first_holds_what_can_begin(small in prop_oneof![20 => grammar(), 1 => long_run()]) {
        let (grammar, sets) = solve_up_to(&small, 2);
        for id in grammar.nonterminals() {
            let name = grammar.name(id);
            let (found, expected) = (letters(&grammar, sets.first(id)), beginnings(&small, name));
            assert_same_set(format_args!("FIRST({name})"), &found, &expected, |it| quoted(it));
        }
    }

    #[test]
    fn follow_holds_what_can_come_next(
        small in prop_oneof![20 => useful_grammar(), 1 => long_run()],
    ) {
        let (grammar, sets) = solve_up_to(&small, 3);
        for id in grammar.nonterminals() {
            let name = grammar.name(id);
            let (found, expected) = (letters(&grammar, sets.follow(id)), followers(&small, name));
            assert_same_set(format_args!("FOLLOW({name})"), &found, &expected, |it| quoted(it));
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
            let found = letters(&grammar, sets.predict(id));
            let place = format_args!("PREDICT({})", grammar.show(id));
            assert_same_set(place, &found, &expected, |it| quoted(it));
        }
    }
}

#[test]
fn nullable_rounds_are_reported() {
    let expected = [
        "round 1: A gets ε by A → ε",
        "round 1: B gets ε by B → A A",
        "round 2: S gets ε by S → B",
    ];
    assert_reports("S → B; A → ε; B → A A", 1, &expected);
}

#[test]
fn first_rounds_are_reported_with_their_reasons() {
    let expected = [
        "round 1: S gets c by Begins(S → B c, 1)",
        "round 1: B gets b by Begins(B → b, 0)",
        "round 2: S gets b by Begins(S → B c, 0)",
    ];
    assert_reports("S → B c; B → b | ε", 2, &expected);
}

#[test]
fn follow_rounds_are_reported_with_their_reasons() {
    let expected = [
        "round 0: S gets $ by Starts",
        "round 1: B gets c by Precedes(S → a B c, 1)",
        "round 1: A gets c by Ends(B → b A, 1)",
        "round 2: C gets c by Ends(A → C, 0)",
    ];
    assert_reports("S → a B c; A → C; B → b A; C → c", 3, &expected);
}
