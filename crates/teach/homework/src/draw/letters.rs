//! Making up a grammar that is worth an exercise: draw grammars at random until one is.

use std::collections::HashSet;

use fastrand::Rng;
use frontend_cfg::{Grammar, Usefulness};
use frontend_sets::Sets;
use strum::{IntoStaticStr, VariantArray};

/// How hard an exercise is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Level {
    /// Three nonterminals, one of them nullable. It is LL(1).
    Easy,
    /// Four, and a FIRST set that must look past a nullable symbol. It is LL(1).
    Medium,
    /// Five, one of them nullable only through others, and an LL(1) conflict or two.
    Hard,
}

/// The grammar for `seed` and `level`, which is the same on every machine. It has no useless symbol,
/// no cycle, and no two alternatives that begin with the same symbol.
pub fn quiz(seed: u64, level: Level) -> Grammar {
    let mut rng = Rng::with_seed(seed);
    loop {
        if let Some(grammar) =
            draw(&mut rng, level).filter(|grammar| is_tidy(grammar) && suits(grammar, level))
        {
            return grammar;
        }
    }
}

fn draw(rng: &mut Rng, level: Level) -> Option<Grammar> {
    let heads = &["S", "A", "B", "C", "D"][..3 + level as usize];
    let terminals = &["a", "b", "c", "d", "f", "g"][..4 + level as usize];
    // Drawn as `u8`, because `usize` would give other numbers on a 32-bit machine.
    let pick = |rng: &mut Rng, from: &[&'static str]| from[usize::from(rng.u8(..from.len() as u8))];
    let mut rules = Vec::new();
    for (at, &head) in heads.iter().enumerate() {
        for _ in 0..rng.u8(1..=2) {
            // Mostly later nonterminals, as in a grammar that is written from the top down.
            let symbol = |rng: &mut Rng| match rng.u8(..10) {
                0..4 if at + 1 < heads.len() => pick(rng, &heads[at + 1..]),
                4 => pick(rng, heads),
                _ => pick(rng, terminals),
            };
            let length = rng.u8(if at == 0 { 2..=4 } else { 1..=3 });
            rules.push((
                head.to_owned(),
                (0..length)
                    .map(|_| symbol(rng))
                    .collect::<Vec<_>>()
                    .join(" "),
            ));
        }

        // Half of the nonterminals other than the start symbol get an ε-production.
        if at > 0 && rng.bool() {
            rules.push((head.to_owned(), String::new()));
        }
    }
    Grammar::from_rules(rules).ok()
}

/// Whether the grammar has enough to ask about, and no useless production, common prefix or cycle.
fn is_tidy(grammar: &Grammar) -> bool {
    let has_choices = grammar.productions().len() >= 2 * grammar.nonterminals().len() - 1;
    if !has_choices || grammar.terminals().len() <= grammar.nonterminals().len() {
        return false;
    }

    // Every production must be useful, and begin differently from the others of its head.
    let usefulness = Usefulness::new(grammar);
    let mut beginnings = HashSet::new();
    for (id, production) in grammar.productions() {
        let begins_differently = beginnings.insert((production.head, production.body.first()));
        if !usefulness.is_useful(id) || !begins_differently {
            return false;
        }
    }
    grammar.cycles().is_empty()
}

fn suits(grammar: &Grammar, level: Level) -> bool {
    let Ok(sets) = Sets::new(grammar) else {
        return false;
    };
    let conflicts = frontend_ll1::Table::new(grammar, &sets).conflicts().len();
    let nullable = grammar
        .nonterminals()
        .filter(|&id| sets.is_nullable(id))
        .count();
    let looks_past = grammar
        .productions()
        .any(|(_, p)| sets.leading(&p.body).len() > 1);
    let has_chain = grammar
        .productions()
        .any(|(_, p)| p.body.len() > 1 && sets.are_nullable(&p.body));
    match level {
        Level::Easy => conflicts == 0 && nullable == 1 && !looks_past,
        Level::Medium => conflicts == 0 && nullable >= 2 && looks_past,
        Level::Hard => (1..=2).contains(&conflicts) && has_chain,
    }
}
