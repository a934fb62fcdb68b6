//! Reading what people write on paper, whatever the question was.

mod grid;
mod line;
mod notes;
mod productions;
mod symbols;

pub(crate) use grid::{Layout, Piece, cells_of, read_grids, ruled};
pub(crate) use line::{Line, is_among, lines_of};
pub use notes::Note;
pub(crate) use notes::Notes;
pub(crate) use productions::{Numbering, arrows, split_at_arrow};
pub(crate) use symbols::Symbols;
