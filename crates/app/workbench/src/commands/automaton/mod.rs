//! `frontend automaton` and `frontend equiv`

pub(crate) mod answer;
pub(crate) mod construction;
mod elimination;
pub(crate) mod equivalence;
pub(crate) mod jflap;
pub(crate) mod json;
pub(crate) mod machine;
pub(crate) mod page_drawing;
pub(crate) mod page_stepper;
pub(crate) mod request;
mod state_names;
pub(crate) mod text;
pub(crate) mod text_machine;
mod text_regex_steps;
mod text_steps;
mod working;
