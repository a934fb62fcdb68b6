//! A source text, and the line and column of each place in it.
//!
//! The stages of a front end record places as byte offsets, which are small and cost nothing to
//! find. Lines and columns are worked out only when a person is to read them.

/// A text with the name that messages call it by.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    name: String,
    text: String,
    /// The offset in `text` of each LF that used to be a CRLF, in increasing order.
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
    ///
    /// 1. Drop the CR of each CRLF, and note where its LF ends up.
    /// 2. Change any other CR to LF.
    /// 3. Copy every other byte as it is.
    ///
    /// ```text
    /// offset   0   1   2   3   4   5
    /// before   a   CR  LF  b   CR  c
    /// after    a   LF  b   LF  c          noted: 1
    /// ```
    pub fn with_plain_line_ends(mut self) -> Self {
        if !self.text.contains('\r') {
            return self;
        }

        // Work in place, since a second copy of a large file would double the memory. That is safe
        // because the text only shrinks, so `write_at` never passes `read_at`.
        let mut bytes = self.text.into_bytes();
        let mut write_at = 0;
        for read_at in 0..bytes.len() {
            // Drop the CR of a CRLF. The next round copies its LF to `write_at`.
            if bytes[read_at..].starts_with(b"\r\n") {
                self.shortened_line_ends.push(write_at as u32);
                continue;
            }

            // A lone CR becomes LF, and anything else is copied.
            bytes[write_at] = match bytes[read_at] {
                b'\r' => b'\n',
                other => other,
            };
            write_at += 1;
        }

        bytes.truncate(write_at);
        self.text = String::from_utf8(bytes).expect("only ASCII bytes were changed");
        self
    }

    /// Where `offset` was before [`Source::with_plain_line_ends`] took characters out.
    ///
    /// In the example there, `b` is now at 2. One CR was dropped before it, so it was at 3.
    pub fn original_offset(&self, offset: usize) -> usize {
        // `partition_point` is a binary search. It counts the entries that pass the test.
        let dropped_before = self
            .shortened_line_ends
            .partition_point(|&line_end| (line_end as usize) < offset);
        offset + dropped_before
    }
}

/// Turns byte offsets into lines and columns.
///
/// It carries on from the last offset that it was asked about, so locating every token in order
/// reads the text once, even when the text is one enormous line.
#[derive(Clone, Debug)]
pub struct Locator<'a> {
    text: &'a [u8],
    /// How far the text has been read.
    offset: usize,
    /// The line and column of `offset`.
    position: Position,
}

impl<'a> Locator<'a> {
    /// The position of offset 0.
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
    ///
    /// 1. If `offset` is behind the locator, go back to the top of the text.
    /// 2. Read the bytes up to `offset`. A line end moves to column 1 of the next line, and any
    ///    other character moves one column to the right.
    /// 3. Remember the place, for the next call.
    ///
    /// In UTF-8, `é` takes two bytes, but it is one column:
    ///
    /// ```text
    /// offset    0    1    2    3    4    5
    /// text      é-------  LF   a    b
    /// position  1:1       1:2  2:1  2:2  2:3
    /// ```
    pub fn locate(&mut self, offset: usize) -> Position {
        let target = offset.min(self.text.len());

        // The locator can only read forwards.
        if target < self.offset {
            self.offset = 0;
            self.position = Self::TOP;
        }

        // Count the lines and characters on the way.
        for at in self.offset..target {
            if self.ends_a_line(at) {
                self.position.line += 1;
                self.position.column = 1;
            } else if starts_a_character(self.text[at]) {
                self.position.column += 1;
            }
        }

        // The next call goes on from here.
        self.offset = target;
        self.position
    }

    /// Whether the byte at `at` is the last of its line.
    fn ends_a_line(&self, at: usize) -> bool {
        match self.text[at] {
            b'\n' => true,
            // A CRLF is one line end, which is counted at its LF.
            b'\r' => self.text.get(at + 1) != Some(&b'\n'),
            _ => false,
        }
    }
}

/// In UTF-8, every byte of a character but the first looks like `10xxxxxx`.
fn starts_a_character(byte: u8) -> bool {
    byte & 0b1100_0000 != 0b1000_0000
}
