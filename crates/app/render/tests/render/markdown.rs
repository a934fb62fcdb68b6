//! Markdown.

use frontend_render::{Format, Table};

use crate::documents::{chain, draw, heading, line, one_row, paragraph, tree};

#[test]
fn a_heading_is_escaped() {
    assert_eq!(draw(Format::Markdown, heading("a*_b")), "## a\\*\\_b\n");
}

#[test]
fn code_is_not_escaped() {
    assert_eq!(draw(Format::Markdown, paragraph("* `a*`")), "\\* `a*`\n");
}

#[test]
fn a_lone_backquote_is_a_character() {
    assert_eq!(draw(Format::Markdown, paragraph("a ` b")), "a \\` b\n");
}

#[test]
fn lines_are_an_indented_block() {
    assert_eq!(draw(Format::Markdown, line("```")), "    ```\n");
}

#[test]
fn a_tree_is_an_indented_outline() {
    assert_eq!(
        draw(Format::Markdown, tree([(0, "S"), (1, "a")])),
        "    S ── a\n"
    );
}

#[test]
fn a_bar_does_not_end_a_cell() {
    let table = one_row(Table::new(["n"]).align_right(0), &["a|b"]);
    assert_eq!(
        draw(Format::Markdown, table),
        "| n |\n| ---: |\n| a\\|b |\n"
    );
}

#[test]
fn a_graph_is_left_out() {
    assert_eq!(draw(Format::Markdown, chain(2, "a")), "");
}
