//! Options that are one of a few words. A word is the same in a flag, in a message and in JSON.

use frontend_cfg::{Order, Transformation};
use frontend_check::Class;
use frontend_homework::{Convention, Kind, Level};
use frontend_lr::Method;

/// An option whose values have names.
pub trait Word: Copy + PartialEq + 'static {
    /// Each value, after its name.
    const WORDS: &[(&str, Self)];

    /// The name of this value.
    fn word(self) -> &'static str {
        let named = Self::WORDS.iter().find(|(_, value)| *value == self);
        named.expect("every value is among the words").0
    }

    /// The value with this name, in any letter case.
    fn named(name: &str) -> Option<Self> {
        Self::WORDS
            .iter()
            .find(|(word, _)| word.eq_ignore_ascii_case(name))
            .map(|&(_, value)| value)
    }
}

impl Word for Class {
    const WORDS: &[(&str, Self)] = &[
        ("ll1", Self::Ll1),
        ("lr0", Self::Lr(Method::Lr0)),
        ("slr", Self::Lr(Method::Slr)),
        ("lalr", Self::LALR),
        ("lr1", Self::LR1),
    ];
}

impl Word for Order {
    const WORDS: &[(&str, Self)] = &[("leftmost", Self::Leftmost), ("rightmost", Self::Rightmost)];
}

impl Word for Convention {
    const WORDS: &[(&str, Self)] = &[("dragon", Self::EpsilonInFirst), ("scott", Self::Separate)];
}

impl Word for Kind {
    const WORDS: &[(&str, Self)] = Kind::ALL;
}

impl Word for Level {
    const WORDS: &[(&str, Self)] = &[
        ("easy", Self::Easy),
        ("medium", Self::Medium),
        ("hard", Self::Hard),
    ];
}

impl Word for Transformation {
    const WORDS: &[(&str, Self)] = &[
        ("left-recursion", Self::RemoveLeftRecursion),
        ("factor", Self::LeftFactor),
        ("useless", Self::RemoveUseless),
        ("epsilon", Self::RemoveEpsilon),
        ("unit", Self::RemoveUnit),
        ("cnf", Self::ChomskyNormalForm),
        ("precedence", Self::WriteOutPrecedence),
    ];
}
