//! What can be asked of a [`Workbench`](crate::Workbench), as plain options.
//!
//! Each request has a default, and may gain fields. So begin with `default()`, and set what you
//! need.

mod commands;
mod settings;
mod words;

pub use commands::{
    Automaton, Check, Detail, Diff, Equiv, FirstFollow, Form, Generate, Grade, GrammarInput, Input,
    Listing, Parse, Quiz, Report, Request, SetsQuestion, Table, Tokens, Transform,
};
pub use frontend_cfg::{Order, Transformation};
pub use frontend_check::Class;
pub use frontend_homework::{Convention, Kind, Level};
pub use frontend_notation::{Encoding, Notation};
pub use settings::Settings;
pub use words::{ParserName, Product, ScannerName, Show, Stage, Word};
