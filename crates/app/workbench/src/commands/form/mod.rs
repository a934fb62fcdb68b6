//! `frontend parse --form`

pub(crate) mod answer;
pub(crate) mod json;
pub(crate) mod request;
pub(crate) mod text;
