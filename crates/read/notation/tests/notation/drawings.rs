//! The table of a drawing is read to the letter, whatever its names and symbols are.

use std::collections::BTreeSet;

use frontend_automata::CharSet;
use frontend_notation::{GivenAutomaton, Options, exact_label};

/// Each of these means something else in some other notation.
const NAMES: [&str; 10] = [
    "none", "2F", "{1,2}", "{1}", "1", "∅", "start", "a_b_", "q'", "φ",
];
const SYMBOLS: &str = "e|,*_-+#\\\"`${}[ \tεΣ1";

#[test]
fn every_drawing_is_read_as_it_was_drawn() {
    for seed in 0..300 {
        let mut random = fastrand::Rng::with_seed(seed);
        let count = random.usize(1..5);
        let names = random.choose_multiple(NAMES, count);
        let symbols = random.choose_multiple(SYMBOLS.chars(), seed as usize % 4);

        let titles = String::from_iter(
            symbols
                .iter()
                .map(|&it| format!(" {} |", exact_label(&it.into()))),
        );
        let mut text = format!(
            "| state |{titles}\n| ----- |{}\n",
            " - |".repeat(symbols.len())
        );
        let mut moves = BTreeSet::new();
        for (from, name) in names.iter().enumerate() {
            text += &format!("| {}{name} |", if from == 0 { "->*" } else { "" });
            for &symbol in &symbols {
                let targets = Vec::from_iter((0..count).filter(|_| random.bool()));
                moves.extend(targets.iter().map(|&to| (from, symbol, to)));
                text += &match Vec::from_iter(targets.iter().map(|&to| names[to]))[..] {
                    [] => " - |".to_owned(),
                    [only] => format!(" {only} |"),
                    ref several => format!(" {{{}}} |", several.join(", ")),
                };
            }
            text += "\n";
        }
        text += &format!("# positions: {} 7 -9\n", names[0]);

        let given = GivenAutomaton::read(&text, &Options::default()).expect(&text);
        let mut read = BTreeSet::new();
        for from in given.automaton.states() {
            for (label, to) in given.automaton.edges(from) {
                let symbol = label.as_ref().and_then(CharSet::only).expect(&text);
                read.insert((from.index(), symbol, to.index()));
            }
        }
        assert_eq!(given.names, names, "{text}");
        assert_eq!((read, given.positions[0]), (moves, Some((7, -9))), "{text}");
    }
}
