//! HTML.

use frontend_render::{Cell, Document, Format, Table, Tags};

use crate::documents::{chain, draw, heading, line, one_row, paragraph, wide_tree};

#[test]
fn markup_in_a_heading_is_escaped() {
    assert_eq!(
        draw(Format::Html, heading("</script>&\"")),
        "<h3>&lt;/script&gt;&amp;&quot;</h3>\n"
    );
}

#[test]
fn backquotes_make_code() {
    assert_eq!(
        draw(Format::Html, paragraph("a `<b`")),
        "<p>a <code>&lt;b</code></p>\n"
    );
}

#[test]
fn lines_keep_their_spaces() {
    assert_eq!(
        draw(Format::Html, line("a  <")),
        "<pre tabindex=\"0\">a  &lt;</pre>\n"
    );
}

#[test]
fn a_table_has_a_head_and_a_body() {
    insta::assert_snapshot!(draw(
        Format::Html,
        one_row(Table::new(["n", "on"]).align_right(0), &["1", "<"])
    ));
}

#[test]
fn tags_are_attributes_and_buttons_in_html_alone() {
    let mut plain = Table::new(["set"]);
    plain.push(["{<}"]);
    let mut cell = Cell::from("{");
    cell.push("<", Tags::new().with("why", "\"<"));
    cell.push("}", Tags::new());
    let mut tagged = Table::new(["set"]);
    tagged.push_tagged([cell], Tags::new().with("place", "0 3"));

    let drawn = |table: &Table, format| {
        let mut document = Document::new();
        document.table(table.clone());
        document.to_string(format).unwrap()
    };
    let row = r#"<tr data-place="0 3"><td>{<button tabindex="-1" data-why="&quot;&lt;">&lt;</button>}</td></tr>"#;
    assert!(drawn(&tagged, Format::Html).contains(row));
    for format in [Format::Text, Format::Markdown, Format::Latex] {
        assert_eq!(drawn(&tagged, format), drawn(&plain, format));
    }
}

#[test]
fn a_small_graph_is_a_picture() {
    let html = draw(Format::Html, chain(2, "a"));
    assert!(html.starts_with("<figure tabindex=\"0\"><svg"), "{html}");
}

#[test]
fn a_large_graph_gives_way_to_a_notice() {
    let html = draw(Format::Html, chain(81, "a"));
    assert!(
        html.starts_with("<p class=\"notice\">See the table: a picture with 81 states"),
        "{html}"
    );
}

#[test]
fn a_large_tree_is_an_outline() {
    let html = draw(Format::Html, wide_tree(400));
    assert!(html.starts_with("<pre tabindex=\"0\">S\n├─ a\n"), "{html}");
}
