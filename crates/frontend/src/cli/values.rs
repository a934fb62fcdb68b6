//! The words that flags take.

use clap::ValueEnum;
use frontend_cfg::{Order, Transformation};
use frontend_check::Class;
use frontend_lr::Method;

/// A value as it is typed.
pub(crate) fn word(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum OutputFormat {
    Text,
    Json,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    #[value(alias = "gv")]
    Dot,
    Svg,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum ScannerName {
    Fast,
    Table,
    Direct,
    Adhoc,
    Logos,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum ParserName {
    Ll1,
    Descent,
    Lalrpop,
    Lr0,
    Slr,
    Lalr,
    Lr1,
    Earley,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum ClassName {
    Ll1,
    Lr0,
    Slr,
    Lalr,
    Lr1,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Show {
    Tree,
    Ast,
    Trace,
    Derivation,
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum OrderName {
    Leftmost,
    Rightmost,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Convention {
    /// As ε in its FIRST set
    Dragon,
    /// In a column of its own, EPS
    Scott,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, ValueEnum)]
pub(crate) enum Stage {
    Nfa,
    Dfa,
    Min,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum StepName {
    /// Remove left recursion: direct, indirect and hidden
    LeftRecursion,
    /// Left-factor
    Factor,
    /// Remove useless symbols
    Useless,
    /// Remove ε productions
    Epsilon,
    /// Remove unit productions
    Unit,
    /// Give Chomsky normal form
    Cnf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Product {
    /// A direct-coded scanner, in Rust
    Scanner,
    /// A recursive-descent parser with its scanner, in Rust
    Parser,
    /// A grammar for LALRPOP
    Lalrpop,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum LevelName {
    Easy,
    Medium,
    Hard,
}

impl From<LevelName> for frontend_homework::Level {
    fn from(name: LevelName) -> Self {
        match name {
            LevelName::Easy => Self::Easy,
            LevelName::Medium => Self::Medium,
            LevelName::Hard => Self::Hard,
        }
    }
}

impl From<Convention> for frontend_homework::Convention {
    fn from(name: Convention) -> Self {
        match name {
            Convention::Dragon => Self::EpsilonInFirst,
            Convention::Scott => Self::Separate,
        }
    }
}

impl ClassName {
    pub(crate) fn class(self) -> Class {
        Class::ALL[self as usize]
    }

    pub(crate) fn of(class: Class) -> Self {
        match class {
            Class::Ll1 => Self::Ll1,
            Class::Lr(Method::Lr0) => Self::Lr0,
            Class::Lr(Method::Slr) => Self::Slr,
            Class::Lr(Method::Lalr) => Self::Lalr,
            Class::Lr(Method::Lr1) => Self::Lr1,
        }
    }
}

impl ParserName {
    /// The class of its table, if it is driven by one.
    pub(crate) fn class(self) -> Option<Class> {
        ClassName::from_str(&word(self), false).ok().map(ClassName::class)
    }
}

impl From<OrderName> for Order {
    fn from(name: OrderName) -> Self {
        match name {
            OrderName::Leftmost => Order::Leftmost,
            OrderName::Rightmost => Order::Rightmost,
        }
    }
}

impl From<StepName> for Transformation {
    fn from(name: StepName) -> Self {
        match name {
            StepName::LeftRecursion => Self::RemoveLeftRecursion,
            StepName::Factor => Self::LeftFactor,
            StepName::Useless => Self::RemoveUseless,
            StepName::Epsilon => Self::RemoveEpsilon,
            StepName::Unit => Self::RemoveUnit,
            StepName::Cnf => Self::ChomskyNormalForm,
        }
    }
}
