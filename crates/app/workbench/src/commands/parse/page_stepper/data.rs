//! The JSON that the script's stepper reads.
//!
//! A long program has many thousands of moments, but few different moves and stack entries. So each of
//! those is described once, and the moments refer to them by their places in a list.

use serde::Serialize;

use crate::output::places::Place;

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
#[serde(rename_all = "camelCase")]
pub(super) struct Parse {
    pub(super) title: String,
    pub(super) is_top_down: bool,
    pub(super) start: String,
    /// What is shown under the lowest entry of the stack.
    pub(super) bottom: Option<String>,
    /// What a student may try once nothing else is left on the stack.
    pub(super) last_offers: Vec<Offer>,
    /// The end marker is the last, if the parser comes near it.
    pub(super) tokens: Vec<InputToken>,
    pub(super) entries: Vec<Entry>,
    /// For each stack, its top entry and the stack under that.
    pub(super) stacks: Vec<(usize, Option<usize>)>,
    pub(super) moves: Vec<DescribedMove>,
    pub(super) moments: Vec<Moment>,
}

/// A stack, the number of tokens taken, and each move that could be made with what comes after it.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
pub(super) struct Moment(
    pub(super) Option<usize>,
    pub(super) usize,
    pub(super) Vec<(usize, After)>,
);

/// The place of a moment, or a word for why there is none.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
#[serde(untagged)]
pub(super) enum After {
    Moment(usize),
    Stop(Stop),
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
#[serde(rename_all = "lowercase")]
pub(super) enum Stop {
    End,
    Loop,
    Unknown,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
#[serde(rename_all = "lowercase")]
pub(super) enum MoveKind {
    Apply,
    Consume,
    Accept,
    Reject,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
pub(super) struct InputToken {
    pub(super) terminal: String,
    /// What its leaf says.
    pub(super) label: String,
    pub(super) place: Place,
}

/// Something on a stack, and the row of the table that is used when it is on top.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
pub(super) struct Entry {
    pub(super) symbol: Option<String>,
    pub(super) state: Option<usize>,
    /// The title and the text of each cell that is not blank.
    pub(super) row: Vec<(String, String)>,
    /// For a state, its kernel.
    pub(super) items: Vec<String>,
    pub(super) offers: Vec<Offer>,
}

/// A move that a student may try. It is right if a move of that kind, by that production, can be made.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
#[serde(rename_all = "camelCase")]
pub(super) struct Offer {
    pub(super) kind: MoveKind,
    pub(super) production: Option<usize>,
    pub(super) label: String,
    pub(super) why_not: String,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
pub(super) struct DescribedMove {
    pub(super) kind: MoveKind,
    pub(super) words: String,
    /// The production that it adds to the tree, if any.
    pub(super) production: Option<DescribedProduction>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
pub(super) struct DescribedProduction {
    pub(super) number: usize,
    pub(super) head: String,
    pub(super) body: Vec<String>,
    pub(super) place: Place,
}
