//! The names of the kinds, and how each is answered.

use strum::{IntoStaticStr, VariantArray};

/// A kind of question.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Kind {
    /// Find FIRST, FOLLOW and PREDICT.
    Sets,
    /// Fill in an LL(1) table, or some of its cells.
    Ll1Table,
    /// Give the item sets of an LR automaton.
    LrItems,
    /// Give ACTION and GOTO.
    LrTable,
    /// Trace a parser.
    Trace,
    /// Derive a sentence.
    Derivation,
    /// Give two derivations that show an ambiguity.
    Ambiguity,
    /// Remove left recursion or common prefixes.
    Transform,
    /// Make an NFA deterministic.
    Subsets,
    /// Minimise a DFA.
    Minimise,
    /// Write a regex for a language that is described in words.
    Regex,
    /// Write a DFA for one.
    Dfa,
    /// Write a grammar for one.
    Grammar,
}

impl Kind {
    pub(crate) fn named(name: &str) -> Option<Kind> {
        let name = name.to_lowercase().replace("minimize", "minimise");
        let mut all = Kind::VARIANTS.iter().copied();
        all.find(|kind| kind.name() == name)
    }

    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    /// Whether the question describes a language in words, so that only a key can mark it.
    pub(crate) fn is_in_words(self) -> bool {
        matches!(self, Kind::Regex | Kind::Dfa | Kind::Grammar)
    }

    pub(crate) fn how_to_answer(self) -> &'static str {
        match self {
            Kind::Sets => "Write sets as {a, b, ε}, with $ for the end marker.",
            Kind::Ll1Table => "A cell holds a production, or its number counted from 1.",
            Kind::LrItems => {
                "Head each set with a name, such as `I0:`, and write its items as `A -> x . y`."
            }
            Kind::LrTable => {
                "Number the states as you like, and give a row for each. Write s3, r2 and acc, with \
                 the productions counted from 1."
            }
            Kind::Trace => "Give a row for each step, as `stack | input | action`.",
            Kind::Derivation | Kind::Ambiguity => {
                "Write a derivation as `S => a B => a b`, one step at a time."
            }
            Kind::Transform | Kind::Grammar => {
                "Write rules as `A -> x B | ε`, with the start symbol's first."
            }
            Kind::Subsets | Kind::Minimise | Kind::Dfa => {
                "Give a table with a row for each state and a column for each symbol. Put -> before \
                 the start state, and * before each accepting one."
            }
            Kind::Regex => "Write | for union, * for repetition and ε for the empty string.",
        }
    }
}
