//! Finding a transition table among the lines of a text, and reading its rows.
//!
//! Nothing announces a table. A line is tried as its header with each separator in turn, and is one
//! if the lines under it fit.

use frontend_token::Diagnostic;

use crate::cells::{Cell, Separator};
use crate::draft::Draft;
use crate::header::{Attempt, state_column};
use crate::line::Line;
use crate::names::{Marked, Role, WordCounts, is_among, members};
use crate::table::{Row, Table};

const SEPARATORS: [Separator; 6] = [
    Separator::Mark('|'),
    Separator::Mark('\t'),
    Separator::Mark(','),
    Separator::Mark(';'),
    Separator::Gap,
    Separator::Space,
];

/// The table whose header is the first of `lines`, if there is one, and how many lines it has.
pub(super) fn table_starting_at(
    lines: &[Line],
    words: &WordCounts,
    draft: &Draft<'_>,
) -> Result<Option<(Table, usize)>, Diagnostic> {
    let mut first_error = None;
    let mut first_found: Option<(Table, usize)> = None;
    for separator in SEPARATORS {
        let attempt = Attempt {
            separator,
            state_column: state_column(&lines[0].text, separator),
            words,
            draft,
        };
        let (table, length) = match table(lines, &attempt) {
            Ok(Some(found)) => found,
            Ok(None) => continue,
            Err(error) => {
                first_error.get_or_insert(error);
                continue;
            }
        };

        // If some state has no row, a cramped row may have cut the table short. Another separator
        // may then read all of it.
        let is_longer = first_found
            .as_ref()
            .is_none_or(|&(_, before)| length > before);
        if table.is_closed() && is_longer {
            return Ok(Some((table, length)));
        }
        first_found.get_or_insert((table, length));
    }
    match first_error {
        Some(error) if first_found.is_none() => Err(error),
        _ => Ok(first_found),
    }
}

/// Whether a line is blank or is only a rule, such as `|---|---|`, or `---,---` once a spreadsheet has saved it.
pub(super) fn is_rule(line: &str) -> bool {
    let is_drawn = |c: char| "-=_+|:,;\" \t—".contains(c) || ('─'..='╿').contains(&c);
    line.chars().all(is_drawn)
}

fn table(lines: &[Line], attempt: &Attempt<'_>) -> Result<Option<(Table, usize)>, Diagnostic> {
    // The first row shows how many columns there are, which tells the titles from the corner.
    let below = (1..lines.len()).filter(|&at| !is_rule(&lines[at].text));
    let first_row = below
        .clone()
        .next()
        .and_then(|at| row(&lines[at].text, attempt));
    let header = first_row.and_then(|(_, cells)| attempt.header(&lines[0].text, cells.len()));
    let Some(header) = header else {
        return Ok(None);
    };

    let mut table = Table {
        columns: header.columns,
        rows: Vec::new(),
        span: lines[0].span,
    };
    let mut line_count = 1;
    for at in below {
        let Some((mut state, mut cells)) = row(&lines[at].text, attempt) else {
            break;
        };

        // Some books write `2 F` for an accepting state, which gives its row one cell too many.
        if cells.len() == header.titles.len() + 1 && cells[0].text == "F" {
            state.roles.push(Role::Accepting);
            cells.remove(0);
        }

        match fitted(cells, &header.titles, attempt.separator) {
            Some(cells) => table.rows.push(Row {
                state,
                cells,
                span: lines[at].span,
            }),
            None if header.is_plainly_one && table.has_moves() => {
                return Err(misfit(&lines[at], header.titles.len()));
            }
            None => break,
        }
        line_count = at + 1;
    }
    table.find_word_symbols(attempt.draft)?;

    // A list of edges can have the shape of a table, but then some of its "targets" have no rows.
    let is_table = header.is_plainly_one || !table.rows.is_empty() && table.is_closed();
    Ok((table.has_moves() && is_table).then_some((table, line_count)))
}

/// The state of a line that could be a row, and its other cells.
fn row(line: &str, attempt: &Attempt<'_>) -> Option<(Marked, Vec<Cell>)> {
    let mut cells = attempt.cells(line)?;

    // Marks may have cells of their own, before the name or just after it.
    let has_a_name = |cell: &Cell| !Marked::read(&cell.text).name.is_empty();
    let mut end = cells.iter().position(has_a_name)? + 1;
    if cells
        .get(end)
        .is_some_and(|next| !next.text.is_empty() && !has_a_name(next))
    {
        end += 1;
    }
    let front: Vec<String> = cells.drain(..end).map(|cell| cell.text).collect();
    let state = Marked::read(&front.join(" "));

    let has_bars = attempt.separator == Separator::Mark('|');
    let is_row =
        state.is_a_name() && (has_bars || !is_a_sentence(line, &state, &cells, attempt.words));
    is_row.then_some((state, cells))
}

/// A sentence under a table can have just the right number of words.
fn is_a_sentence(line: &str, first: &Marked, others: &[Cell], words: &WordCounts) -> bool {
    let has_signs = line.contains([':', '=']) && !line.contains("=>");
    if has_signs || others.iter().any(|cell| is_among(&cell.text, "is are the")) {
        return true;
    }

    // A state has a mark, or is named elsewhere too. Failing that, all that it leads to must be.
    if !first.roles.is_empty() || !words.occurs_once(&first.name) {
        return false;
    }
    let mut targets = others.iter().flat_map(|cell| members(&cell.text));
    Role::named(&first.name).is_some() || targets.any(|name| words.count(name) < 2)
}

/// One text for each of the `titles`, unless it cannot be told which cell is under which.
fn fitted(mut cells: Vec<Cell>, titles: &[Cell], separator: Separator) -> Option<Vec<String>> {
    while cells.len() > titles.len() {
        cells.pop_if(|cell| cell.text.is_empty())?;
    }
    if cells.len() == titles.len() || matches!(separator, Separator::Mark(_)) {
        let mut texts: Vec<String> = cells.into_iter().map(|cell| cell.text).collect();
        texts.resize(titles.len(), String::new());
        return Some(texts);
    }

    // Spaces do not show a blank cell, so go by what each cell stands under.
    let mut texts = vec![String::new(); titles.len()];
    for cell in cells {
        let is_above = |title: &Cell| {
            title.columns.start <= cell.columns.end && cell.columns.start <= title.columns.end
        };
        let place = titles.iter().position(is_above)?;
        if titles.iter().rposition(is_above) != Some(place) || !texts[place].is_empty() {
            return None;
        }
        texts[place] = cell.text;
    }
    Some(texts)
}

fn misfit(line: &Line, column_count: usize) -> Diagnostic {
    Diagnostic::error("this row does not have one cell for each column")
        .at(
            line.span,
            format!("the header has {column_count}, after the states"),
        )
        .with_help("write `-` where there is no move, and put several states in braces")
}
