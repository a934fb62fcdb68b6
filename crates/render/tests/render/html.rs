//! HTML.

use frontend_render::{Format, Table};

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
