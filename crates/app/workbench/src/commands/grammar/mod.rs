//! `frontend grammar`

pub(crate) mod answer;
pub(crate) mod json;
pub(crate) mod text;
