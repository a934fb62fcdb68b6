//! How often one slipped token gives exactly one error.

use std::fs;

use fastrand::Rng;
use frontend_automata::Dfa;
use frontend_cfg::Terminal;
use frontend_grammar::Bundled;
use frontend_lr::Method;
use frontend_notation::{Language, Options};
use frontend_repair::{Machine, ParseError, check};
use frontend_scanner::Scanner;
use frontend_sets::Sets;
use frontend_token::Source;

use crate::sandbox::repository;

const SLIPS: usize = 1_000;

/// Of a thousand random insertions, deletions and replacements that break `sentence`, how many give
/// just one error.
fn single_errors(machine: &impl Machine, sentence: &[Terminal]) -> usize {
    let (grammar, mut rng) = (machine.grammar(), Rng::with_seed(5));
    let terminals: Vec<Terminal> = grammar
        .terminals()
        .filter(|&terminal| terminal != grammar.end())
        .collect();
    let slip = || {
        let (mut slipped, at, stray) = (
            sentence.to_vec(),
            rng.usize(..sentence.len()),
            terminals[rng.usize(..terminals.len())],
        );
        slipped.splice(
            at..=at,
            [vec![], vec![stray], vec![stray, sentence[at]]][rng.usize(..3)].clone(),
        );
        if let Err(ParseError::Syntax(errors)) = check(machine, &slipped) {
            Some(errors.len())
        } else {
            None
        }
    };
    std::iter::repeat_with(slip)
        .flatten()
        .take(SLIPS)
        .filter(|&errors| errors == 1)
        .count()
}

#[test]
fn one_slip_gives_one_error_at_least_95_times_in_100() {
    let sample =
        |path: &str| fs::read_to_string(repository().join("grammar/samples").join(path)).unwrap();
    let calc =
        sample("calc/sum.calc") + "x := (a - (b + 2) * c) / (4 * a) write x * (x + 1) - 3 y := x";
    let json = format!("[{0}, [[], {{}}], {0}]", sample("json/point.json"));
    let mut table = String::from("| language | LL(1) | LALR(1) |\n| --- | --- | --- |\n");
    for (name, text) in [
        ("calc", calc),
        ("json", json),
        ("pl0", sample("pl0/squares.pl0")),
    ] {
        let language = Language::read(
            Source::new(name, Bundled::named(name).unwrap().text),
            &Options::default(),
        )
        .unwrap();
        let (grammar, scanner) = (
            language.grammar().unwrap(),
            Scanner::new(language.rules().clone(), Dfa::DEFAULT_MAX_STATES).unwrap(),
        );
        let sentence: Vec<Terminal> = scanner
            .kept_tokens(&text)
            .map(|token| language.terminal(token.kind))
            .collect();
        let sets = Sets::new(grammar).unwrap();
        let top_down = single_errors(&frontend_ll1::Table::new(grammar, &sets), &sentence);
        let bottom_up = single_errors(
            &frontend_lr::Table::new(grammar, &sets, Method::Lalr, 1_000).unwrap(),
            &sentence,
        );
        table += &format!("| {name} | {top_down} | {bottom_up} |\n");
        assert!(top_down.min(bottom_up) * 100 >= 95 * SLIPS, "{table}");
    }
    assert!(
        fs::read_to_string(repository().join("docs/benchmark.md"))
            .unwrap()
            .contains(&table),
        "the manual should say:\n{table}"
    );
}
