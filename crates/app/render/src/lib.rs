//! Drawing things for people.
//!
//! A view is built once, as a [`Document`] of tables, trees and graphs, and each [`Format`] knows how
//! to draw those. So a new view gets every format, and a new format gets every view. Nothing here
//! knows what a grammar is.
//!
//! Every string in a document is plain text. Each format escapes it in its own way, so a terminal
//! such as `</script>` or `%` stays what it is.
//!
//! ```
//! use frontend_render::{Document, Format, Table};
//!
//! let mut table = Table::new(["state", "a|b"]);
//! table.push(["0", "1"]);
//! let mut document = Document::new();
//! document.table(table);
//! assert_eq!(document.to_string(Format::Markdown)?, "| state | a\\|b |\n| --- | --- |\n| 0 | 1 |\n");
//! # Ok::<(), frontend_render::RenderError>(())
//! ```

mod diagnostic;
mod document;
mod dot;
mod format;
mod html;
mod labelled_tree;
mod latex;
mod layout;
mod markdown;
mod outline;
mod svg;
mod tags;
mod text;
mod visible;

pub use diagnostic::draw_diagnostic;
pub use document::{Document, Edge, Graph, Shape, Table, Vertex};
pub use format::{Format, RenderError};
pub use tags::{Cell, Tags};
pub use visible::{escape as escape_html, shorten, visible};
