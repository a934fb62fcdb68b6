//! `frontend grade`

pub(crate) mod answer;
pub(crate) mod gradescope;
pub(crate) mod json;
pub(crate) mod page;
pub(crate) mod read_back;
mod reasons;
pub(crate) mod request;
pub(crate) mod text;
pub(crate) mod text_read_back;
