//! What the parts of a table are about, so that a web page can light them or ask about them.
//!
//! Only HTML shows any of this. Every other format draws the table as if it had no tags.

use std::collections::HashMap;
use std::fmt;

use crate::Table;
use crate::visible::escape;

/// Names with values. They are displayed as the `data-` attributes of an HTML element.
///
/// ```
/// use frontend_render::Tags;
///
/// let tags = Tags::new().with("why", "FIRST(S) <");
/// assert_eq!(format!("<b{tags}>"), r#"<b data-why="FIRST(S) &lt;">"#);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Tags(Vec<(&'static str, String)>);

impl Tags {
    /// No tags.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same tags, and one more.
    pub fn with(mut self, name: &'static str, value: impl fmt::Display) -> Self {
        self.0.push((name, value.to_string()));
        self
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl fmt::Display for Tags {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, value) in &self.0 {
            write!(out, " data-{name}=\"{}\"", escape(value))?;
        }
        Ok(())
    }
}

/// The tags of one table. Rows and columns are counted from 0, and the titles are not a row.
#[derive(Clone, Debug, Default)]
pub(crate) struct TableTags {
    pub(crate) rows: HashMap<usize, Tags>,
    pub(crate) cells: HashMap<(usize, usize), Vec<(String, Tags)>>,
}

impl Table {
    /// Says what a row is about.
    pub fn tag_row(&mut self, row: usize, tags: Tags) {
        self.tags.rows.insert(row, tags);
    }

    /// Cuts the text of a cell into `parts`. In HTML, each part that has tags is a button.
    ///
    /// # Panics
    /// In a debug build, if the parts do not add up to the text of the cell.
    pub fn tag_cell(&mut self, row: usize, column: usize, parts: Vec<(String, Tags)>) {
        debug_assert_eq!(
            String::from_iter(parts.iter().map(|(text, _)| text.as_str())),
            self.rows[row][column]
        );
        self.tags.cells.insert((row, column), parts);
    }
}
