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

/// A build of a scanner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ScannerName {
    /// The fast driver of the generated tables.
    #[default]
    Fast,
    /// The textbook's driver of those tables.
    Table,
    /// Generated code, for the calculator.
    Direct,
    /// Written by hand, for the calculator.
    Adhoc,
    /// Made by logos.
    Logos,
}

impl Word for ScannerName {
    const WORDS: &[(&str, Self)] = &[
        ("fast", Self::Fast),
        ("table", Self::Table),
        ("direct", Self::Direct),
        ("adhoc", Self::Adhoc),
        ("logos", Self::Logos),
    ];
}

/// A parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParserName {
    /// Top-down, by the LL(1) table.
    Ll1,
    /// Recursive descent, written by hand for the calculator.
    Descent,
    /// Made by LALRPOP.
    Lalrpop,
    /// Bottom-up, by the LR(0) table.
    Lr0,
    /// By the SLR(1) table.
    Slr,
    /// By the LALR(1) table.
    Lalr,
    /// By the canonical LR(1) table.
    Lr1,
    /// Earley's, which takes any grammar.
    Earley,
    /// Top-down, giving each doubt to the earlier alternative, for ANTLR's grammars.
    Ordered,
}

impl Word for ParserName {
    const WORDS: &[(&str, Self)] = &[
        ("ll1", Self::Ll1),
        ("descent", Self::Descent),
        ("lalrpop", Self::Lalrpop),
        ("lr0", Self::Lr0),
        ("slr", Self::Slr),
        ("lalr", Self::Lalr),
        ("lr1", Self::Lr1),
        ("earley", Self::Earley),
        ("ordered", Self::Ordered),
    ];
}

impl ParserName {
    /// The class of its table, if it is driven by one.
    pub(crate) fn class(self) -> Option<Class> {
        Class::named(self.word())
    }
}

/// What to show of a parse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Show {
    /// The parse tree.
    #[default]
    Tree,
    /// The abstract syntax tree.
    Ast,
    /// The parser's stack and move at each step.
    Trace,
    /// The derivation.
    Derivation,
    /// Only whether the program is accepted.
    None,
}

impl Word for Show {
    const WORDS: &[(&str, Self)] = &[
        ("tree", Self::Tree),
        ("ast", Self::Ast),
        ("trace", Self::Trace),
        ("derivation", Self::Derivation),
        ("none", Self::None),
    ];
}

/// An automaton on the way from a regex.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd)]
#[non_exhaustive]
pub enum Stage {
    /// Thompson's NFA, or a given automaton as it was read.
    Nfa,
    /// The DFA of the subset construction.
    Dfa,
    /// The minimal DFA.
    #[default]
    Min,
    /// The NFA with the same states and no ε moves.
    NoEpsilon,
}

impl Word for Stage {
    const WORDS: &[(&str, Self)] = &[
        ("nfa", Self::Nfa),
        ("no-epsilon", Self::NoEpsilon),
        ("dfa", Self::Dfa),
        ("min", Self::Min),
    ];
}

/// Source code that can be generated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Product {
    /// A direct-coded scanner, in Rust.
    #[default]
    Scanner,
    /// A recursive-descent parser with its scanner, in Rust.
    Parser,
    /// A grammar for LALRPOP.
    Lalrpop,
}

impl Word for Product {
    const WORDS: &[(&str, Self)] = &[
        ("scanner", Self::Scanner),
        ("parser", Self::Parser),
        ("lalrpop", Self::Lalrpop),
    ];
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
