//! What each generator writes, and what it refuses. The `generated` crate compiles and runs such code.

mod lalrpop;
mod languages;
mod lr_parser;
mod parser;
mod scanner;
