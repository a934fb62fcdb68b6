//! Why a file is taken for EBNF.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Grounds {
    None,
    /// The user says that it is not.
    Denied,
    /// The user, or the file's extension, says that it is.
    Told,
    Quotes,
    Signs,
}
