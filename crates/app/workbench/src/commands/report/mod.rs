//! `frontend report`

pub(crate) mod answer;
pub(crate) mod page;
mod page_rules;
pub(crate) mod request;
mod stepping;
