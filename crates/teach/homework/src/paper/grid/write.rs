//! Writing a table that can be read back.

/// The rows with bars between their cells, and a rule under the first, as in Markdown.
pub(crate) fn ruled(rows: &[Vec<String>]) -> Vec<String> {
    let mut widths = vec![1; rows[0].len()];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().max(*width);
        }
    }

    let rule: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
    let mut lines = Vec::new();
    for row in [&rows[0], &rule].into_iter().chain(&rows[1..]) {
        let mut line = "|".to_owned();
        for (cell, width) in row.iter().zip(&widths) {
            line += &format!(" {cell:width$} |");
        }
        lines.push(line);
    }
    lines
}
