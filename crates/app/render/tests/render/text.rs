//! Plain text.

use frontend_render::{Format, Table};

use crate::documents::{chain, draw, heading, line, one_row, paragraph};

#[test]
fn a_heading_is_underlined() {
    assert_eq!(draw(Format::Text, heading("Sets")), "Sets\n════\n");
}

#[test]
fn a_heading_is_bold_on_a_terminal() {
    assert_eq!(draw(Format::Terminal, heading("A")), "\x1b[1mA\x1b[0m\n═\n");
}

#[test]
fn blocks_have_a_blank_line_between_them() {
    let mut document = paragraph("one");
    document.paragraph("two");
    assert_eq!(draw(Format::Text, document), "one\n\ntwo\n");
}

#[test]
fn a_paragraph_wraps_at_100_columns() {
    let text = draw(Format::Text, paragraph(&["word"; 21].join(" ")));
    assert_eq!(text, ["word"; 20].join(" ") + "\nword\n");
}

#[test]
fn control_characters_are_escaped() {
    assert_eq!(draw(Format::Text, line("a\x1b[2J")), "a\\u{1b}[2J\n");
}

#[test]
fn a_graph_is_left_out() {
    assert_eq!(draw(Format::Text, chain(2, "a")), "");
}

#[test]
fn a_column_can_be_aligned_right() {
    let table = one_row(Table::new(["state", "on"]).align_right(0), &["7", "a"]);
    assert_eq!(
        draw(Format::Text, table),
        "state  on\n─────  ──\n    7  a\n"
    );
}

#[test]
fn a_wide_character_takes_two_columns() {
    let table = one_row(Table::new(["a", "b"]), &["式", "x"]);
    assert_eq!(draw(Format::Text, table), "a   b\n──  ─\n式  x\n");
}

#[test]
fn empty_titles_are_left_out() {
    assert_eq!(
        draw(Format::Text, one_row(Table::new(["", ""]), &["a", "b"])),
        "a  b\n"
    );
}

#[test]
fn a_long_cell_wraps_in_its_column() {
    let table = one_row(Table::new(["", ""]), &["a", &"x".repeat(100)]);
    assert_eq!(
        draw(Format::Text, table),
        format!("a  {}\n   xxx\n", "x".repeat(97))
    );
}

#[test]
fn a_wide_grid_is_cut_into_parts_that_repeat_the_first_column() {
    let cell = "x".repeat(20);
    let mut row = [cell.as_str(); 7];
    row[0] = "S";
    let text = draw(Format::Text, one_row(Table::new([""; 7]), &row));
    assert_eq!(
        text,
        format!("S  {cell}  {cell}  {cell}  {cell}\n\nS  {cell}  {cell}\n")
    );
}

#[test]
fn streamed_rows_keep_the_widths_of_the_first_rows() {
    let mut table = Table::new(["", ""]);
    table.push(["abc", "d"]);
    let more = [vec!["e".to_owned(), "longer".to_owned()]];
    let mut out = Vec::new();
    table
        .stream(Format::Text, more.into_iter(), &mut out)
        .unwrap();
    assert_eq!(out, b"abc  d\ne    longer\n");
}
