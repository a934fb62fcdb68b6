//! The formats, and which writer draws a document in each.

use std::io::{self, Write};

use thiserror::Error;

use crate::document::{Block, Document, Table};
use crate::{dot, html, latex, markdown, svg, text};

/// A way to draw a [`Document`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Plain text, within 100 columns. Graphs are left out.
    Text,
    /// The same, with bold headings for a terminal.
    Terminal,
    /// Markdown with GitHub's tables. Graphs are left out.
    Markdown,
    /// A whole LaTeX file.
    Latex,
    /// Graphviz source, of the graphs and trees alone.
    Dot,
    /// One picture, of the graphs and trees alone.
    Svg,
    /// A fragment of a web page.
    Html,
}

/// Why a document was not drawn.
#[derive(Debug, Error)]
pub enum RenderError {
    /// The format draws only pictures, and there are none.
    #[error("there is no graph or tree to draw")]
    NoPicture,
    /// A picture would be unreadable.
    #[error("{0}")]
    TooLarge(String),
    /// The output could not be written.
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl Document {
    /// Draws the document.
    pub fn write(&self, format: Format, out: &mut dyn Write) -> Result<(), RenderError> {
        let has_picture = self
            .blocks
            .iter()
            .any(|block| matches!(block, Block::Tree(..) | Block::Graph(_)));
        match format {
            Format::Text | Format::Terminal => text::write(self, format == Format::Terminal, out)?,
            Format::Markdown => markdown::write(self, out)?,
            Format::Latex => latex::write(self, out)?,
            Format::Html => html::write(self, out)?,
            Format::Dot | Format::Svg if !has_picture => return Err(RenderError::NoPicture),
            Format::Dot => dot::write(self, out)?,
            Format::Svg if let Some(sentence) = self.oversize() => {
                return Err(RenderError::TooLarge(sentence));
            }
            Format::Svg => {
                out.write_all(svg::picture(&self.blocks, svg::Setting::File).as_bytes())?
            }
        }
        Ok(())
    }

    /// Draws the document into a string.
    pub fn to_string(&self, format: Format) -> Result<String, RenderError> {
        let mut bytes = Vec::new();
        self.write(format, &mut bytes)?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }
}

impl Table {
    /// Writes the table as text, followed by `more` rows, which are never all in memory at once. The
    /// rows that it has already decide the widths.
    pub fn stream(
        &self,
        format: Format,
        more: impl Iterator<Item = Vec<String>>,
        out: &mut dyn Write,
    ) -> Result<(), RenderError> {
        if let Format::Text | Format::Terminal = format {
            return Ok(text::stream(self, format == Format::Terminal, more, out)?);
        }
        let mut whole = self.clone();
        for row in more {
            whole.push(row);
        }
        Document {
            blocks: vec![Block::Table(whole)],
        }
        .write(format, out)
    }
}
