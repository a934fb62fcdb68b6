/// A text with the name that messages call it by.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    name: String,
    text: String,
    /// The offsets, in `text`, of the line feeds that lost a carriage return.
    shortened_line_ends: Vec<u32>,
}

/// A place as an editor shows it. Both numbers start at 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line. LF, CRLF and CR each end one.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Source {
    /// A source that holds `text` as it is.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            text: text.into(),
            shortened_line_ends: Vec::new(),
        }
    }

    /// The name, usually a path.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text, which spans refer to.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line and column of one offset. For many offsets, use a [`Locator`].
    pub fn position(&self, offset: usize) -> Position {
        Locator::new(&self.text).locate(offset)
    }

    /// Turns every CRLF and CR into LF, for readers that know only LF.
    pub fn with_plain_line_ends(mut self) -> Self {
        if !self.text.contains('\r') {
            return self;
        }
        // In place, since a second copy of a large file would double the memory.
        let mut bytes = std::mem::take(&mut self.text).into_bytes();
        let mut kept = 0;
        for at in 0..bytes.len() {
            if bytes[at..].starts_with(b"\r\n") {
                self.shortened_line_ends.push(kept as u32);
            } else {
                bytes[kept] = if bytes[at] == b'\r' { b'\n' } else { bytes[at] };
                kept += 1;
            }
        }
        bytes.truncate(kept);
        self.text = String::from_utf8(bytes).expect("only ASCII bytes were changed");
        self
    }

    /// Where `offset` was before [`Source::with_plain_line_ends`] took characters out.
    pub fn original_offset(&self, offset: usize) -> usize {
        offset
            + self
                .shortened_line_ends
                .partition_point(|&end| (end as usize) < offset)
    }
}

/// Turns byte offsets into lines and columns.
///
/// It carries on from the last offset that it was asked about, so locating every token in order
/// reads the text once, even when the text is one enormous line.
#[derive(Clone, Debug)]
pub struct Locator<'a> {
    text: &'a [u8],
    offset: usize,
    position: Position,
}

impl<'a> Locator<'a> {
    const TOP: Position = Position { line: 1, column: 1 };

    /// A locator at the start of `text`.
    pub fn new(text: &'a str) -> Self {
        Self {
            text: text.as_bytes(),
            offset: 0,
            position: Self::TOP,
        }
    }

    /// The position of `offset`. An offset past the end stands for the end.
    pub fn locate(&mut self, offset: usize) -> Position {
        let offset = offset.min(self.text.len());
        if offset < self.offset {
            (self.offset, self.position) = (0, Self::TOP);
        }
        for at in self.offset..offset {
            let byte = self.text[at];
            let ends_line = byte == b'\n' || byte == b'\r' && self.text.get(at + 1) != Some(&b'\n');
            if ends_line {
                self.position = Position {
                    line: self.position.line + 1,
                    column: 1,
                };
            } else if starts_a_character(byte) {
                self.position.column += 1;
            }
        }
        self.offset = offset;
        self.position
    }
}

/// In UTF-8, every byte of a character but the first looks like `10xxxxxx`.
fn starts_a_character(byte: u8) -> bool {
    byte & 0b1100_0000 != 0b1000_0000
}
