//! What an observer is told while the sets grow.

use frontend_cfg::{Nonterminal, ProductionId};

use crate::TerminalSet;

/// Something learned on the way to the sets.
#[derive(Clone, Copy, Debug)]
pub struct Addition<'a> {
    /// The round. Each kind of set counts its own from 1, and the end marker comes in round 0.
    pub round: usize,
    /// Whose set grew, or who was found to be nullable.
    pub nonterminal: Nonterminal,
    /// The new members. There are none for [`Reason::Vanishes`].
    pub members: &'a TerminalSet,
    /// Why, which also tells which set it was.
    pub reason: Reason,
}

/// The rule that applied. The number is a place in the production's body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// Nullable: all of this production's body is nullable.
    Vanishes(ProductionId),
    /// FIRST: the symbol here can come first, since all before it are nullable.
    Begins(ProductionId, usize),
    /// FOLLOW: the end marker follows the start symbol.
    Starts,
    /// FOLLOW: the nonterminal stands here, and the members can begin what comes after it.
    Precedes(ProductionId, usize),
    /// FOLLOW: the nonterminal stands here with only nullable symbols after it, and the members
    /// follow the head.
    Ends(ProductionId, usize),
}
