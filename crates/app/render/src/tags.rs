//! What the parts of a table are about, so that a web page can light them or ask about them.
//!
//! Only HTML shows any of this. Every other format draws the table as if it had no tags.

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;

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

/// The text of one cell of a table. In HTML, each part of it that has tags is a button.
#[derive(Clone, Debug, Default)]
pub struct Cell {
    pub(crate) text: String,
    pub(crate) buttons: Buttons,
}

/// The parts of a cell's text that have tags, from left to right.
pub(crate) type Buttons = Vec<(Range<usize>, Tags)>;

impl Cell {
    /// Adds `text` to the end of the cell. It is a button, unless there are no `tags`.
    pub fn push(&mut self, text: &str, tags: Tags) {
        let start = self.text.len();
        self.text.push_str(text);
        if !tags.is_empty() {
            self.buttons.push((start..self.text.len(), tags));
        }
    }

    /// The text, without its tags.
    pub fn into_text(self) -> String {
        self.text
    }
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self {
            text: text.into(),
            buttons: Buttons::new(),
        }
    }
}

/// The tags of one table. Rows and columns are counted from 0, and the titles are not a row.
#[derive(Clone, Debug, Default)]
pub(crate) struct TableTags {
    pub(crate) rows: HashMap<usize, Tags>,
    pub(crate) cells: HashMap<(usize, usize), Buttons>,
}
