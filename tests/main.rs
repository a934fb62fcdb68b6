//! The `frontend` command, run as a user runs it.

mod cli;
mod commands;
mod docs;
mod formats;
mod grammars;
mod peers;
mod repair;
mod sandbox;
mod sizes;
mod textbook;
