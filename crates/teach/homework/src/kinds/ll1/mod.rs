//! Questions on the LL(1) table: the whole of it, or some of its cells.

mod cells;
mod entries;
mod mistakes;
mod named;
mod table;

pub(super) use cells::{Cell, Cells};
pub(super) use entries::Entries;
pub(crate) use named::is_a_cell;
pub(super) use table::Ll1Table;
