//! What `automaton` and `equiv` can be asked.

use strum::{IntoStaticStr, VariantArray};

use crate::request::Derived;

/// Build an automaton from a regex, a language's tokens, or another automaton.
#[derive(Clone, Debug, Default)]
pub struct Automaton {
    /// The regex. With none, the rules of `languages` are used.
    pub regex: Option<String>,
    /// A bundled language or a file.
    pub languages: Vec<String>,
    /// Whether `+` in the regex means union.
    pub is_formal: bool,
    /// The characters that `Σ` stands for in a formal regex. With none, those that occur.
    pub alphabet: Option<String>,
    /// Which automaton to show.
    pub stage: Stage,
    /// Whether to show the working of each construction.
    pub with_steps: bool,
    /// Whether the working of minimisation is the book's, which splits every group in each round.
    pub is_textbook: bool,
    /// A string to run on it.
    pub run: Option<String>,
    /// The file of an automaton to begin with, in place of a regex or a language.
    pub from: Option<String>,
    /// Whether the regex's DFA is made by followpos, with no NFA.
    pub is_direct: bool,
    /// Whether the automaton is turned into a regex.
    pub to_regex: bool,
    /// Whether each missing move goes to a dead state that is shown.
    pub with_dead_state: bool,
}

/// Compare two regexes or automata.
#[derive(Clone, Debug, Default)]
pub struct Equiv {
    /// The regexes. For each file in `from`, one less is used, counting from the last.
    pub regexes: [String; 2],
    /// The files of one or two automata, which are compared in place of regexes.
    pub from: Vec<String>,
    /// Whether `+` in them means union.
    pub is_formal: bool,
    /// The characters that `Σ` stands for in a formal regex. With none, those that occur.
    pub alphabet: Option<String>,
}

/// An automaton on the way from a regex.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Stage {
    /// Thompson's NFA, or a given automaton as it was read.
    Nfa,
    /// The NFA with the same states and no ε moves.
    NoEpsilon,
    /// The DFA of the subset construction.
    Dfa,
    /// The minimal DFA.
    #[default]
    Min,
}

impl Derived for Stage {}
