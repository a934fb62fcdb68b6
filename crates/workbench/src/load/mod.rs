//! From the names in a request to sources and languages.

mod languages;
mod loaded;
mod session;

pub(crate) use loaded::{INLINE, Loaded};
pub(crate) use session::{Progress, Session};
