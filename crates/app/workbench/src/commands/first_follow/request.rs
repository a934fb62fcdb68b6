//! What `first-follow` can be asked.

use frontend_homework::Convention;

use crate::request::GrammarInput;

/// Find nullable, FIRST, FOLLOW and PREDICT.
#[derive(Clone, Debug, Default)]
pub struct FirstFollow {
    /// The grammar.
    pub grammar: GrammarInput,
    /// What is asked about the sets.
    pub question: SetsQuestion,
    /// Where to show that a nonterminal derives ε. With none, in FIRST.
    pub convention: Option<Convention>,
}

/// What [`FirstFollow`] asks.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum SetsQuestion {
    /// What the sets are.
    #[default]
    Sets,
    /// How they grow, round by round.
    Steps,
    /// All the sets after each round, as a book tabulates them.
    Rounds,
    /// Why a terminal is in a set or is not, as in `FOLLOW(B) c`.
    Why(String),
    /// What the sets are for this many tokens of lookahead.
    Lookahead(usize),
    /// What FIRST of a string of symbols is.
    FirstOf {
        /// The symbols, by their names.
        string: String,
        /// A terminal or ε, to say why it is in that set or is not. If it is empty, every member
        /// gets its reasons.
        why: Option<String>,
    },
}
