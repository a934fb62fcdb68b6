//! SVG.

use frontend_render::{Document, Format, RenderError};

use crate::documents::{chain, draw, paragraph, tree, wide_tree};

/// The text of each `<text>` element, as an XML parser reads it.
fn sorted_texts(document: Document) -> Vec<String> {
    let svg = draw(Format::Svg, document);
    let parsed = roxmltree::Document::parse(&svg).unwrap();
    let mut texts: Vec<String> = parsed
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .map(|node| node.text().unwrap().to_owned())
        .collect();
    texts.sort();
    texts
}

#[test]
fn an_automaton_shows_its_states_and_labels() {
    assert_eq!(sorted_texts(chain(2, "a")), ["0", "1", "a"]);
}

#[test]
fn markup_in_a_label_stays_text() {
    assert_eq!(
        sorted_texts(tree([(0, "</svg>"), (1, "&amp;")])),
        ["&amp;", "</svg>"]
    );
}

#[test]
fn a_tree_at_the_limit_is_drawn() {
    assert_eq!(sorted_texts(wide_tree(399)).len(), 400);
}

#[test]
fn a_tree_over_the_limit_is_refused() {
    let error = wide_tree(400).to_string(Format::Svg).unwrap_err();
    assert_eq!(
        error.to_string(),
        "a picture with 401 nodes is too large to read (the limit is 400)"
    );
}

#[test]
fn a_graph_over_the_limit_is_refused() {
    assert!(matches!(
        chain(81, "a").to_string(Format::Svg),
        Err(RenderError::TooLarge(_))
    ));
}

#[test]
fn prose_alone_is_refused() {
    assert!(matches!(
        paragraph("a").to_string(Format::Svg),
        Err(RenderError::NoPicture)
    ));
}
