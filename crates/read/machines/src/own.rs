//! What `frontend automaton` prints, as text or as Markdown. With `--steps` it prints several
//! automata, and the last is read.

use std::collections::HashMap;

use frontend_automata::Regex;
use frontend_page::lines::lines;
use frontend_token::{Diagnostic, Span};

use crate::draft::{Draft, bad_label};
use crate::labels::Input;
use crate::markup::Line;
use crate::names::Marked;
use crate::table::{Column, Row, Table};

/// The sentence under the last table.
const KEY: &str = "→ marks the start state";

/// A table as it was printed: its titles, and then its rows.
type Grid = Vec<(Vec<String>, Span)>;

pub(super) fn is_own(text: &str) -> bool {
    text.contains(KEY) && text.lines().any(is_heading)
}

/// Whether a line is like `Minimal DFA: 4 states`.
fn is_heading(line: &str) -> bool {
    line.split_once(": ").is_some_and(|(name, count)| {
        name.contains("FA")
            && count.starts_with(|c: char| c.is_ascii_digit())
            && count.contains(" state")
    })
}

pub(super) fn read(text: &str, draft: &mut Draft<'_>) -> Result<(), Diagnostic> {
    draft.is_exact = true;
    let mut section: Vec<Line> = Vec::new();
    for (offset, line) in lines(text).take_while(|(_, line)| !line.starts_with(KEY)) {
        if is_heading(line) {
            section.clear();
        }
        let span = Span::new(offset, offset + line.len());
        section.push(Line {
            text: line.to_owned(),
            span,
        });
    }
    let grids: Vec<Grid> = section
        .split(|line| line.text.is_empty())
        .filter_map(grid)
        .collect();

    // A column whose title is not exact has its characters in a table of their own.
    let mut legend = HashMap::new();
    for grid in grids
        .iter()
        .filter(|grid| grid[0].0 == ["column", "characters"])
    {
        legend.extend(
            grid[1..]
                .iter()
                .filter_map(|(row, _)| Some((row.first()?, row.get(1)?))),
        );
    }

    // A wide table is printed in parts, each with all the states.
    let mut table = Table::default();
    for grid in grids.iter().filter(|grid| grid[0].0[0] == "state") {
        let (titles, span) = &grid[0];
        if titles[1..] == ["token"] {
            continue;
        }
        if titles[1..] == ["on", "to", "on ε to"] {
            return thompson(grid, draft);
        }
        for title in &titles[1..] {
            table
                .columns
                .push(column(title, &legend, draft).ok_or_else(|| bad_label(title, *span))?);
        }
        for (at, (cells, span)) in grid[1..].iter().enumerate() {
            if at == table.rows.len() {
                table.rows.push(Row {
                    state: Marked::read(&cells[0]),
                    cells: Vec::new(),
                    span: *span,
                });
            }
            table.rows[at].cells.extend_from_slice(&cells[1..]);
        }
    }
    table.add_to(draft)
}

fn column(title: &String, legend: &HashMap<&String, &String>, draft: &Draft<'_>) -> Option<Column> {
    match (title.as_str(), legend.get(title)) {
        (_, Some(class)) => {
            let characters = Regex::parse(class).ok()?.characters();
            Some(Column::Moves(vec![Input::OneOf(characters)]))
        }
        ("other", _) => Some(Column::Other),
        ("stands for", _) => Some(Column::Remarks),
        _ => draft.label(title).map(Column::Moves),
    }
}

/// The table of Thompson's NFA, in which each row has its own label.
fn thompson(grid: &Grid, draft: &mut Draft<'_>) -> Result<(), Diagnostic> {
    for (cells, span) in &grid[1..] {
        let state = Marked::read(&cells[0]);
        draft.listed.insert(state.name.clone());
        draft.add_marks(&state, *span);
        if !cells[2].is_empty() {
            let inputs = draft
                .label(&cells[1])
                .ok_or_else(|| bad_label(&cells[1], *span))?;
            draft.add_move(&state.name, inputs, &cells[2], *span);
        }
        draft.add_move(&state.name, vec![Input::Nothing], &cells[3], *span);
    }
    Ok(())
}

/// The table that `lines` are, if they are one. All its rows have the same number of cells.
fn grid(lines: &[Line]) -> Option<Grid> {
    let rule = lines
        .iter()
        .position(|line| line.text.starts_with('─') || line.text.starts_with("| ---"))?;
    let is_markdown = lines[rule].text.starts_with('|');
    let cells = |line: &Line| {
        if is_markdown {
            markdown_cells(&line.text)
        } else {
            text_cells(&line.text, &lines[rule].text)
        }
    };

    let mut grid: Grid = Vec::new();
    for line in lines[..rule].iter().chain(&lines[rule + 1..]) {
        let mut cells = cells(line);
        cells.resize(
            grid.first()
                .map_or(cells.len().max(1), |(titles, _)| titles.len()),
            String::new(),
        );

        // A long cell goes on in the next line, which has nothing in its first column.
        match grid.last_mut() {
            Some((above, _)) if cells[0].is_empty() => {
                for (cell, more) in above.iter_mut().zip(cells) {
                    *cell = format!("{cell} {more}").trim().to_owned();
                }
            }
            _ => grid.push((cells, line.span)),
        }
    }
    (!grid.is_empty()).then_some(grid)
}

/// Each column is as wide as its part of the `rule` under the titles.
fn text_cells(line: &str, rule: &str) -> Vec<String> {
    let mut cells = Vec::new();
    let mut characters = line.chars();
    for part in rule.split("  ") {
        let (mut cell, mut room) = (String::new(), part.chars().count() + 2);
        while room > 0
            && let Some(character) = characters.next()
        {
            room =
                room.saturating_sub(unicode_width::UnicodeWidthChar::width(character).unwrap_or(0));
            cell.push(character);
        }
        cells.push(cell.trim().to_owned());
    }
    cells
}

fn markdown_cells(line: &str) -> Vec<String> {
    let (mut cells, mut cell) = (Vec::new(), String::new());
    let mut characters = line.chars().skip(1);
    while let Some(character) = characters.next() {
        match character {
            '\\' => cell.extend(characters.next()),
            '|' => cells.push(std::mem::take(&mut cell).trim().to_owned()),
            _ => cell.push(character),
        }
    }
    cells
}
