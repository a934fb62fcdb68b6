//! The header of a table, and the rows that are read by it.

use std::ops::Range;

use super::Layout;
use super::cells::{Cell, Separator, split};
use crate::paper::line::Line;
use crate::paper::notes::Notes;

const SEPARATORS: [Separator; 6] = [
    Separator::Mark('|'),
    Separator::Mark('\t'),
    Separator::Gap,
    Separator::Space,
    Separator::Mark(','),
    Separator::Mark(';'),
];

pub(super) struct Header<L: Layout> {
    separator: Separator,
    /// How many cells it has, titles or not.
    width: usize,
    titles: Vec<(L::Column, Range<usize>)>,
}

/// The name of a row, and what it has in each column.
type Row<L> = (<L as Layout>::Row, Vec<(<L as Layout>::Column, String)>);

impl<L: Layout> Header<L> {
    /// The header that `line` is, with whichever separator gives it the most titles.
    pub(super) fn read(line: &str, layout: &L) -> Option<Self> {
        let mut best: Option<Self> = None;
        for separator in SEPARATORS {
            if let Some(header) = Self::with(separator, line, layout)
                && best
                    .as_ref()
                    .is_none_or(|best| header.titles.len() > best.titles.len())
            {
                best = Some(header);
            }
        }
        best
    }

    fn with(separator: Separator, line: &str, layout: &L) -> Option<Self> {
        // Several tabs in a row line the columns up, and do not rule them.
        if separator == Separator::Mark('\t') && line.trim_start().contains("\t\t") {
            return None;
        }

        let cells = split(line, separator);
        let mut titles = Vec::new();
        let mut strangers = 0;
        for cell in &cells {
            match layout.column(&cell.text) {
                Some(column) => titles.push((column, cell.columns.clone())),
                None if titles.is_empty() && layout.row(&cell.text).is_some() => return None,
                None if titles.is_empty() || cell.text.is_empty() => {}
                None => strangers += 1,
            }
        }

        // Bars show that this is a table. Without them, every word after the corner must be a title.
        let is_header = match separator {
            Separator::Mark('|') => {
                cells.len() > 1 && !titles.is_empty() && titles.len() >= strangers
            }
            _ => titles.len() >= L::FEWEST_TITLES && strangers == 0,
        };
        is_header.then_some(Self {
            separator,
            width: cells.len(),
            titles,
        })
    }

    /// The row that `line` is. One with no name goes on with the row `above` it.
    pub(super) fn row(
        &self,
        line: &Line,
        layout: &L,
        above: Option<&L::Row>,
        notes: &mut Notes,
    ) -> Option<Row<L>> {
        match self.separator {
            Separator::Mark(mark) if line.text.contains(mark) => {
                self.ruled_row(line, layout, above, notes)
            }
            Separator::Mark(_) => None,
            Separator::Gap | Separator::Space => self.lined_up_row(line, layout, notes),
        }
    }

    fn ruled_row(
        &self,
        line: &Line,
        layout: &L,
        above: Option<&L::Row>,
        notes: &mut Notes,
    ) -> Option<Row<L>> {
        let cells = split(&line.text, self.separator);

        // A header may have no corner above the names. Its titles then belong one place to the right.
        let first_title = self.titles[0].1.start;
        let has_no_corner = first_title == 0
            && (cells.len() != self.width || self.separator != Separator::Mark('|'));
        let shift = usize::from(has_no_corner);

        let corner = &cells[..(first_title + shift).clamp(1, cells.len())];
        let name = match corner.iter().find_map(|cell| layout.row(&cell.text)) {
            Some(name) => name,
            None if corner.iter().all(|cell| cell.text.is_empty())
                && Self::read(&line.text, layout).is_none() =>
            {
                above?.clone()
            }
            None => return None,
        };

        let mut row = Vec::new();
        for (column, place) in &self.titles {
            let at = place.start + shift;
            if at > 0 {
                row.push((
                    *column,
                    cells
                        .get(at)
                        .map_or(String::new(), |cell| cell.text.clone()),
                ));
            }
        }

        let filled = cells[corner.len()..]
            .iter()
            .filter(|cell| layout.is_entry(&cell.text) && !cell.text.is_empty());
        if filled.count() > row.iter().filter(|(_, text)| !text.is_empty()).count() {
            notes.doubt(line, "This row has an entry that is under no title.");
        }
        Some((name, row))
    }

    fn lined_up_row(&self, line: &Line, layout: &L, notes: &mut Notes) -> Option<Row<L>> {
        let mut cells = self.entries(&line.text, layout);
        let name = layout.row(&cells.first()?.text)?;
        cells.remove(0);
        if !cells.is_empty() && !cells.iter().any(|cell| layout.is_entry(&cell.text)) {
            return None;
        }

        let mut row: Vec<(L::Column, String)> = self
            .titles
            .iter()
            .map(|(column, _)| (*column, String::new()))
            .collect();
        for (at, cell) in cells.iter().enumerate() {
            let nearest =
                (0..row.len()).min_by_key(|&title| cell.distance_from(&self.titles[title].1));
            let title = if cells.len() == row.len() {
                at
            } else {
                nearest.expect("a header has a title")
            };

            let entry = &mut row[title].1;
            if !entry.is_empty() {
                notes.doubt(line, "This row does not line up with the titles. Bars between the cells would settle it.");
                entry.push(' ');
            }
            *entry += &cell.text;
        }
        Some((name, row))
    }

    /// The name and entries of a row that is lined up. Some may have only one space between them.
    fn entries(&self, line: &str, layout: &L) -> Vec<Cell> {
        let mut entries = Vec::new();
        for cell in split(line, Separator::Gap) {
            let is_whole = if entries.is_empty() {
                layout.row(&cell.text).is_some()
            } else {
                layout.is_entry(&cell.text)
            };
            let words = cell.words();
            let after_the_name = &words[usize::from(entries.is_empty())..];
            if !is_whole
                && after_the_name
                    .iter()
                    .all(|word| layout.is_entry(&word.text))
            {
                entries.extend(words);
            } else {
                entries.push(cell);
            }
        }
        entries
    }
}
