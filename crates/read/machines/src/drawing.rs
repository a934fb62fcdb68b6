//! The table that the playground writes for a drawing. A comment under it says where its states are.
//!
//! ```text
//! | state | a        | ε |
//! | ----- | -------- | - |
//! | ->q0  | {q0, q1} | - |
//! | *q1   | -        | - |
//! # positions: q0 80 120; q1 240 120
//! ```
//!
//! It is read to the letter, so a state may have any name and an edge any symbol. The comment may also stand under an
//! automaton in any other notation.

use std::collections::HashMap;

use frontend_automata::CharSet;
use frontend_page::epsilon::is_epsilon;
use frontend_page::lines::lines;
use frontend_token::{Diagnostic, Span};

use crate::draft::{Draft, bad_label};
use crate::labels::Input;
use crate::names::Role;

const POSITIONS: &str = "# positions:";

/// The centre of a state, in pixels from the left and from the top.
pub type Position = (i32, i32);

/// The cells of each line, the titles first.
type Grid<'a> = Vec<(Vec<&'a str>, Span)>;

/// The position of each state that the comment names.
pub(super) fn positions(text: &str) -> HashMap<String, Position> {
    let comments = lines(text).filter_map(|(_, line)| line.trim().strip_prefix(POSITIONS));
    let position = |entry: &str| match Vec::from_iter(entry.split_whitespace())[..] {
        [name, x, y] => Some((name.to_owned(), (x.parse().ok()?, y.parse().ok()?))),
        _ => None,
    };
    let entries = comments.flat_map(|comment| comment.split("; "));
    entries.filter_map(position).collect()
}

/// The table, if `text` has the comment, and is otherwise just as the playground writes it.
pub(super) fn grid(text: &str) -> Option<Grid<'_>> {
    let (mut grid, mut has_positions) = (Grid::new(), false);
    for (offset, line) in lines(text) {
        let (span, line) = (Span::new(offset, offset + line.len()), line.trim());
        has_positions |= line.starts_with(POSITIONS);
        if !line.is_empty() && !line.starts_with('#') && !line.starts_with("//") {
            let inside = line.strip_prefix("| ")?.strip_suffix(" |")?;
            grid.push((inside.split(" | ").map(str::trim).collect(), span));
        }
    }

    // The second line is a rule, and each later one begins with a name.
    let [(titles, _), (rule, _), rows @ ..] = &grid[..] else {
        return None;
    };
    let is_a_row = |(cells, _): &(Vec<&str>, Span)| {
        let name = name_in(cells[0]);
        cells.len() == titles.len()
            && name.starts_with(|it: char| it.is_alphanumeric() || "{∅".contains(it))
            && !name.contains([' ', '*'])
    };
    let fits = titles[0] == "state" && rule[0].starts_with("--") && rows.iter().all(is_a_row);
    (has_positions && fits).then(|| [&grid[..1], rows].concat())
}

fn name_in(cell: &str) -> &str {
    cell.trim_start_matches("->").trim_start_matches('*')
}

pub(super) fn read(grid: &Grid<'_>, draft: &mut Draft<'_>) -> Result<(), Diagnostic> {
    draft.is_exact = true;
    let ((titles, title_span), rows) = (&grid[0], &grid[1..]);

    // First come the states, since a cell that looks like a set may be the name of one.
    for (cells, span) in rows {
        let name = name_in(cells[0]);
        draft.listed.insert(name.to_owned());
        if cells[0].starts_with("->") {
            draft.add_role(name, Role::Start, *span);
        }
        if cells[0].contains('*') {
            draft.add_role(name, Role::Accepting, *span);
        }
    }

    for (column, title) in titles.iter().enumerate().skip(1) {
        let inputs: Vec<Input> = draft
            .sure_label(title)
            .ok_or_else(|| bad_label(title, *title_span))?;
        for (cells, span) in rows {
            let cell = cells[column];
            let inside = cell.strip_prefix('{').and_then(|it| it.strip_suffix('}'));
            let several = inside.filter(|it| it.contains(", "));
            for target in several.unwrap_or(cell).split(", ") {
                draft.add_move(name_in(cells[0]), inputs.clone(), target, *span);
            }
        }
    }
    Ok(())
}

/// The title of a column that reads `set`, in such a table.
pub fn exact_label(set: &CharSet) -> String {
    match set.only() {
        None => set.to_string(),
        Some(' ') => "space".to_owned(),
        Some(only) if only.is_whitespace() || only.is_control() => {
            only.escape_unicode().to_string()
        }
        Some(only) if "|,Σ∑".contains(only) || is_epsilon(&only.to_string()) => {
            format!("\"{only}\"")
        }
        Some(only) => only.to_string(),
    }
}
