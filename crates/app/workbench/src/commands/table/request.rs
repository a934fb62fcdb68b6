//! What `table` can be asked.

use frontend_check::Class;

use crate::request::GrammarInput;

/// Build a parse table.
#[derive(Clone, Debug, Default)]
pub struct Table {
    /// The grammar.
    pub grammar: GrammarInput,
    /// Which table. With none it is LL(1), or LALR(1) if one state is asked for.
    pub class: Option<Class>,
    /// How much of it to show.
    pub detail: Detail,
}

/// How much of a [`Table`] to show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Detail {
    /// Only the counts.
    Summary,
    /// The table.
    #[default]
    Table,
    /// The table, and the items of every LR state.
    States,
    /// The same for LALR(1), after the LR(1) states that a book merges to get them.
    MergedStates,
    /// The LR state with this number, and a shortest way to reach it.
    State(usize),
}
