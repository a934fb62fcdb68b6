//! Random inputs and brute-force answers, shared by the property tests of every crate.
//!
//! Nothing here depends on the crates under test, so a fault in them cannot hide in the oracle.

mod automaton;
mod calculator;
mod forms;
mod grammar;
mod regex;
mod report;

pub use automaton::{SmallAutomaton, automaton};
pub use calculator::{assert_same_trees, calculator_program};
pub use grammar::{SmallGrammar, grammar, rules, spaced, useful_grammar};
pub use regex::{SmallRegex, regex};
pub use report::{Input, assert_accepts, assert_same_list, assert_same_set, quoted};

use proptest::test_runner::{Config, RngSeed};

/// Settings for a repeatable property test. `PROPTEST_RNG_SEED` and `PROPTEST_CASES` in the
/// environment override them, which turns the tests into a fuzzer.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1968),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Every word over `alphabet` of at most `longest` characters, shortest first.
pub fn words(alphabet: &str, longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut done = 0;
    while let Some(word) = words
        .get(done)
        .filter(|word| word.chars().count() < longest)
        .cloned()
    {
        words.extend(alphabet.chars().map(|next| format!("{word}{next}")));
        done += 1;
    }
    words
}
