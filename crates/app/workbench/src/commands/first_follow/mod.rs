//! `frontend first-follow`

pub(crate) mod answer;
mod first_of;
pub(crate) mod json;
pub(crate) mod page;
pub(crate) mod request;
mod rounds;
pub(crate) mod tables;
pub(crate) mod text;
mod text_steps;
pub(crate) mod why;
mod why_not;
