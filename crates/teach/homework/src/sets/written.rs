//! What was written in answer to one question, before it is marked.

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Written {
    Blank,
    /// The members of a set, or a yes or a no.
    Plain(String),
    /// The members of a FIRST+ set.
    MayHaveEpsilon(String),
    /// A sentence on LL(1), which answers that question if it is asked, but does not ask it.
    InPassing(String),
    /// Working that never comes to the members, such as `FOLLOW(S)`.
    Unfinished,
    /// More than one set, as in `{a} or {b}`.
    Guesses,
}
