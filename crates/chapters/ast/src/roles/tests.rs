//! Each stage of the survey, by itself.

use std::collections::BTreeSet;

use frontend_cfg::{Grammar, Nonterminal};
use frontend_sets::Sets;
use frontend_testkit::{Input, assert_same_set, rules, seeded};
use proptest::prelude::*;

use super::{find_operators, find_those_that_may_be_empty, survey};
use crate::Hints;
use crate::survey::{Role, Survey};

/// A grammar, with all that a survey borrows.
struct Case {
    grammar: Grammar,
    sets: Sets,
    hints: Hints,
    _input: Input,
}

impl Case {
    fn new(written: &str) -> Self {
        let grammar = Grammar::from_rules(rules(written)).unwrap();
        Self {
            sets: Sets::new(&grammar).unwrap(),
            hints: Hints::new(&grammar),
            grammar,
            _input: Input::new(written),
        }
    }

    fn blank_survey(&self) -> Survey<'_> {
        Survey::new(&self.grammar, &self.sets, &self.hints)
    }

    fn nonterminal(&self, name: &str) -> Nonterminal {
        self.grammar.nonterminal(name).unwrap()
    }

    /// Fails unless the nonterminals that were `found` are those named in `wanted`.
    #[track_caller]
    fn assert_found(&self, what: &str, found: &[bool], wanted: &str) {
        let heads = self
            .grammar
            .nonterminals()
            .filter(|head| found[head.index()]);
        let found: BTreeSet<&str> = heads.map(|head| self.grammar.name(head)).collect();
        let wanted: BTreeSet<&str> = wanted.split_whitespace().collect();
        assert_same_set(what, &found, &wanted, |name| format!("`{name}`"));
    }
}

const EMPTY: &str = "the nonterminals that may leave no tree";

#[test]
fn empty_if_it_derives_only_separators() {
    let case = Case::new("S → A B | x; A → B , B; B → , | y; C → ( ); D → B x");
    case.assert_found(
        EMPTY,
        &find_those_that_may_be_empty(&case.blank_survey()),
        "S A B",
    );
}

#[test]
fn empty_if_it_is_dropped() {
    let case = Case::new("S → A A; A → x; B → x");
    let mut survey = case.blank_survey();
    survey.roles[case.nonterminal("A").index()] = Role::Dropped;
    case.assert_found(EMPTY, &find_those_that_may_be_empty(&survey), "S A");
}

proptest! {
    #![proptest_config(seeded(200))]

    /// With `c` for a comma, the oracle is the grammar in which `c` derives ε.
    #[test]
    fn empty_as_brute_force_finds(small in frontend_testkit::grammar()) {
        let with_c_as = |text: &str| {
            let rule = |(head, body): &(String, String)| format!("{head} → {}", body.replace('c', text));
            small.rules().iter().map(rule).collect::<Vec<String>>().join("; ")
        };
        let without = with_c_as("");
        let names = rules(&without).into_iter().map(|(head, body)| (head, body.split_whitespace().collect()));
        let oracle = frontend_testkit::SmallGrammar::from_names(names);

        let case = Case::new(&with_c_as(","));
        let found = find_those_that_may_be_empty(&case.blank_survey());
        let is_nullable = oracle.language(0).contains("");
        let start = case.grammar.start();
        prop_assert_eq!(found[start.index()], is_nullable, "whether the start symbol may leave no tree");
    }
}

const CLASSES: &str = "the classes of operators";

#[test]
fn operators_are_choices_of_single_words() {
    let case =
        Case::new("S → R; R → < | Q | ε; Q → = | and; V → + | id; P → + +; B → ( | +; W → + | V");
    case.assert_found(CLASSES, &find_operators(&case.blank_survey()), "S R Q");
}

#[test]
fn operators_leave_alone_what_has_a_role_or_is_wanted() {
    let mut case = Case::new("S → A B C; A → + | -; B → * | /; C → < | >");
    case.hints.keep(case.nonterminal("A").into());
    let mut survey = case.blank_survey();
    survey.roles[case.nonterminal("B").index()] = Role::Dropped;
    case.assert_found(CLASSES, &find_operators(&survey), "C");
}

#[track_caller]
fn assert_lists(written: &str, wanted: &str) {
    let case = Case::new(written);
    let roles = survey(&case.grammar, &case.sets, &case.hints).roles;
    let found: Vec<bool> = roles
        .iter()
        .map(|role| matches!(role, Role::List { .. }))
        .collect();
    case.assert_found("the lists", &found, wanted);
}

#[test]
fn lists_recurse_either_way() {
    assert_lists("L → L , x | x", "L");
    assert_lists("L → x , L | x", "L");
    assert_lists("L → L x y | x y", "L");
    assert_lists("L → x y L | z L | ε", "L");
    assert_lists("L → L x y , | x y ,", "L");
    assert_lists("L → x R; R → , L | ε", "L R");
}

#[test]
fn lists_that_only_join_may_end_in_anything() {
    assert_lists("S → S , S | x := y | z", "S");
    assert_lists("S → S S | x | y", "S");
    assert_lists("S → S , x | y", "S");
}

#[test]
fn lists_must_recurse_and_end_in_an_item() {
    assert_lists("S → x | ε", "");
    assert_lists("S → ( S ) | ε", "");
    assert_lists("S → x S | y", "");
    assert_lists("S → , S | y", "");
    assert_lists("S → S x y | x y | z", "");
    assert_lists("S → S , x y | z", "");
    assert_lists("S → S M x | y; M → ε", "");
    assert_lists("S → x S | S , z | y", "");
}

#[test]
fn lists_are_not_operators() {
    assert_lists("E → E + x | x", "");
    assert_lists("E → E + E | ε", "");
    assert_lists("P → x | P , Q | P Q; Q → x", "");
    assert_lists("S → x T S | ε; T → + x T | ε", "S");
}

#[test]
fn lists_have_one_separator() {
    assert_lists("M → M , x | M semi x | x", "");
}
