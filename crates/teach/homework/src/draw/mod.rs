//! Making up questions from a seed.
//!
//! A question is drawn at random again and again, until it has the size that its level calls for. So
//! two seeds give different work of the same length. The questions are written as a teacher would
//! write them, and are then read like any other sheet.

mod automata;
mod dice;
mod grammars;
mod languages;
mod letters;
mod parts;

use frontend_notation::Options;

pub use letters::{Level, quiz};

use crate::kinds::Kind;
use crate::worksheet::Worksheet;
use dice::Dice;

impl Worksheet {
    /// One question of each of `kinds`. A seed and a level give the same sheet on every machine.
    ///
    /// # Panics
    ///
    /// If there are no kinds, or more than [`Worksheet::MOST_QUESTIONS`].
    pub fn draw(kinds: &[Kind], seed: u64, level: Level) -> Self {
        let mut dice = Dice::new(seed);
        let mut lines = Vec::new();
        for (number, &kind) in (1..).zip(kinds) {
            lines.push(format!("Question {number} [{}]", kind.name()));
            lines.extend(match kind {
                Kind::Sets | Kind::Ll1Table => grammars::for_sets(&mut dice, level),
                Kind::LrItems => grammars::for_item_sets(&mut dice, level),
                Kind::LrTable => grammars::for_lr_table(&mut dice, level),
                Kind::Trace => grammars::for_trace(&mut dice, level),
                Kind::Derivation => grammars::for_derivation(&mut dice, level),
                Kind::Ambiguity => grammars::for_ambiguity(&mut dice, level),
                Kind::Transform => grammars::for_transform(&mut dice, level),
                Kind::Subsets => automata::nfa(&mut dice, level),
                Kind::Minimise => automata::dfa_with_twins(&mut dice, level),
                Kind::Regex | Kind::Dfa => languages::regular(&mut dice, level, kind),
                Kind::Grammar => languages::context_free(&mut dice, level),
            });
        }
        Worksheet::read(&lines.join("\n"), &Options::default())
            .expect("a question that was drawn can be set")
    }
}

impl Level {
    /// The one of three things that is for this level.
    fn of<T>(self, [easy, medium, hard]: [T; 3]) -> T {
        match self {
            Level::Easy => easy,
            Level::Medium => medium,
            Level::Hard => hard,
        }
    }
}
