//! `frontend languages`

pub(crate) mod answer;
pub(crate) mod text;
