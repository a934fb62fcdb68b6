//! `frontend check`

pub(crate) mod answer;
pub(crate) mod cures;
pub(crate) mod fix;
pub(crate) mod json;
mod other_starts;
pub(crate) mod page;
pub(crate) mod request;
pub(crate) mod text;
mod text_conflicts;
