//! `frontend table`

pub(crate) mod answer;
pub(crate) mod grids;
pub(crate) mod json;
mod merging;
pub(crate) mod page;
pub(crate) mod request;
pub(crate) mod text;
pub(crate) mod text_states;
