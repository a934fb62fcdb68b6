//! Options that are one of a few words. A word is the same in a flag, in a message and in JSON.

use frontend_cfg::{Order, Transformation};
use frontend_check::Class;
use frontend_homework::{Convention, Kind, Level};
use frontend_lr::Method;
use strum::VariantArray;

/// An option whose values have names.
pub trait Word: Copy + 'static {
    /// Every value, in the order in which help lists them.
    const ALL: &[Self];

    /// The name of this value.
    fn word(self) -> &'static str;

    /// The value with this name, in any letter case.
    fn named(name: &str) -> Option<Self> {
        let mut all = Self::ALL.iter().copied();
        all.find(|value| value.word().eq_ignore_ascii_case(name))
    }
}

/// An option whose words are the names of its variants.
pub trait Derived: VariantArray + Into<&'static str> + Copy {}

impl<T: Derived> Word for T {
    const ALL: &[Self] = T::VARIANTS;

    fn word(self) -> &'static str {
        self.into()
    }
}

impl Derived for Kind {}
impl Derived for Level {}

impl Word for Class {
    const ALL: &[Self] = &[
        Self::Ll1,
        Self::Lr(Method::Lr0),
        Self::Lr(Method::Slr),
        Self::LALR,
        Self::LR1,
    ];

    fn word(self) -> &'static str {
        match self {
            Self::Ll1 => "ll1",
            Self::Lr(Method::Lr0) => "lr0",
            Self::Lr(Method::Slr) => "slr",
            Self::LALR => "lalr",
            Self::LR1 => "lr1",
        }
    }
}

impl Word for Order {
    const ALL: &[Self] = &[Self::Leftmost, Self::Rightmost];

    fn word(self) -> &'static str {
        match self {
            Self::Leftmost => "leftmost",
            Self::Rightmost => "rightmost",
        }
    }
}

impl Word for Convention {
    const ALL: &[Self] = &[Self::EpsilonInFirst, Self::Separate];

    fn word(self) -> &'static str {
        match self {
            Self::EpsilonInFirst => "dragon",
            Self::Separate => "scott",
        }
    }
}

impl Word for Transformation {
    const ALL: &[Self] = &[
        Self::RemoveLeftRecursion,
        Self::LeftFactor,
        Self::RemoveUseless,
        Self::RemoveEpsilon,
        Self::RemoveUnit,
        Self::ChomskyNormalForm,
        Self::WriteOutPrecedence,
    ];

    fn word(self) -> &'static str {
        match self {
            Self::RemoveLeftRecursion => "left-recursion",
            Self::LeftFactor => "factor",
            Self::RemoveUseless => "useless",
            Self::RemoveEpsilon => "epsilon",
            Self::RemoveUnit => "unit",
            Self::ChomskyNormalForm => "cnf",
            Self::WriteOutPrecedence => "precedence",
        }
    }
}
