//! `frontend generate`

pub(crate) mod answer;
pub(crate) mod request;
