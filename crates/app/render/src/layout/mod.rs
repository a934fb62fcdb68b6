//! Where things go in a picture. Units are pixels.

mod graph;
mod placement;
mod sizes;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use graph::{Route, lay_out_graph};
pub(crate) use sizes::{LINE, Point, START_ARROW, line_start, reach, shaded_part};
pub(crate) use tree::lay_out_tree;
