//! A piece of advice, and what came of trying it.

use frontend_cfg::{Associativity, Terminal};
use frontend_lr::Method;
use frontend_token::LimitExceeded;

/// What to do about a conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cure {
    /// The change.
    pub remedy: Remedy,
    /// What the change did to a copy of the grammar. `None` if it is not one that a program can make.
    pub trial: Option<Trial>,
}

/// A change that may remove a conflict. Symbols go by name, since a change renumbers them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// Declare precedence, after writing out the nonterminals that hide the operators, if any do.
    Declare(Vec<String>, Declarations),
    /// Remove left recursion, and left-factor.
    Transform,
    /// Put the alternatives of these nonterminals wherever they are used. For LL(1), then transform.
    WriteOut(Vec<String>),
    /// Leave the grammar as it is, and use this method.
    UseMethod(Method),
    /// Use a method that has a lookahead, without which precedence settles nothing.
    UseLookahead,
    /// Only the grammar's author can say what was meant.
    Redesign,
}

/// The precedence that a grammar should have.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Declarations {
    /// Every level, old and new, the loosest first.
    pub levels: Vec<Level>,
    /// Each production that needs a `%prec`, as a book prints it, and the name to put there.
    pub productions: Vec<(String, String)>,
    /// The new names whose places are guesses: they are not well known, or languages differ.
    pub guessed: Vec<String>,
}

/// One line such as `%left + -`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Level {
    /// How its operators group.
    pub associativity: Option<Associativity>,
    /// The names that the grammar has on this line already.
    pub old: Vec<String>,
    /// The names to add.
    pub new: Vec<String>,
}

/// What became of a copy of the grammar with a [`Remedy`] applied.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Trial {
    /// Its table was built. Conflicts in an LR table are counted as bison counts them.
    Rebuilt {
        /// How many conflicts the grammar has.
        before: usize,
        /// How many the copy has.
        after: usize,
    },
    /// Its parser rejects this sentence, which the grammar's own table allows.
    Loses(Vec<Terminal>),
    /// A limit stopped the trial.
    Unknown(LimitExceeded),
}

impl Cure {
    /// Whether it was tried, and left fewer conflicts at no cost that could be found.
    pub fn helps(&self) -> bool {
        matches!(self.trial, Some(Trial::Rebuilt { before, after }) if after < before)
    }
}
