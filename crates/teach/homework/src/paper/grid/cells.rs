//! Cutting a line into cells.

use std::ops::Range;

/// What stands between the cells of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    /// This character. A cell may be blank.
    Mark(char),
    /// Two spaces or more, so that a cell may have several words.
    Gap,
    /// Any space.
    Space,
}

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub(super) text: String,
    /// Which characters of its line it takes up.
    pub(super) columns: Range<usize>,
}

/// The cells of a line that has no header to go by.
pub(crate) fn cells_of(line: &str) -> Vec<String> {
    let separator = if line.contains('|') {
        Separator::Mark('|')
    } else {
        Separator::Gap
    };
    split(line, separator)
        .into_iter()
        .map(|cell| cell.text)
        .collect()
}

pub(super) fn split(line: &str, separator: Separator) -> Vec<Cell> {
    match separator {
        Separator::Mark(mark) => split_at_marks(line, mark),
        Separator::Gap => split_at_spaces(line, 2),
        Separator::Space => split_at_spaces(line, 1),
    }
}

fn split_at_marks(mut line: &str, mark: char) -> Vec<Cell> {
    // The bars at the two ends of a line are its borders, and no cell is beyond them.
    if mark == '|' {
        line = line.trim_start().strip_prefix('|').unwrap_or(line);
        line = line.strip_suffix('|').unwrap_or(line);
    }

    // A mark in double quotes parts nothing.
    let has_quotes = line.matches('"').count().is_multiple_of(2);
    let mut is_quoted = false;
    let parts = line.split(|character| {
        is_quoted ^= has_quotes && character == '"';
        character == mark && !is_quoted
    });

    let mut cells = Vec::new();
    for (at, part) in parts.enumerate() {
        let mut text = part.trim();
        if mark == ','
            && let Some(inside) = text.strip_prefix('"').and_then(|it| it.strip_suffix('"'))
        {
            text = inside;
        }
        cells.push(Cell {
            text: text.to_owned(),
            columns: at..at + 1,
        });
    }
    cells
}

/// Cuts wherever there are `least` spaces in a row. A bar counts as a gap, and a tab moves on to the
/// next multiple of eight.
fn split_at_spaces(line: &str, least: usize) -> Vec<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    let (mut column, mut spaces) = (0, least);
    for character in line.chars() {
        match (character, cells.last_mut()) {
            (' ', _) => spaces += 1,
            ('\t' | '|', _) => spaces += least,
            (_, Some(cell)) if spaces < least => {
                cell.text.extend(std::iter::repeat_n(' ', spaces));
                cell.text.push(character);
                cell.columns.end = column + 1;
                spaces = 0;
            }
            _ => {
                cells.push(Cell {
                    text: character.to_string(),
                    columns: column..column + 1,
                });
                spaces = 0;
            }
        }
        column += if character == '\t' { 8 - column % 8 } else { 1 };
    }
    cells
}

impl Cell {
    /// Its words, where a set in braces is one word.
    pub(super) fn words(&self) -> Vec<Cell> {
        let mut words: Vec<Cell> = Vec::new();
        for mut word in split_at_spaces(&self.text, 1) {
            word.columns =
                self.columns.start + word.columns.start..self.columns.start + word.columns.end;

            // A brace may be a member, so a set ends at one that has no more members after it.
            let goes_on_with_a_set = words.last().is_some_and(|last| {
                let is_closed = last.text.ends_with('}') && !word.text.starts_with([',', '}']);
                last.text.starts_with('{') && !is_closed
            });
            match words.last_mut() {
                Some(last) if goes_on_with_a_set => {
                    last.text = format!("{} {}", last.text, word.text);
                    last.columns.end = word.columns.end;
                }
                _ => words.push(word),
            }
        }
        words
    }

    /// How far it is from being under `title`. Overlapping counts most, and then the two middles.
    pub(super) fn distance_from(&self, title: &Range<usize>) -> (usize, usize) {
        let own = &self.columns;
        let gap = own
            .start
            .max(title.start)
            .saturating_sub(own.end.min(title.end) - 1);
        (gap, (own.start + own.end).abs_diff(title.start + title.end))
    }
}
