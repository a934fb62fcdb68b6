//! Source for Graphviz.

use frontend_render::{Format, RenderError};

use crate::documents::{chain, draw, paragraph, tree};

#[test]
fn an_automaton_has_a_start_arrow_and_a_double_circle() {
    insta::assert_snapshot!(draw(Format::Dot, chain(2, "a")));
}

#[test]
fn a_tree_keeps_its_children_in_order() {
    insta::assert_snapshot!(draw(Format::Dot, tree([(0, "S"), (1, "a"), (1, "b")])));
}

#[test]
fn quotes_backslashes_and_entities_are_escaped() {
    let dot = draw(Format::Dot, chain(2, r#""\&"#));
    assert!(dot.contains(r#"0 -> 1 [label="\"\\&amp;"];"#), "{dot}");
}

#[test]
fn a_graph_too_large_for_svg_is_still_written() {
    let dot = draw(Format::Dot, chain(81, "a"));
    assert_eq!(dot.matches("[label=\"a\"]").count(), 80);
}

#[test]
fn prose_alone_is_refused() {
    assert!(matches!(
        paragraph("a").to_string(Format::Dot),
        Err(RenderError::NoPicture)
    ));
}
