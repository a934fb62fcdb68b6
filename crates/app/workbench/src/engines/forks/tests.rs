use frontend_cfg::Grammar;
use frontend_lr::Method;
use frontend_repair::Move;
use frontend_sets::Sets;
use frontend_testkit::{seeded, spaced, useful_grammar, words};
use proptest::prelude::*;

use super::{Forks, Sequel, explore};

fn lalr(grammar: &Grammar) -> frontend_lr::Table {
    let sets = Sets::new(grammar).unwrap();
    frontend_lr::Table::new(grammar, &sets, Method::Lalr, 1_000).unwrap()
}

/// The moves of the run that always takes the first move of a cell, and how it ends.
fn first_run<Entry>(forks: &Forks<Entry>) -> (Vec<Move>, Sequel) {
    let (mut moves, mut sequel) = (Vec::new(), Sequel::Moment(0));
    while let Sequel::Moment(place) = sequel {
        let (chosen, next) = forks.moments[place][0];
        moves.push(chosen);
        sequel = next;
    }
    (moves, sequel)
}

/// How many runs from a moment accept. The grammar must have no cycle.
fn accepting_runs<Entry>(forks: &Forks<Entry>, place: usize) -> usize {
    let mut count = 0;
    for &(chosen, sequel) in &forks.moments[place] {
        count += match sequel {
            Sequel::Moment(next) => accepting_runs(forks, next),
            _ => usize::from(chosen == Move::Accept),
        };
    }
    count
}

#[test]
fn a_sum_has_a_run_for_each_of_its_trees() {
    let grammar = Grammar::from_rules([("E", "E + E"), ("E", "x")]).unwrap();

    // The numbers of ways to group 1 to 6 operands are the Catalan numbers.
    for (operands, trees) in (1..).zip([1, 1, 2, 5, 14, 42]) {
        let sentence = grammar.sentence(&vec!["x"; operands].join(" + "));
        let forks = explore(&lalr(&grammar), &sentence);
        assert_eq!(accepting_runs(&forks, 0), trees);
    }
}

#[test]
fn a_top_down_parser_can_give_an_else_to_either_if() {
    let written = [("S", "i S R"), ("S", "x"), ("R", "e S"), ("R", "")];
    let grammar = Grammar::from_rules(written).unwrap();
    let table = frontend_ll1::Table::new(&grammar, &Sets::new(&grammar).unwrap());
    let forks = explore(&table, &grammar.sentence("i i x e x"));
    assert_eq!(accepting_runs(&forks, 0), 2);
}

#[test]
fn a_run_that_pushes_for_ever_is_a_loop_at_once() {
    let grammar = Grammar::from_rules([("S", ""), ("S", "S S"), ("S", "( S )")]).unwrap();
    let (moves, ending) = first_run(&explore(&lalr(&grammar), &grammar.sentence("( ) ( )")));
    assert_eq!(ending, Sequel::Loop);
    assert!(moves.len() < 15, "{moves:?}");
}

#[test]
fn too_many_runs_leave_some_unknown_and_the_first_whole() {
    let grammar = Grammar::from_rules([("E", "E + E"), ("E", "E * E"), ("E", "x")]).unwrap();
    let sentence = grammar.sentence(&("x + x * ".repeat(20) + "x"));
    let forks = explore(&lalr(&grammar), &sentence);

    let mut sequels = forks.moments.values().flatten();
    assert!(sequels.any(|&(_, sequel)| sequel == Sequel::Unknown));
    assert_eq!(first_run(&forks).0.last(), Some(&Move::Accept));
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn the_first_run_is_the_drivers(small in useful_grammar()) {
        let grammar = Grammar::from_rules(small.rules()).unwrap();
        let table = lalr(&grammar);
        for word in words("abc", 3) {
            let sentence = grammar.sentence(&spaced(&word));
            let (moves, ending) = first_run(&explore(&table, &sentence));
            prop_assert_ne!(ending, Sequel::Unknown);

            // With conflicts, the driver or its repair of an error may loop for millions of moves.
            if moves.last() == Some(&Move::Accept) || table.conflicts().is_empty() {
                let mut expected = Vec::new();
                _ = table.parse_observed(&sentence, |_, _, chosen| expected.push(chosen));
                prop_assert_eq!(moves, expected, "{:?}", word);
            }
        }
    }

    #[test]
    fn some_run_accepts_just_the_sentences_of_the_language(small in useful_grammar()) {
        let grammar = Grammar::from_rules(small.rules()).unwrap();
        prop_assume!(grammar.cycles().is_empty());
        let (table, language) = (lalr(&grammar), small.language(3));
        for word in words("abc", 3) {
            let forks = explore(&table, &grammar.sentence(&spaced(&word)));
            let all: Vec<&(Move, Sequel)> = forks.moments.values().flatten().collect();
            let accepts = all.iter().any(|(chosen, _)| *chosen == Move::Accept);
            let is_whole = all.iter().all(|(_, it)| !matches!(it, Sequel::Loop | Sequel::Unknown));
            if accepts || is_whole {
                prop_assert_eq!(accepts, language.contains(&word), "{:?}", word);
            }
        }
    }
}
