//! Why a file is taken for EBNF.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Grounds {
    /// Too little suggests that it is.
    None,
    /// The user says that it is not.
    Denied,
    /// The user, or the file's extension, says that it is.
    Told,
    /// Its terminals are quoted, so its bare marks are operators.
    Quotes,
    /// Its terminals are not all quoted, but enough places look like EBNF.
    Signs,
}
