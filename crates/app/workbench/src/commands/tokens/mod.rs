//! `frontend tokens`

pub(crate) mod answer;
pub(crate) mod json;
pub(crate) mod page;
pub(crate) mod page_stepper;
pub(crate) mod request;
pub(crate) mod text;
mod text_trace;
