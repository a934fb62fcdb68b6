//! `frontend quiz`

pub(crate) mod answer;
pub(crate) mod json;
pub(crate) mod page;
pub(crate) mod personal;
pub(crate) mod plain;
pub(crate) mod request;
pub(crate) mod text;
pub(crate) mod text_plain;
pub(crate) mod title;
