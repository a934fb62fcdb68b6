//! From the names in a request to sources and languages.

mod languages;
mod loaded;
mod regexes;
mod session;

pub(crate) use loaded::{INLINE, Loaded};
pub(crate) use regexes::RegexOptions;
pub(crate) use session::{Progress, Session};
